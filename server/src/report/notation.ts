// The one way in which a game's numbers, clock values and durations become text for people.
import type { Calendar } from '../calendar/calendar.js';
import { DAY } from '../calendar/wall-time.js';
import { type Interval, intervalText } from '../math/intervals.js';
import type { Line } from '../math/line.js';
import { Rational } from '../math/rational.js';
import { type Extended, isInfinite } from '../math/scalar.js';
import type { Model } from '../model/names/model.js';
import { Kind } from '../syntax/tokens.js';
import { dateText, durationWords, readDuration, secondsAt, timeText } from './dates.js';
import { marked, type NumberStyle, ROUNDED, type Written, written } from './numbers.js';

/** What a notation needs to know of a clock. A `Game` is one. */
export interface ClockFacts {
  readonly clock: string;
  readonly bound?: Rational;
  readonly calendar?: Calendar;
}

/**
 * Each method gives the same thing with and without dates, so a view need not ask which it has. With dates, the style
 * `exact` adds the clock value in brackets.
 */
export class Notation {
  readonly clock: string;
  readonly calendar: Calendar | undefined;
  /** Whether fractions have been written so far, and whether decimals. */
  private readonly forms = new Set<'fraction' | 'decimal'>();

  constructor(
    private readonly facts: ClockFacts,
    readonly style: NumberStyle,
  ) {
    this.clock = facts.clock;
    this.calendar = facts.calendar;
  }

  withStyle(style: NumberStyle): Notation {
    return new Notation(this.facts, style);
  }

  /** Writes one table or paragraph. If that would mix fractions with decimals, it is written again, all in decimals. */
  unmixed<Text>(write: (notation: Notation) => Text): Text {
    const first = this.withStyle(this.style);
    const text = write(first);
    return this.style === 'auto' && first.forms.size > 1 ? write(this.withStyle('decimal')) : text;
  }

  written(value: Extended<Rational>): Written {
    const result = written(value, this.style);
    if (!isInfinite(value) && !value.isInteger()) this.forms.add(result.text.includes('/') ? 'fraction' : 'decimal');
    return result;
  }

  /** A cost, or any other number that is no time: `-19/2`, `≈ -156.5691` or `+inf`. */
  number(value: Extended<Rational>): string {
    return marked(this.written(value));
  }

  /** `50.87 * x - 9.5`. One mark in front serves both of its numbers. */
  formula(line: Extended<Line>): string {
    if (isInfinite(line)) return line;
    const { slope, intercept } = line;
    if (slope.isZero()) return this.number(intercept);
    const [factor, constant] = [this.written(slope), this.written(intercept.abs())];
    const term = slope.abs().equals(Rational.ONE)
      ? factor.text.replace('1', this.clock)
      : `${factor.text} * ${this.clock}`;
    const text = intercept.isZero() ? term : `${term} ${intercept.sign() < 0 ? '-' : '+'} ${constant.text}`;
    return marked({ text, rounded: factor.rounded || constant.rounded });
  }

  /** A clock value under a heading that says so: `7/4`, or `Mon 28 Oct 07:30`. */
  time(clock: Rational): string {
    return this.calendar ? this.moment(clock) : this.number(clock);
  }

  /** As `time`, for the end of something whose start stands beside it: the date is left out if it is the same. */
  endTime(clock: Rational, start: Rational): string {
    if (this.style === 'exact' || !this.calendar?.hasDate(clock)) return this.time(clock);
    return this.dated(clock, start);
  }

  /** A clock value in a sentence: `t = 7/4`, or `Mon 28 Oct 07:30`. */
  moment(clock: Rational): string {
    const equation = (): string => {
      const { text, rounded } = this.written(clock);
      return `${this.clock} ${rounded ? ROUNDED : '='} ${text}`;
    };
    return this.calendar?.hasDate(clock) ? this.withExact(this.dated(clock), equation) : equation();
  }

  /** `4/3`, or `1 h 20 min`. */
  duration(length: Rational): string {
    if (!this.calendar || length.sign() < 0) return this.number(length);
    const words = durationWords(this.calendar, length);
    const { unit } = this.calendar;
    return words.rounded ? this.withExact(marked(words), () => `${length.toString()} ${unit}`) : words.text;
  }

  /** `2`, `1 to 2`, or `30 min to 1 h`. */
  durations(least: Rational, most: Rational): string {
    return least.equals(most) ? this.duration(most) : `${this.duration(least)} to ${this.duration(most)}`;
  }

