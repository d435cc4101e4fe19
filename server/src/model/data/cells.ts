// What one cell holds.
import { LimitError } from '../../base/limits.js';
import { count } from '../../base/plurals.js';
import { Rational } from '../../math/rational.js';

export type DecimalSign = '.' | ',';

/** A `word` could be a header or a name. A `code` has digits and is no number: a date, a time, a mistyped number. */
export type CellKind = 'empty' | 'missing' | 'number' | 'code' | 'word';

/** A number as it is written, before its points and commas have a meaning. */
export interface Numeral {
  readonly negative: boolean;
  /** With their marks. */
  readonly digits: string;
  readonly exponent: number;
  readonly currency: string;
  /** The decimal signs under which the digits are a number: at least one. */
  readonly withPoint: boolean;
  readonly withComma: boolean;
}

const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const MISSING = /^(?:[-–—−.]+|[?:…]|n[./]? ?[ade]\.?|k\. ?a\.?|nan|null|none|nil|missing|\\N|<na>|#n\/?[avd])$/i;
const PLAIN = /^-?\d+(?:[.,]\d{1,2})?$/;
const SIGN = '[-+−–]';
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|HUF|kr\.?|zł|Kč|Ft`;
const DRESSED = new RegExp(
  String.raw`^(${SIGN})? ?(?:(${CURRENCY}) ?(${SIGN})? ?)?([.,]?\d(?:[\d.,'’ ]*\d)?\.?)(?:[eE](${SIGN}?\d+))?(?: ?(${CURRENCY}))?$`,
  'u',
);
/** Accountants put a loss in brackets, with the currency inside or outside. */
const BRACKETED = /^([^\d(]*)\(([^()]*)\)([^\d)]*)$/;

/** Thousands go in threes, with one kind of mark. In India, those before the last three go in twos. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([,'’ ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([.'’ ])\d{3}(?:\1\d{3})*)(?:,\d+)?$/;

/** As a person sees it: single spaces, none outside, and none of the quotes that a space kept from the parser. */
export function tidy(cell: string): string {
  if (PLAIN.test(cell)) return cell;
  const text = cell.replace(INVISIBLE, '').replace(/\s+/g, ' ').trim();
  return /^=?"([^"]*)"$/.exec(text)?.[1].trim() ?? text;
}

export function isMissing(text: string): boolean {
  return text === '' || MISSING.test(text);
}

/** The text is tidy. */
export function numeralOf(text: string): Numeral | undefined {
  if (PLAIN.test(text)) {
    const negative = text.startsWith('-');
    const digits = negative ? text.slice(1) : text;
    return {
      negative,
      digits,
      exponent: 0,
      currency: '',
      withPoint: !text.includes(','),
      withComma: !text.includes('.'),
    };
  }
  const loss = text.includes('(') ? BRACKETED.exec(text) : null;
  const match = DRESSED.exec(loss ? `-${loss[1]}${loss[2].trim()}${loss[3]}` : text);
  if (!match) return undefined;
  const [, outer = '', before = '', inner = '', digits, exponent = '0', after = ''] = match;
  const [withPoint, withComma] = [WITH_POINT.test(digits), WITH_COMMA.test(digits)];
  if ((outer && inner) || (before && after) || !(withPoint || withComma)) return undefined;
  return {
    negative: /[-−–]/.test(outer + inner),
    digits,
    exponent: Number(exponent.replace(/[−–]/, '-')),
    currency: before + after,
    withPoint,
    withComma,
  };
}

export function kindOf(text: string): CellKind {
  if (text === '') return 'empty';
  if (numeralOf(text)) return 'number';
  if (MISSING.test(text)) return 'missing';
  const isCode = /^[-+−–(.,\p{Sc} ]*\d/u.test(text) && !/\p{L}{3}/u.test(text);
  return isCode || /^#[A-Z/0]+[!?]$|^#{3,}$/.test(text) ? 'code' : 'word';
}

export function fits(numeral: Numeral, sign: DecimalSign): boolean {
  return sign === '.' ? numeral.withPoint : numeral.withComma;
}

/** Whether the decimal sign changes its value, as with `1,200`. */
export function hasTwoReadings({ withPoint, withComma, digits }: Numeral): boolean {
  return withPoint && withComma && /[.,]/.test(digits);
}

/** Integers of this many digits are safe as floats. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS + 1 }, (_, i) => Number(`1e${i}`));

/** The numeral fits the sign. `where` names the cell, if it has too many digits. */
export function valueOf(numeral: Numeral, sign: DecimalSign, mostDigits: number, where: () => string): Rational {
  const { negative, digits, exponent } = numeral;
  const at = digits.indexOf(sign);
  const places = (at < 0 ? 0 : digits.length - at - 1) - exponent;
  if (digits.length + Math.abs(exponent) > mostDigits) {
    throw new LimitError(`${where()} has more than ${count(mostDigits, 'digit')}.`, 'digits');
  }
  if (digits.length <= SAFE_DIGITS && places >= 0 && places <= SAFE_DIGITS) {
    let top = 0;
    for (let i = 0; i < digits.length; i++) {
      const digit = digits.charCodeAt(i) - 48;
      if (digit >= 0 && digit <= 9) top = top * 10 + digit;
    }
    return Rational.of(negative ? -top : top, POWERS_OF_TEN[places]);
  }
  const top = BigInt(digits.replace(/\D/g, '')) * (negative ? -1n : 1n);
  const power = 10n ** BigInt(Math.abs(places));
  return places < 0 ? Rational.of(top * power) : Rational.of(top, power);
}
