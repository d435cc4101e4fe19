// The declarations and the planned game, as lines of our language.
import type { Findings } from '../common/findings.js';
import type { Listing } from '../common/listing.js';
import { Names } from '../common/names.js';
import type { Declarer } from './declare.js';
import type { Plan, PlannedEdge, PlannedLocation } from './plan.js';
import type { Clock } from './scope.js';
import { sumText, termText } from './term-text.js';
import { INVALID, isLiteral, partsOf, type Quantity, type Term, TRUE, ZERO } from './terms.js';

const MOST_NAMES_IN_NOTE = 20;

export class Writer {
  readonly clock: string;
  private readonly used = new Set<Quantity | undefined>();

  constructor(
    private readonly plan: Plan,
    private readonly declarer: Declarer,
    clock: Clock | undefined,
    private readonly listing: Listing,
    findings: Findings,
  ) {
    for (const term of termsOf(plan))
      for (const { quantity } of partsOf(term, ({ operator }) => operator === 'name')) this.used.add(quantity);
    for (const { assignments = [] } of plan.edges) for (const { variable } of assignments) this.used.add(variable);

    const names = new Names();
    const claim = (wanted: string): string => {
      const name = names.claim(wanted);
      if (name !== wanted)
        findings.notes.add(`'${wanted}' is named '${name}', since its own name is taken or not allowed.`);
      return name;
    };
    const leftOut = [...declarer.leftOut];
    const own = clock && claim(clock.name);
    for (const item of declarer.items) {
      if (item.kind === 'comment') continue;
      if (item.kind === 'constant' || this.used.has(item.quantity)) item.quantity.name = claim(item.quantity.name);
      else leftOut.push(item.quantity.name);
    }
    this.clock = own ?? names.claim('x');
    if (leftOut.length > 0) {
      const more = leftOut.length > MOST_NAMES_IN_NOTE ? ` and ${leftOut.length - MOST_NAMES_IN_NOTE} more` : '';
      findings.notes.add(
        `Declared but not used, and so left out: ${leftOut.slice(0, MOST_NAMES_IN_NOTE).join(', ')}${more}.`,
      );
    }
  }

  write(): void {
    const { listing, plan } = this;
    listing.add('');
    for (const item of this.declarer.items) {
      if (item.kind === 'comment') listing.comment(item.text);
      else if (item.kind === 'constant')
        listing.add(`const ${item.quantity.name} = ${this.text(item.term)}`, item.place);
      else if (this.used.has(item.quantity)) {
        const { name, type, initial, place } = item.quantity;
        listing.add(`var ${name}: ${sumText(type.low)}..${sumText(type.high)} = ${this.text(initial)}`, place);
      }
    }
    listing.add('');
    for (const location of plan.locations) this.location(location);
    listing.add('');
    if (termsOf(plan).some((term) => partsOf(term, (part) => part === INVALID).length > 0))
      listing.comment('1/0 marks where UPPAAL would stop, as at an index outside its array. Play never gets there.');
    for (const edge of plan.edges) this.edge(edge);
  }

  private text(term: Term): string {
    return termText(term, this.clock);
  }

  private location({
    owner,
    name,
    isInitial,
    urgent,
    rate = ZERO,
    invariant = TRUE,
    comments,
    place,
  }: PlannedLocation): void {
    const parts = [owner, name];
    if (!isLiteral(rate, 0)) parts.push(`rate ${this.text(rate)}`);
    if (urgent) parts.push('urgent');
    if (isInitial) parts.push('initial');
    if (invariant !== TRUE) parts.push(`invariant ${this.text(invariant)}`);
    for (const comment of comments) this.listing.comment(comment);
    this.listing.add(parts.join(' '), place);
  }

  private edge({
    from,
    to,
    guard,
    cost = ZERO,
    assignments = [],
    resets,
    byMax,
    comments = [],
    remark,
    place,
  }: PlannedEdge): void {
    const updates = assignments.map(({ variable, term }) => `${variable.name} := ${this.text(term)}`);
    if (resets) updates.push(`${this.clock} := 0`);
    const parts = [`${from} -> ${to}`];
    if (guard !== TRUE) parts.push(`when ${this.text(guard)}`);
    if (!isLiteral(cost, 0)) parts.push(`cost ${this.text(cost)}`);
    if (updates.length > 0) parts.push(`do ${updates.join(', ')}`);
    if (byMax) parts.push('by max');
    if (remark) parts.push(`// ${remark}`);
    for (const comment of comments) this.listing.comment(comment);
    this.listing.add(parts.join(' '), place);
  }
}

export function termsOf({ locations, edges }: Plan): Term[] {
  return [
    ...locations.flatMap(({ rate, invariant }) => [rate, invariant]),
    ...edges.flatMap(({ guard, cost, assignments = [] }) => [guard, cost, ...assignments.map(({ term }) => term)]),
  ].filter((term) => term !== undefined);
}