  /** Under a heading: `[0, 7/4)`, or `[Sat 26 Oct 18:00, 19:45)`. */
  interval(interval: Interval): string {
    const plain = (): string => intervalText(interval, (end) => this.number(end));
    const { from, to, fromOpen, toOpen } = interval;
    if (!this.calendar || !to) return plain();
    const text = from.equals(to)
      ? this.dated(from)
      : `${fromOpen ? '(' : '['}${this.dated(from)}, ${this.dated(to, from)}${toOpen ? ')' : ']'}`;
    return this.withExact(text, () => `${this.clock} in ${plain()}`);
  }

  /**
   * In a sentence: `on [0, 7/4) ∪ [2, 3]`, or `from Sat 26 Oct 18:00 until 19:45 and from 20:00 through 21:00`.
   * Without dates, `lead` stands before the intervals.
   */
  during(parts: readonly Interval[], lead = 'on'): string {
    const plain = (): string => parts.map((part) => intervalText(part, (end) => this.number(end))).join(' ∪ ');
    if (!this.calendar) return `${lead} ${plain()}`;
    const texts = parts.map(({ from, to, fromOpen, toOpen }, i) => {
      const start = this.dated(from, parts[i - 1]?.to);
      if (to?.equals(from)) return `at ${start}`;
      return `${fromOpen ? 'after' : 'from'} ${start}${to ? ` ${toOpen ? 'until' : 'through'} ${this.dated(to, from)}` : ''}`;
    });
    return this.withExact(texts.join(' and '), () => `${this.clock} in ${plain()}`);
  }

  /** The clock's whole range: `t in [0, 24]`, or `Sat 26 Oct 2024 18:00 to Mon 28 Oct 2024 07:30 in Europe/Berlin`. */
  range(bound: Rational): string {
    const { calendar } = this;
    const plain = (): string => `${this.clock} in [0, ${this.number(bound)}]`;
    if (!calendar) return plain();
    const [from, to] = [Rational.ZERO, bound].map((end) => this.dated(end, undefined, true));
    return this.withExact(`${from} to ${to} in ${calendar.zone.name}`, plain);
  }

  /** A number for a field that is read back: never rounded, but a decimal where that is exact and suits the style. */
  numberField(value: Rational): string {
    const { text } = written(value, this.style === 'decimal' ? 'decimal' : 'auto');
    return Rational.parse(text)?.equals(value) ? text : value.toString();
  }

  /** A clock value as it can be typed: `7/4`, or to the nearest second `2024-10-28 07:30`. */
  timeField(clock: Rational): string {
    return this.calendar?.hasDate(clock) && this.style !== 'exact'
      ? this.calendar.text(clock)
      : this.numberField(clock);
  }

  /** A duration as it can be typed, and never rounded. */
  durationField(length: Rational): string {
    const words = this.duration(length);
    return this.calendar && readDuration(this.calendar, words)?.equals(length) ? words : this.numberField(length);
  }

  /** The date is left out if it is that of `earlier`. The year is shown if the clock runs for a year or more. */
  private dated(clock: Rational, earlier?: Rational, withYear = false): string {
    const { bound = Rational.ZERO } = this.facts;
    const calendar = this.calendar as Calendar;
    const isLong = calendar.instantAt(bound) - calendar.start >= 365 * DAY;
    const local = calendar.local(clock);
    const isSameDay = earlier && dateText(calendar.local(earlier), true) === dateText(local, true);
    const text = `${isSameDay ? '' : `${dateText(local, withYear || isLong)} `}${timeText(local)}`;
    return marked({ text, rounded: !secondsAt(calendar, clock).isInteger() });
  }

  private withExact(text: string, exact: () => string): string {
    return this.style === 'exact' ? `${text} (${exact()})` : text;
  }
}

/** The editor asks for each location and each expectation. To read all the tokens each time would take quadratic time. */
const inDecimals = new WeakMap<Model, boolean>();

function isInDecimals(model: Model): boolean {
  const { tokens } = model.tree;
  let found = model.dataUses.size > 0 || model.clock.calendar !== undefined;
  for (let i = 0; i < tokens.length && !found; i++)
    found = tokens.kind(i) === Kind.Number && tokens.text(i).includes('.');
  return found;
}

/** The style `auto` means decimals for a model that is written in decimals, reads data or has dates. */
export function notationOf(model: Model, style: NumberStyle): Notation {
  if (!inDecimals.has(model)) inDecimals.set(model, isInDecimals(model));
  const { name: clock, bound, calendar } = model.clock;
  return new Notation({ clock, bound, calendar }, style === 'auto' && inDecimals.get(model) ? 'decimal' : style);
}
