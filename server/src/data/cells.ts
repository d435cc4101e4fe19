// What one cell holds.
import { Rational } from '../math/rational.js';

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
const FULL_WIDTH = /[\uff0b-\uff19]/g;
const MISSING = /^(?:[-–—−.]+|[?:…]|n[./]? ?[ade]\.?|k\. ?a\.?|nan|null|none|nil|missing|\\N|<na>|#n\/?[avd])$/i;
const SIGN = '[-+−–]';
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|HUF|kr\.?|zł|Kč|Ft`;
/** A number with all that may stand around it: a sign, a currency and an exponent. */
const FULL_NUMBER = new RegExp(
  String.raw`^(${SIGN})? ?(?:(${CURRENCY}) ?(${SIGN})? ?)?([.,]?\d(?:[\d.,'’ ]*\d)?\.?)(?:[eE](${SIGN}?\d+))?(?: ?(${CURRENCY}))?$`,
  'u',
);
const STARTS_AS_NUMBER = /^[-+−–(.,$€£¥ ]*\d/;
const THREE_LETTERS = /[a-z\xc0-\u1fff\u3040-\ud7ff]{3}/i;
/** A spreadsheet's errors in any language, such as `#DIV/0!`, `#¿NOMBRE?` and `#Н/Д`, and its `####` for a narrow column. */
const SHEET_ERROR =
  /^#(?:#+|[¡¿]?\p{L}[\p{L}\d/_.]*[!?]|\p{L}\/\p{L}|N[AVD]|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|GETTING_DATA|ERROR)$/iu;
const INFINITY = /^[-+−]?(?:inf|infinity|∞)$/i;
const UNIT = String.raw`(?:[kKMGTcmµ]?(?:Wh?|wh|m|g|l|s|Hz|J)|[kM][VAB]|[hkt]|min|sec|hrs?|hours?|days?|mi|lbs?|ct|°[CF]?|\p{Sc}|EUR|USD)(?:/\w+)?`;
/** Such as `1/2`, `5%`, `12 kWh`, `3-` and `<5`, but not `01/2024`, `1st` or `2B`. */
const ALMOST_NUMBER = new RegExp(
  String.raw`^${SIGN}?(?:(?:\d+ )?(?:0|[1-9]\d{0,2})/[1-9]\d{0,2}|\d*[¼-¾⅐-⅞]|\d[\d.,]* ?(?:[-%‰*]|${UNIT}))$|^[~<>≈≤≥] ?${SIGN}?\d[\d.,]*$`,
  'u',
);
/** What people write in place of a number. It is no mark of a missing cell, since it may as well mean 0. */
const REMARK =
  /^(?:closed|off(?:line)?|holiday|outage|maintenance|error|err|fail(?:ed|ure)|invalid|unknown|unavailable|undefined|pending|tb[acd]|void|empty|blank|missing(?: \w+)?|not? (?:data|value|reading|price|available|applicable|recorded|measured)|n\/a\W.*|geschlossen|fehler|fehlt|feiertag|unbekannt|keine? (?:daten|wert|angabe)|fermé|erreur|inconnu|indisponible|cerrado|sin datos|chiuso|gesloten)[.!*]*$/i;
/** Accountants put a loss in brackets, with the currency inside or outside. */
const BRACKETED = /^([^\d(]*)\(([^()]*)\)([^\d)]*)$/;

/** Excel's accounting format shows 0 as a dash beside the currency. A dash alone marks a missing cell. */
const ACCOUNTING_ZERO = new RegExp(`^(?:(?:${CURRENCY}) ?[-–—]|[-–—] ?(?:${CURRENCY}))$`, 'u');

/** Thousands go in threes, with one kind of mark. In India, those before the last three go in twos. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([,'’ ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([.'’ ])\d{3}(?:\1\d{3})*)(?:,\d+)?$/;

/** A cell as a person sees it: single spaces, none outside, and no quotes around it. The parser leaves those after a space. */
export function tidy(cell: string): string {
  if (!/[^ !#-~]|^ | $| {2}/.test(cell)) return cell;
  const text = cell
    .replace(INVISIBLE, '')
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim();
  return /^=?"([^"]*)"$/.exec(text)?.[1].trim() ?? text;
}

export function isMissing(text: string): boolean {
  return text === '' || MISSING.test(text);
}

export function isSheetError(text: string): boolean {
  return text.startsWith('#') && SHEET_ERROR.test(text);
}

/** What programs write for a number that they could not work out or show. */
function isNoResult(text: string): boolean {
  return isSheetError(text) || INFINITY.test(text);
}

/** Whether a cell that is no number seems meant as one, and not as a name or a header. */
export function isBadNumber(text: string): boolean {
  return isNoResult(text) || ALMOST_NUMBER.test(text);
}

/** Whether a cell says that there is no number for it. */
export function saysNoNumber(text: string): boolean {
  return isNoResult(text) || REMARK.test(text);
}

export function numeralOf(cell: string): Numeral | undefined {
  const text = tidy(cell);
  const zero = ACCOUNTING_ZERO.exec(text);
  if (zero) return numeralOf(zero[0].replace(/[-–—]/, '0'));
  const loss = text.includes('(') ? BRACKETED.exec(text) : null;
  const match = FULL_NUMBER.exec(loss ? `-${loss[1]}${loss[2].trim()}${loss[3]}` : text);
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
  if (/^-?\d+(?:[.,]\d+)?$/.test(text) || numeralOf(text)) return 'number';
  if (MISSING.test(text)) return 'missing';
  return (STARTS_AS_NUMBER.test(text) && !THREE_LETTERS.test(text)) || isNoResult(text) ? 'code' : 'word';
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

/** The value of a short cell such as `-12,50`, which most are. Without a sign, only of a whole number. */
export function plainValue(cell: string, sign: DecimalSign | undefined): Rational | undefined {
  const first = cell[0] === '-' ? 1 : 0;
  const { length } = cell;
  if (length === first || length > SAFE_DIGITS) return undefined;
  let top = 0;
  // It is 0 until the decimal sign.
  let bottom = 0;
  for (let i = first; i < length; i++) {
    const digit = cell.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) {
      top = top * 10 + digit;
      bottom *= 10;
    } else if (cell[i] === sign && bottom === 0 && i < length - 1) bottom = 1;
    else return undefined;
  }
  return Rational.of(first ? 0 - top : top, bottom || 1);
}

/** The numeral fits the sign. */
export function valueOf({ negative, digits, exponent }: Numeral, sign: DecimalSign): Rational {
  const at = digits.indexOf(sign);
  const places = (at < 0 ? 0 : digits.length - at - 1) - exponent;
  const top = `${negative ? '-' : ''}${digits.replace(/\D/g, '')}`;
  const power = 10n ** BigInt(Math.abs(places));
  return places < 0 ? Rational.of(BigInt(top) * power) : Rational.of(BigInt(top), power);
}
