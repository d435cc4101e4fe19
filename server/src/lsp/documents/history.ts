/** A version that nobody asked to have solved is a step on the way, unless it stands for this long. */
const SETTLING_MILLISECONDS = 10_000;

/** Which earlier version of a document its values are compared with. */
export class History<Item extends { isSameGame(other: Item): boolean }> {
  /** The last one that was solved. */
  private last: { readonly item: Item; readonly at: number; isMeant: boolean } | undefined;
  /** Those before it that were meant, the latest first. An edit that is undone leads back to the first of the two. */
  private earlier: Item[] = [];

  /** `isMeant` is false for a solve after an automatic save or a pause in the typing. */
  add(item: Item, isMeant: boolean): void {
    this.earlier = this.settled().slice(0, 2);
    this.last = { item, at: Date.now(), isMeant };
  }

  /** The user has saved or solved the last version on purpose. */
  confirm(): void {
    if (this.last) this.last.isMeant = true;
  }

  before(item: Item): Item | undefined {
    return (this.last?.item === item ? this.earlier : this.settled()).find((other) => !other.isSameGame(item));
  }

  private settled(): Item[] {
    const { last, earlier } = this;
    const counts = last && (last.isMeant || earlier.length === 0 || Date.now() - last.at >= SETTLING_MILLISECONDS);
    return counts ? [last.item, ...earlier.filter((other) => !other.isSameGame(last.item))] : earlier;
  }
}
