// What a data file that is not there may have been meant as. The reason passes between threads as text, and the fixes are made from that text.
import { nearest } from './nearest.js';

const OFFER = / Did you mean ("[^"]+"(?: or "[^"]+")*)\?/;

/** A sentence to add to the reason, or nothing. `name` ends the path, and `siblings` are the names in its folder. */
export function offerOfFiles(name: string, siblings: readonly string[]): string {
  const stem = (file: string): string => file.replace(/\.[^.]*$/, '').toLowerCase();
  const others = siblings.filter((other) => other !== name && !other.endsWith('.ptg') && !other.includes('"'));
  const near = new Set([...nearest(name, others), ...others.filter((other) => stem(other) === stem(name))]);
  return near.size > 0 ? ` Did you mean "${[...near].slice(0, 3).join('" or "')}"?` : '';
}

/** The names that such a reason offers. */
export function filesOffered(reason: string): string[] {
  return OFFER.exec(reason)?.[1].slice(1, -1).split('" or "') ?? [];
}
