// Mends a guard by trial: each rule proposes edits, and a proposal counts only if the result is a sound guard.
import { IntervalSet } from '../../math/intervals.js';
import { attempt } from '../../syntax/diagnostic.js';
import { applyEdits, type Edit } from '../../base/text.js';
import { lineEndingOf } from '../../base/lines.js';
import { Evaluator } from '../expressions/evaluate.js';
import { isClock, isFixed } from '../expressions/reads.js';
import type { Model, Scope, Value } from '../names/model.js';
import { checkType } from '../expressions/types.js';
import { lex } from '../../syntax/lexer.js';
import { type Expression, FUNCTIONS, namesIn } from '../../syntax/tree.js';
import { CLOCK_RULES, clockAlias, comparisonsIn } from './clock.js';
import { Doubt, Draft, type Place, type Step } from './draft.js';
import { INFINITY_SPELLINGS, INTERVAL_RULES } from './intervals.js';
import { OPERATOR_RULES } from './operators.js';

export interface Repair {
  readonly text: string;
  /** The first one applies to the guard as written. */
  readonly steps: readonly Step[];
}

const RULES = [...OPERATOR_RULES, ...INTERVAL_RULES, ...CLOCK_RULES];
const MOST_DOUBT = 5;
const MOST_REPAIRS = 5;
const LONGEST_GUARD = 1000;

export class Mender {
  /** Tokens that may still be looked at. It keeps a file full of faults from holding up the editor. */
  private allowance = 100_000;

  constructor(private readonly model: Model) {}

  /** The likeliest readings of a guard, one for each meaning. */
  repairsOf(guard: string, place: Place): Repair[] {
    const floor = Math.max(0, this.allowance - 15_000);
    const byDoubt: Repair[][] = [guard.length <= LONGEST_GUARD ? [{ text: guard, steps: [] }] : []];
    const seen = new Set<string>();
    const written = new Set(guard.length <= LONGEST_GUARD ? lex(guard).texts : []);
    for (let doubt = 0; doubt <= MOST_DOUBT; doubt++) {
      const sound: [Repair, Draft][] = [];
      for (const repair of byDoubt[doubt] ?? []) {
        if (seen.has(repair.text) || this.allowance <= floor) continue;
        seen.add(repair.text);
        const draft = new Draft(repair.text, this.model, place);
        this.allowance -= draft.tokens.length;
        if (this.isSound(draft, written)) sound.push([repair, draft]);
        else if (sound.length === 0) this.extend(repair, draft, doubt, byDoubt);
      }
      if (sound.length > 0) return doubt === 0 ? [] : this.distinct(sound);
    }
    return [];
  }

  private extend({ text, steps }: Repair, draft: Draft, doubt: number, byDoubt: Repair[][]): void {
    for (const rule of RULES) {
      for (const step of rule(draft)) {
        if (doubt + step.doubt > MOST_DOUBT) continue;
        (byDoubt[doubt + step.doubt] ??= []).push({
          text: applyEdits(
            text,
            step.edits.map((edit) => keepingComments(edit, draft)),
          ),
          steps: [...steps, step],
        });
      }
    }
  }

  /** Undeclared names that the user wrote are let pass, since they have a message of their own. */
  private isSound(draft: Draft, written: ReadonlySet<string>): boolean {
    const { expression } = draft;
    const { model } = this;
    if (!expression || clockAlias(draft) !== undefined) return false;
    const isNoName = (name: string): boolean =>
      !written.has(name) || INFINITY_SPELLINGS.test(name) || FUNCTIONS.some((known) => known === name);
    if (namesIn(expression).some(({ text }) => !model.values.has(text) && isNoName(text))) return false;
    // Nobody means a chain that turns round, such as `x > 1 <= n`.
    const turns = (operators: readonly string[]): boolean => new Set(operators.map((operator) => operator[0])).size > 1;
    if (comparisonsIn(expression).some((part) => part.kind === 'comparison' && turns(part.operators))) return false;
    // Nor one that holds the clock against itself, such as `x <= x`.
    const isIdle = ({ operands }: { operands: readonly Expression[] }): boolean =>
      operands.filter((side) => isClock(side, model)).length > 1;
    if (comparisonsIn(expression).some(isIdle)) return false;
    const standIn = { kind: 'const' } as Value;
    const scope: Scope = { ...model, values: { get: (name) => model.values.get(name) ?? standIn } };
    const check = (): boolean => (checkType(expression, 'condition', draft.place.use, scope), true);
    return (
      (namesIn(expression).length > 0 || draft.place.indices.length > 0) && (attempt(check, () => undefined) ?? false)
    );
  }

  private distinct(sound: readonly [Repair, Draft][]): Repair[] {
    const evaluator = new Evaluator(this.model);
    const byMeaning = new Map<string, Repair>();
    for (const [repair, { expression }] of sound) {
      const fixed = expression && isFixed(expression, this.model);
      const meaning =
        (fixed &&
          attempt(
            () => evaluator.condition(expression).toString(),
            () => undefined,
          )) ||
        repair.text;
      if (!byMeaning.has(meaning)) byMeaning.set(meaning, repair);
    }
    // A guard that never holds, or always does, is the least likely to be meant.
    for (const trivial of [IntervalSet.EMPTY, IntervalSet.ALL])
      if (byMeaning.size > 1) byMeaning.delete(trivial.toString());
    return [...byMeaning.values()].slice(0, MOST_REPAIRS);
  }
}

function keepingComments(edit: Edit, draft: Draft): Edit {
  const lost = draft.tokens.comments
    .filter(({ start }) => start >= edit.start && start < edit.end)
    .map((span) => draft.written(span));
  const kept = lost.map((comment) => comment + (comment.startsWith('/*') ? ' ' : lineEndingOf(draft.text)));
  return lost.length > 0 ? { ...edit, text: `${edit.text.trimEnd()} ${kept.join('')}` } : edit;
}

/** One reading, of at most two plain slips. */
export function isCertain(repairs: readonly Repair[]): boolean {
  return (
    repairs.length === 1 && repairs[0].steps.length <= 2 && repairs[0].steps.every(({ doubt }) => doubt === Doubt.Slip)
  );
}
