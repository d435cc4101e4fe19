// The model in the words that it was written in.
import type { Span } from '../base/text.js';
import type { Model } from '../model/names/model.js';

/** On one line, and without comments. No text in quotes is part of a location or an edge, so none is taken for one. */
export function writtenText({ tree }: Model, { start, end }: Span): string {
  return tree.text
    .slice(start, end)
    .replace(/\/\*[^]*?\*\/|(\/\/|#).*/g, ' ')
    .replace(/\s+/g, ' ');
}
