// Slips in a guard's operators and numbers.
import { Doubt, type Draft, type Rule, type Step, step } from './draft.js';

const MISSPELT: Readonly<Record<string, string>> = {
  '=>': '>=',
  '=<': '<=',
  '<>': '!=',
  '/=': '!=',
  '===': '=',
  ':=': '=',
  '&': '&&',
  '|': '||',
};
const SPLIT: Readonly<Record<string, string>> = {
  '< =': '<=',
  '> =': '>=',
  '! =': '!=',
  '= <': '<=',
  '= >': '>=',
  '= =': '=',
  '= !': '!=',
  '<= =': '<=',
  '>= =': '>=',
};

function* misspelt(draft: Draft): Iterable<Step> {
  const slips = draft.where((i) => Object.hasOwn(MISSPELT, draft.at(i)));
  if (slips.length > 0) {
    const slip = draft.at(slips[0]);
    const message =
      slip === ':='
        ? "':=' assigns, and a guard only compares. Write '='."
        : `'${slip}' is not an operator. Write '${MISSPELT[slip]}'.`;
    const isUpdate = slips.some((i) => draft.is(i, ':=') && draft.is(i - 2, ','));
    yield step(
      isUpdate ? Doubt.Omission : Doubt.Slip,
      message,
      ...slips.map((i) => draft.change(i, MISSPELT[draft.at(i)])),
    );
  }
  for (const i of draft.indices) {
    const pair = `${draft.at(i)} ${draft.at(i + 1)}`;
    if (Object.hasOwn(SPLIT, pair))
      yield step(Doubt.Slip, `Write '${SPLIT[pair]}' as one symbol.`, draft.change(i, SPLIT[pair], i + 1));
  }
}

function* decimals(draft: Draft): Iterable<Step> {
  const isWhole = (i: number): boolean => draft.isNumber(i) && !draft.at(i).includes('.');
  for (const i of draft.indices) {
    if (draft.is(i, ',') && isWhole(i - 1) && isWhole(i + 1)) {
      const doubt = draft.touchesNext(i - 1) && draft.touchesNext(i) ? Doubt.Slip : Doubt.Guess;
      const number = `${draft.at(i - 1)}.${draft.at(i + 1)}`;
      yield step(doubt, `A decimal is written with a point, as in ${number}.`, draft.change(i - 1, number, i + 1));
    } else if (draft.is(i, '.') && isWhole(i + 1) && !draft.isAtom(i - 1)) {
      yield step(Doubt.Slip, 'A decimal needs a digit before its point.', draft.change(i, '0.'));
    } else if (draft.is(i, '.') && isWhole(i - 1) && !draft.isAtom(i + 1)) {
      yield step(Doubt.Slip, 'A decimal needs a digit after its point.', draft.change(i, ''));
    }
  }
}

function* connectives(draft: Draft): Iterable<Step> {
  for (const i of draft.indices) {
    for (const joint of draft.is(i, ',', ';') && i > 0 ? ['&&', '||'] : []) {
      const message = `Conditions are joined with '&&' or '||', not with '${draft.at(i)}'.`;
      yield step(Doubt.Slip, message, draft.between(i - 1, i + 1, ` ${joint} `));
    }
    if (draft.is(i, '&&', '||', ',') && (draft.followsCondition(i + 1) || draft.startsCondition(i))) {
      const gap = draft.startsCondition(i)
        ? draft.between(i - 1, i + 1, i > 0 ? ' ' : '')
        : draft.between(i - 1, i + 1, draft.is(i + 1, '&&', '||') ? ' ' : '');
      yield step(Doubt.Guess, `'${draft.at(i)}' needs a condition on each side.`, gap);
    }
  }
}

function* missingOperator(draft: Draft): Iterable<Step> {
  for (const i of draft.indices) {
    if (!(draft.isAtom(i) || draft.is(i, ')', ']')) || !(draft.isAtom(i + 1) || draft.is(i + 1, '(', '!'))) continue;
    const message = `An operator is missing between '${draft.at(i)}' and '${draft.at(i + 1)}'.`;
    if (draft.isNumber(i) && draft.touchesNext(i)) yield step(Doubt.Slip, message, draft.after(i, ' * '));
    for (const operator of ['&&', '||', '<=', '<', '=', '>=', '>'])
      yield step(Doubt.Guess, message, draft.between(i, i + 1, ` ${operator} `));
  }
}

function* missingOperand(draft: Draft): Iterable<Step> {
  const { clock, model } = draft;
  const written = model.clock.declaration?.bound;
  const top = written ? model.tree.text.slice(written.start, written.end) : '1';
  for (const i of draft.indices) {
    const symbol = draft.at(i);
    if (draft.isComparison(i)) {
      const noClock = `'${symbol}' needs something on each side. Is the clock ${clock} missing?`;
      if (draft.startsCondition(i)) {
        yield step(Doubt.Omission, noClock, draft.before(i, `${clock} `));
        yield step(
          Doubt.Guess,
          `A bound is missing before '${symbol}'.`,
          draft.before(i, `${symbol.startsWith('>') ? top : '0'} `),
        );
      }
      if (draft.isComparison(i + 1)) yield step(Doubt.Omission, noClock, draft.between(i, i + 1, ` ${clock} `));
      if (!draft.followsCondition(i + 1)) continue;
      const noBound = `A bound is missing after '${symbol}'.`;
      yield step(Doubt.Omission, noClock, draft.after(i, ` ${clock}`));
      yield step(Doubt.Guess, noBound, draft.after(i, ` ${symbol.startsWith('>') ? '0' : top}`));
      yield step(Doubt.Guess, noBound, {
        start: draft.tokens.end(Math.max(0, i - 1)),
        end: draft.tokens.end(i),
        text: '',
      });
    } else if (draft.isAtom(i) && draft.startsCondition(i) && draft.followsCondition(i + 1)) {
      const message = `A guard is a condition, and '${symbol}' is a number. A comparison is missing.`;
      const kind = model.values.get(symbol)?.kind;
      const readings =
        kind === 'var'
          ? [`${symbol} != 0`]
          : kind === 'clock'
            ? [`${clock} <= ${top}`, `${clock} > 0`]
            : ['=', '<=', '>='].map((operator) => `${clock} ${operator} ${symbol}`);
      if (kind || draft.isNumber(i))
        for (const reading of readings) yield step(Doubt.Guess, message, draft.change(i, reading));
    }
  }
}

export const OPERATOR_RULES: readonly Rule[] = [misspelt, decimals, connectives, missingOperator, missingOperand];
