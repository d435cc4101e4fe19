// The best moves of a state over a part of the clock: in words beside a chart, and as the strip under it.
import { firstWhere } from '../base/bisection.js';
import { type BoundedInterval, IntervalSet, intervalText } from '../math/intervals.js';
import { interruptCaption, moveCaption, planCaption, unlessInterrupted } from '../report/captions.js';
import { caveatOf, NO_SURE_MOVE } from '../report/strategy-words.js';
import { indicesText } from '../report/words.js';
import { isDue, type Plan, type Rule, seenFrom } from '../engine/solution.js';
import type { Context } from './context.js';

const MOST_IN_STRIP = 200;
const MOST_RULES = 4;
/** About twice as many as are shown, since a rule that only waits for the next interrupt is left out. */
const MOST_INTERRUPTS = 2 * MOST_RULES + 2;

type Interruption = Rule & { readonly plan: Plan };
type Band = BoundedInterval & { readonly texts: string[]; readonly hint: string };

/** The rules that meet an interval, at most `most` of them. */
function rulesIn(rules: readonly Rule[], part: BoundedInterval, most: number): Rule[] {
  const first = firstWhere(rules.length, (i) => rules[i].interval.to.compare(part.from) >= 0);
  const end = firstWhere(rules.length, (i) => rules[i].interval.from.compare(part.to) > 0);
  return rules
    .slice(first, Math.min(end, first + most + 2))
    .filter(({ interval }) => !IntervalSet.of(interval).intersect(IntervalSet.of(part)).isEmpty())
    .slice(0, most);
}

/** The part of a rule that lies in an interval. */
function within(rule: Rule, part: BoundedInterval): Rule {
  const { plan } = rule;
  const interval = IntervalSet.of(rule.interval).intersect(IntervalSet.of(part)).parts[0] as BoundedInterval;
  return { ...rule, interval, plan: plan && seenFrom(plan, interval.from) };
}

function interruptsIn({ session, budget }: Context, state: number, part: BoundedInterval, most: number): Rule[] {
  const rules = session.solution.rules(state, budget, 'interrupt');
  return rulesIn(rules, part, most).map((rule) => within(rule, part));
}

function isAtOnce(rule: Rule | undefined): rule is Interruption {
  return rule?.plan?.timing === 'now';
}

function adviceOf({ session: { game }, notation }: Context, rule: Rule): string {
  const { plan, hopeless, shortBy } = rule;
  return hopeless && plan
    ? NO_SURE_MOVE
    : planCaption(game, plan, notation) + (shortBy ? caveatOf(rule, notation) : '');
}

function on({ notation }: Context, interval: BoundedInterval, text: string): string {
  return `${notation.during([interval])}: ${text}`;
}

/** Whether Min, who follows the `rules` from somewhere in `part`, may still be in the state when an interrupt is due. */
function isNear({ time }: Plan, rules: readonly Rule[], part: BoundedInterval): boolean {
  const waitsFor = ({ plan, hopeless }: Rule): boolean =>
    !plan ||
    hopeless === true ||
    (plan.timing !== 'now' && time.compare(plan.timing === 'within' ? plan.other : plan.time) <= 0);
  return time.compare(part.to) < (part.toOpen ? 0 : 1) || rules.some(waitsFor);
}

/** The interrupts to mention. Left out are those that Min does not stay for, and Max's wait for the next rule's. */
function interruptsToTell(interrupts: readonly Rule[], rules: readonly Rule[], part: BoundedInterval): Interruption[] {
  return interrupts.filter((rule, i): rule is Interruption => {
    const { plan } = rule;
    const next = interrupts.at(i + 1);
    if (!plan || plan.timing === 'now') return plan !== undefined;
    const leadsIn = isAtOnce(next) && isDue(plan, next.interval.from) && plan.edge.id === next.plan.edge.id;
    return !leadsIn && isNear(plan, rules, part);
  });
}

/** What the owner does over an interval, and what Max does about it. */
export function movesIn(context: Context, state: number, part: BoundedInterval): string {
  const { session, budget, notation } = context;
  const { game } = session;
  if (game.traitsOf(state).owner === 'final') return '';
  const found = rulesIn(session.solution.rules(state, budget), part, MOST_RULES + 1);
  // Two kinds of rule hold at one end of the part only, and add nothing: the move at the end of a wait, and the rule
  // that ends where the part begins if a wait follows it.
  const waits = (rule: Rule | undefined): boolean => rule?.plan !== undefined && rule.plan.timing !== 'now';
  const rules = found
    .slice(0, MOST_RULES)
    .filter(({ interval, plan }, i) => {
      const endsHere = interval.to.equals(part.from) && !interval.from.equals(part.from);
      if (endsHere && waits(found.at(i + 1))) return false;
      const isMoment = interval.from.equals(interval.to.min(part.to));
      return !(isMoment && i > 0 && found[i - 1].plan?.timing === 'at' && plan?.timing === 'now');
    })
    .map((rule) => within(rule, part));
  const limit = rules.length === 1 && rules[0].approached ? ' (in the limit: no strategy attains the value)' : '';
  const texts = rules.map((rule) => {
    const advice = adviceOf(context, rule);
    return rules.length === 1 ? advice + limit : on(context, rule.interval, advice);
  });
  if (found.length > MOST_RULES) texts.push('…');

  const interrupts = interruptsIn(context, state, part, MOST_INTERRUPTS);
  if (interrupts.length === 1 && isAtOnce(interrupts[0]))
    return unlessInterrupted(game, texts.join('; '), interrupts[0].plan, notation);
  const told = interruptsToTell(interrupts, found, part);
  for (const { interval, plan } of told.slice(0, MOST_RULES)) {
    const text = interruptCaption(game, plan, notation);
    texts.push(
      rules.length === 1 && intervalText(interval) === intervalText(part) ? text : on(context, interval, text),
    );
  }
  if ((told.length > MOST_RULES || interrupts.length === MOST_INTERRUPTS) && texts.at(-1) !== '…') texts.push('…');
  return texts.join('; ');
}

/** The owner's moves, or Max's where it interrupts at once. Empty if there are too many, and undefined in a final state. */
export function stripOf(context: Context, state: number, part: BoundedInterval): Band[] | undefined {
  const { session } = context;
  const { game } = session;
  const moves = session.solution.rules(state, context.budget);
  if (moves.length === 0) return undefined;
  const rules = rulesIn(moves, part, MOST_IN_STRIP);
  const allInterrupts = interruptsIn(context, state, part, MOST_IN_STRIP);
  if (Math.max(rules.length, allInterrupts.length) === MOST_IN_STRIP) return [];
  const interrupts = allInterrupts.filter(isAtOnce);
  const uninterrupted = IntervalSet.union(interrupts.map(({ interval }) => interval)).complement();
  const ofOwner = rules.flatMap((rule) => {
    const { plan, interval, hopeless } = rule;
    const texts =
      plan?.timing === 'now' && !hopeless
        ? [moveCaption(game, plan.edge), indicesText(plan.edge)]
        : [!plan ? 'stuck' : hopeless ? '+inf' : 'wait'];
    const hint = on(context, interval, adviceOf(context, rule));
    return uninterrupted
      .intersect(IntervalSet.of(interval))
      .parts.map((own) => ({ ...(own as BoundedInterval), texts, hint }));
  });
  const ofMax = interrupts.map(({ interval, plan }) => ({
    ...interval,
    texts: [`Max: ${moveCaption(game, plan.edge)}`, 'Max'],
    hint: on(context, interval, interruptCaption(game, plan, context.notation)),
  }));
  return [...ofOwner, ...ofMax];
}
