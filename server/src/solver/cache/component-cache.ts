import { functionText } from '../../math/function-text.js';
import type { Piecewise } from '../../math/piecewise.js';
import type { Task } from '../resets/priced-component.js';
import type { StateResult } from '../resets/solve-component.js';
import { type Atom, atomOf, type Atoms, contentKey } from './content-key.js';

/** In pieces. A key counts as one piece for every 100 characters, which take about as much memory. */
const DEFAULT_CACHE_PIECES = 4_000_000;
const CHARACTERS_PER_PIECE = 100;

interface Stored {
  /** A component's results in the order of its key, or the short name of a function. */
  readonly content: readonly StateResult[] | string;
  readonly weight: number;
  lastUse: number;
}

export interface CacheEntry {
  read(): StateResult[] | undefined;
  write(results: readonly StateResult[]): void;
}

/**
 * Keeps solved components between solves, keyed by their content and by the functions that they read.
 * When it is full, what earlier solves used gives way first. What the current solve uses is never dropped for more,
 * so a game too large for the cache still reuses a part.
 */
export class ComponentCache {
  /** In order of last use. */
  private readonly stored = new Map<string, Stored>();
  private atoms = this.freshAtoms();
  private nextName = 0;
  private solves = 0;
  private full = false;
  private total = 0;

  constructor(private readonly capacity = DEFAULT_CACHE_PIECES) {}

  get weight(): number {
    return this.total;
  }

  begin(): void {
    this.solves++;
    this.full = false;
    this.atoms = this.freshAtoms();
  }

  /** Each remembers its answers for one solve, in which the same objects come up again and again. */
  private freshAtoms(): Atoms {
    const remembering = <Thing>(textOf: (thing: Thing) => string): ((thing: Thing) => Atom) => {
      const known = new Map<Thing, Atom>();
      return (thing) => {
        let atom = known.get(thing);
        if (!atom) known.set(thing, (atom = atomOf(textOf(thing))));
        return atom;
      };
    };
    return {
      ofNumber: remembering((value) => value.toString()),
      ofGuard: remembering((guard) => guard.toString()),
      ofFunction: remembering((f) => this.nameOf(f)),
    };
  }

  entryFor(task: Task): CacheEntry {
    const { text, order } = contentKey(task, this.atoms);
    return {
      read: () => {
        const content = this.use(text);
        if (typeof content !== 'object') return undefined;
        const results = new Array<StateResult>(order.length);
        order.forEach((member, i) => (results[member] = content[i]));
        return results;
      },
      write: (results) => {
        const pieces = results.reduce((sum, { value }) => sum + value.pieces.length, 0);
        const ordered = order.map((member) => results[member]);
        this.store(text, ordered, pieces);
      },
    };
  }

  /** Names are never given twice, so forgetting one can cost a reuse and nothing else. */
  private nameOf(f: Piecewise): string {
    const text = `f${functionText(f)}`;
    const known = this.use(text);
    if (typeof known === 'string') return known;
    const name = `#${this.nextName++}`;
    this.store(text, name, 0);
    return name;
  }

  private use(key: string): Stored['content'] | undefined {
    const found = this.stored.get(key);
    if (found && found.lastUse < this.solves) {
      found.lastUse = this.solves;
      this.stored.delete(key);
      this.stored.set(key, found);
    }
    return found?.content;
  }

  private store(key: string, content: Stored['content'], pieces: number): void {
    const weight = pieces + Math.ceil(key.length / CHARACTERS_PER_PIECE);
    if (this.total + weight > this.capacity && !this.full) this.makeRoom(weight);
    if (this.total + weight > this.capacity) return;
    this.stored.set(key, { content, weight, lastUse: this.solves });
    this.total += weight;
  }

  /** Frees a tenth more than is needed, since each search starts at the oldest entry. */
  private makeRoom(weight: number): void {
    if (weight > this.capacity) return;
    for (const [key, oldest] of this.stored) {
      if (this.total + weight <= 0.9 * this.capacity) return;
      if (oldest.lastUse === this.solves) break;
      this.stored.delete(key);
      this.total -= oldest.weight;
    }
    this.full = true;
  }
}
