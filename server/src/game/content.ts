import { functionText } from '../math/function-text.js';
import { IntervalSet } from '../math/intervals.js';
import type { Piecewise } from '../math/piecewise.js';
import { Rational } from '../math/rational.js';

type Content = undefined | boolean | string | Rational | IntervalSet | Piecewise;

/** A record whose every field, however deep, is something that `contentText` can spell out. */
export type Spelt<Record> = {
  readonly [Field in keyof Record]: Record[Field] extends Content ? Record[Field] : Spelt<Record[Field]>;
};

/**
 * Spells out every field of a record, so a new field cannot be forgotten: equal texts mean equal records.
 * `shorten` may give a long text a short name of its own.
 */
export function contentText<Record extends object>(
  record: Spelt<Record>,
  shorten: (text: string) => string | number,
): string {
  let text = '';
  for (const field in record) {
    const value = record[field] as Content | Spelt<object>;
    if (value === undefined || value === false) continue;
    if (typeof value !== 'object' || value instanceof Rational) text += `${field}:${value.toString()},`;
    else if (value instanceof IntervalSet) text += `${field}:${shorten(value.toString())},`;
    else if ('pieces' in value) text += `${field}:${shorten(functionText(value))},`;
    else text += `${field}:{${contentText(value, shorten)}},`;
  }
  return text;
}
