import type { Frame } from './frame.js';

/** A node in a tree of keys. Most nodes have one child, or are asked for the same one many times in a row. */
export class Trie<Leaf> {
  leaf: Leaf | undefined;
  /** In a `Memo`: the slot whose value picks the child. */
  slot = -1;
  private lastKey: unknown;
  private last: Trie<Leaf> | undefined;
  private children: Map<unknown, Trie<Leaf>> | undefined;

  /** Made if it is not there. */
  child(key: unknown): Trie<Leaf> {
    const { last } = this;
    if (last && key === this.lastKey) return last;
    let child = this.children?.get(key);
    if (!child) {
      child = new Trie<Leaf>();
      if (last) (this.children ??= new Map([[this.lastKey, last]])).set(key, child);
    }
    this.lastKey = key;
    return (this.last = child);
  }
}

/** A memo that has grown this large is of little use, and starts afresh. */
const MOST_NODES = 1 << 18;

/**
 * Remembers results by the values that were read on the way to them. A computation always reads the same slot first,
 * and each value decides what it reads next, so those values are a path in a tree. `queued[i] = 0 && t <= LATEST[plane]`
 * is thus worked out once for each plane, however many states there are.
 */
export class Memo<Input, Result extends object> {
  private root = new Trie<Result>();
  private nodes = 0;

  /** `compute` may read the frame's slots and its input, and nothing else that changes. */
  constructor(
    private readonly frame: Frame,
    private readonly compute: (input: Input) => Result,
  ) {}

  /** Equal keys must mean equal inputs. */
  get(input: Input, key: unknown = input): Result {
    const { frame } = this;
    let node = this.root.child(key);
    while (node.slot >= 0) node = node.child(frame.read(node.slot));
    return node.leaf ?? this.learn(input, key);
  }

  private learn(input: Input, key: unknown): Result {
    const { frame } = this;
    const outer = frame.trace;
    const trace = (frame.trace = new Set<number>());
    let result: Result;
    try {
      result = this.compute(input);
    } finally {
      frame.trace = outer;
      if (outer) for (const slot of trace) outer.add(slot);
    }
    if (this.nodes > MOST_NODES) [this.root, this.nodes] = [new Trie(), 0];
    this.nodes += trace.size + 1;
    let node = this.root.child(key);
    for (const slot of trace) {
      node.slot = slot;
      node = node.child(frame.values[slot]);
    }
    return (node.leaf = result);
  }
}
