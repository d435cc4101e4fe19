/** A list of 32-bit integers that grows at its end, outside the collected heap. */
export class IntList {
  length = 0;
  private items = new Int32Array(64);

  /** Returns the item's index. */
  push(item: number): number {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length] = item;
    return this.length++;
  }

  at(index: number): number {
    return this.items[index];
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
