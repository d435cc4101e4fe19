// Turns the moments at which a player takes an edge into rules. At any other, the player waits for the next of them.
import type { Budget } from '../base/budget.js';
import type { Edge } from '../game/game.js';
import type { Line } from '../math/line.js';
import { indicator } from '../math/piecewise.js';
import type { Rational } from '../math/rational.js';
import { isInfinite } from '../math/scalar.js';
import {
  compareCuts,
  type Cut,
  intersection,
  intervalOf,
  isLimit,
  lastCut,
  pieceAfter,
  realCut,
  realParts,
  Side,
  type Stretch,
  stretchOf,
} from '../math/stretches.js';
import { idlingOf } from '../solver/sweep/costs.js';
import { approach } from './approach.js';
import type { RankedStretch, Picker } from './cover.js';
import { type Solved, worthOf } from './edge-values.js';
import { momentsIn, type Period, wholeClock } from './period.js';
import { exactly, NOW, type Plan, type Rule, sameMove, samePlan } from './plan.js';

/** An edge that is good on a stretch. One that is good at a limit alone is taken just before it. */
export interface Departure extends RankedStretch {
  readonly edge: Edge;
}

/** A rule whose ends are still cuts. */
export type RulePart = Stretch & Omit<Rule, 'interval'>;

/** They cover the period. After the last departure they have no plan. */
export function rulePartsOf(
  solved: Solved,
  state: number,
  { departures, period, pick }: { departures: readonly Departure[]; period: Period; pick: Picker },
  budget: Budget,
): RulePart[] {
  const { urgent } = solved.game.traitsOf(state);
  const chosen = [...pick(realParts(departures)), ...departures.filter(isLimit)].sort((a, b) =>
    compareCuts(a.from, b.from),
  );
  const parts: RulePart[] = [];
  let { from } = momentsIn(period);
  const rule = (to: Cut, plan: () => Plan | undefined): void => {
    if (compareCuts(from, to) >= 0) return;
    parts.push({ from, to, plan: plan(), approached: false });
    from = to;
  };
  for (const departure of chosen) {
    const { edge, to } = departure;
    // The rule to wait for a single moment also holds at that moment, where the wait is 0.
    const isMoment = departure.from.side === Side.BeforePoint && departure.from.x.equals(to.x);
    const start = realCut(departure.from);
    const waits = !urgent && compareCuts(from, start) < 0;
    rule(waits && isMoment ? to : start, () => (urgent ? undefined : waitFor(solved, departure, budget)));
    rule(to, () => ({ edge, ...NOW }));
  }
  rule(lastCut(period.to), () => undefined);
  return parts;
}

/** The parts may come in any order. */
export function rulesFrom(parts: RulePart[]): Rule[] {
  const joined: RulePart[] = [];
  for (const part of parts.sort((a, b) => compareCuts(a.from, b.from))) {
    const last = joined.at(-1);
    const isAlike = last?.approached === part.approached && last.hopeless === part.hopeless;
    if (isAlike && last.shortBy === part.shortBy && samePlan(last.plan, part.plan)) {
      joined[joined.length - 1] = { ...last, to: part.to };
    } else joined.push(part);
  }
  return joined.map(({ from, to, ...rule }) => ({ interval: intervalOf({ from, to }), ...rule }));
}

/** The best rules, with the careful ones in place of some. Those are marked where their move is another. */
export function replaced(
  best: readonly Rule[],
  isReplaced: (rule: Rule) => boolean,
  careful: readonly Rule[],
  shortBy: Rational,
): Rule[] {
  const partOf = ({ interval, ...rule }: Rule): RulePart => ({ ...rule, ...stretchOf(interval) });
  const others = careful.map(partOf);
  const inPlaceOf = (part: RulePart): RulePart[] =>
    intersection(others, [part]).map(({ from, to, plan }) =>
      part.hopeless || sameMove(plan, part.plan)
        ? { ...part, from, to, plan }
        : { from, to, plan, approached: false, shortBy },
    );
  return rulesFrom(best.flatMap((rule) => (isReplaced(rule) ? inPlaceOf(partOf(rule)) : [partOf(rule)])));
}

function waitFor(solved: Solved, departure: Departure, budget: Budget): Plan {
  const { edge, from, to } = departure;
  if (from.side === Side.BeforePoint) return { edge, ...exactly(from.x) };
  const { game, values } = solved;
  const traits = game.traitsOf(edge.from);
  const [value, idling] = [values[edge.from], idlingOf(traits)];
  if (isLimit(departure)) {
    const worth = worthOf(solved, edge, { from: value.pieces[pieceAfter(value, from)].start, to: from.x }, budget);
    const guard = indicator(edge.guard, '-inf', '+inf', game.bound);
    return { edge, ...approach('before', from.x, [value, idling, worth, guard], wholeClock(game)) };
  }
  const after = approach('after', from.x, [value, idling], { from: from.x, to: to.x });
  const [line, waiting] = [value, idling].map((f) => f.pieces[pieceAfter(f, from)].line);
  const rise = isInfinite(line) ? 0 : line.slope.compare((waiting as Line).slope);
  const isLevel = rise === 0 || (rise < 0 && traits.owner === 'min' && !edge.interrupt);
  return { edge, ...after, timing: isLevel ? 'within' : 'after' };
}
