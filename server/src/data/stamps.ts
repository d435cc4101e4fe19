// The spellings of a time stamp in a data file.
import { readOffset, SECOND, sinceMidnight, startOfDate } from '../calendar/wall-time.js';

/** Which comes first in `01/02/2024`: the day or the month. */
export type DateOrder = 'dmy' | 'mdy';

export interface Stamp {
  /** The wall time as it is written. NaN if the calendar has no such day, or a day no such time. */
  readonly wall: number;
  readonly offset: number | undefined;
  readonly form: 'date' | 'time' | 'range';
  /** Whether the other order of day and month would read it differently. */
  readonly needsOrder: boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** Each captures three parts, in the order that `parts` gives. `?` is the day or the month, by the column's order. */
const DATES: readonly { readonly pattern: RegExp; readonly parts: string }[] = [
  { pattern: /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, parts: 'ymd' },
  { pattern: /^(\d{4})(\d\d)(\d\d)(?=[:T_ ])/, parts: 'ymd' },
  { pattern: /^(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)(?!\d)/, parts: 'dmy' },
  { pattern: /^(\d\d?)[-/](\d\d?)[-/](\d{4}|\d\d)(?!\d)/, parts: '??y' },
  { pattern: /^(\d\d?)[-/ ]([a-z]{3,9})[-/ ](\d{4}|\d\d)(?![\d:])/i, parts: 'dmy' },
  { pattern: /^([a-z]{3,9}) (\d\d?),? (\d{4})(?!\d)/i, parts: 'mdy' },
];

const CLOCK = String.raw`(\d\d?)(?::?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)?(?: ?([ap])\.?m\.?)?`;
/** ENTSO-E writes `(CET)` and `(CEST)` beside a change of the clocks. They give no offset here, but `mayBeInOtherZone` checks them. */
const ZONE = String.raw`(?: ?\(?(?:(?:UTC|GMT)?(Z|[-+−]\d\d(?::?\d\d)?)|(UTC|GMT))\)?| \(CES?T\))?`;
/** What follows the date: a time, a zone, and the end of a range. */
const REST = new RegExp(String.raw`^(?:(?:[T_:]|,? )${CLOCK}${ZONE})?( [-–] \S.*\d.*|/\d{4}-.*)?$`, 'i');
/** A time has minutes, unless `T` or `AM` shows that the number is an hour. */
const BARE_HOUR = /^[^T] ?\d\d?(?![\d:]| ?[ap])/i;
const UNIX_TIME = /^(?:(\d{9,10}(?:\.\d+)?)|(\d{12,13})(?:\.0+)?)$/;

interface DatePart {
  /** As it is written. */
  readonly text: string;
  readonly midnight: number;
  readonly needsOrder: boolean;
}

/** Its `wall` is the time since midnight. */
type TimePart = Omit<Stamp, 'needsOrder'>;

/** More than the minutes of a day, in two offsets. */
const MOST_TIMES = 4000;

/** Rows mostly repeat the date above them, and the times of the day before. To read each only once halves the work. */
export class StampReader {
  private date: DatePart | undefined;
  private readonly times = new Map<string, TimePart | undefined>();

  constructor(private readonly order: DateOrder) {}

  /** Undefined if the text does not have the shape of a stamp. */
  read(text: string): Stamp | undefined {
    const { date: last, times } = this;
    const isSameDate = last && ' T'.includes(text[last.text.length]) && text.startsWith(last.text);
    const date = (this.date = isSameDate ? last : readDate(text, this.order));
    if (!date) return undefined;
    const rest = text.slice(date.text.length);
    const time = times.get(rest) ?? readTime(rest);
    if (times.size < MOST_TIMES) times.set(rest, time);
    return (
      time && { wall: date.midnight + time.wall, offset: time.offset, form: time.form, needsOrder: date.needsOrder }
    );
  }
}

function readDate(text: string, order: DateOrder): DatePart | undefined {
  for (const { pattern, parts } of DATES) {
    const date = pattern.exec(text);
    if (!date) continue;
    const part = (name: string): string => date[1 + (parts === '??y' ? order : parts).indexOf(name)];
    const [month, day] = [monthOf(part('m')), Number(part('d'))];
    if (month === undefined) return undefined;
    const midnight = startOfDate(yearOf(part('y')), month, day) ?? NaN;
    return { text: date[0], midnight, needsOrder: parts === '??y' && day !== month };
  }
  return undefined;
}

function readTime(text: string): TimePart | undefined {
  const time = BARE_HOUR.test(text) ? null : REST.exec(text);
  if (!time) return undefined;
  const [, hour = '', minute = '0', second = '0', half = '', suffix = '', utc = '', end = ''] = time;
  const offset = utc ? 0 : suffix ? (readOffset(suffix) ?? NaN) : undefined;
  const since = sinceMidnight(hourOf(Number(hour), half), Number(minute), Number(second.replace(',', '.'))) ?? NaN;
  return { wall: Number.isNaN(offset) ? NaN : since, offset, form: end ? 'range' : hour ? 'time' : 'date' };
}

/** Seconds or milliseconds since 1970. */
export function readUnixTime(text: string): Stamp | undefined {
  const [, seconds = '', milliseconds = ''] = UNIX_TIME.exec(text) ?? [];
  if (!seconds && !milliseconds) return undefined;
  const wall = seconds ? Math.round(Number(seconds) * SECOND) : Number(milliseconds);
  return { wall, offset: 0, form: 'time', needsOrder: false };
}

/** The stamp that a date and a time of day in two cells make. In the second, `03:00-04:00` is a range. */
export function joinedStamp(date: string, time: string): string {
  return time === '' ? date : `${date} ${time.replace(/^(\d\d?:\d\d) ?[-–] ?/, '$1 - ')}`;
}

export function isTimeOfDay(text: string): boolean {
  return /^\d\d?(:| ?[ap]m)/i.test(text) && REST.test(joinedStamp('', text));
}

function monthOf(text: string): number | undefined {
  if (text.length <= 2) return Number(text);
  return MONTHS.findIndex((name) => name.startsWith(text.toLowerCase())) + 1 || undefined;
}

function yearOf(text: string): number {
  const year = Number(text);
  return text.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

/** `half` is the `a` of AM or the `p` of PM, if there is one. */
function hourOf(hour: number, half: string): number {
  if (half === '') return hour;
  return hour > 12 ? NaN : (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
}
