// The text format of Julie Parreaux's solver: a title, then the sections `States` and `Transitions`.
import type { Budget } from '../base/budget.js';
import { Rational } from '../math/rational.js';
import { fail, type Findings, type ForeignPlace, excerptOf, type Source } from './common/findings.js';
import { Manuscript } from './common/manuscript.js';
import { Names, validName } from './common/names.js';
import type { ImportOptions, ImportResult } from './common/result.js';

interface Row {
  /** With single spaces, and none at the ends. */
  readonly text: string;
  readonly place: ForeignPlace;
}

const STATE = /^(\S+) (min|max|target) ((?:- )?\S+)(?: ((?:- )?\S+))?$/i;
const TRANSITION = /^(\S+) ((?:- )?[^\s[(]+) ?([[(]) ?([^\s,]+) ?, ?([^\s\])]+) ?([\])]) ?(true|false) (\S+)$/i;

export function isParreaux(text: string): boolean {
  return /^[^\S\r\n]*states[^\S\r\n]*(?:[:;][^\S\r\n]*)?$/im.test(text);
}

export function importParreaux(
  model: Source,
  options: ImportOptions,
  findings: Findings,
  budget: Budget,
): ImportResult {
  const { title, states, transitions } = sectionsOf(model);
  if (options.goal !== undefined || options.queries || options.query !== undefined)
    findings.notes.add("The goal that was given is not used: in this format, the goal is the states marked 'Target'.");
  if (options.price !== undefined)
    findings.notes.add('The price that was given is not used: this format has no variables.');
  const listing = new Manuscript(model.at(0), findings, budget);
  const writer = new Writer(listing, options, findings);
  listing.comment(
    "Imported from Parreaux's text format.",
    title.slice(1).reduce((all, { text }) => `${all}\n${text}`, ''),
  );
  if (title.length > 0) listing.add(`game ${validName(title[0].text)}`);
  listing.add(options.bound === undefined ? 'clock x' : `clock x <= ${options.bound}`);
  listing.add('');
  for (const row of states) findings.attempt(() => writer.state(row));
  listing.add('');
  for (const row of transitions) findings.attempt(() => writer.transition(row));
  if (states.length === 0) findings.refuse(model.at(0), "No state: the section 'States' is empty.");
  return !findings.isRefused && listing.check() ? listing.imported() : findings.refused();
}

function sectionsOf(model: Source): Record<'title' | 'states' | 'transitions', Row[]> {
  const sections = { title: [] as Row[], states: [] as Row[], transitions: [] as Row[] };
  let section = sections.title;
  for (const { 0: line, index } of model.text.matchAll(/\S[^\r\n]*/g)) {
    const text = line
      .replace(/\s+/g, ' ')
      .replace(/[−–]/g, '-')
      .replace(/ ?; ?$| $/, '');
    if (/^states ?:?$/i.test(text)) section = sections.states;
    else if (/^transitions ?:?$/i.test(text)) section = sections.transitions;
    else if (text) section.push({ text, place: model.at(index) });
  }
  return sections;
}

class Writer {
  private readonly names = new Names();
  private readonly states = new Map<string, { name: string; isTarget: boolean }>();

  constructor(
    private readonly listing: Manuscript,
    private readonly options: ImportOptions,
    private readonly findings: Findings,
  ) {}

  state({ text, place }: Row): void {
    const label = text.split(' ')[0];
    if (this.states.has(label)) fail(place, `The state ${excerptOf(label)} is declared twice.`);
    const match = STATE.exec(text);
    const owner = match?.[2].toLowerCase();
    const name = this.names.claim(label);
    this.states.set(label, { name, isTarget: owner === 'target' });
    if (name !== label) this.findings.notes.add(`The state ${excerptOf(label)} is named '${name}'.`);
    if (!match || (owner !== 'target' && match[4]))
      fail(place, `Expected a state, as in 'l0 Min 2' or 'lf Target 0 1/2', but found ${excerptOf(text)}.`);
    if (owner !== 'target') {
      const rate = this.whole(match[3], place);
      return void this.listing.add(`${owner} ${name} rate ${this.options.time ? 1 : rate}`, place);
    }
    const cost = this.number(match[4] ?? '0', place);
    if (!this.number(match[3], place).isZero()) {
      this.findings.notes.add(
        `The weight ${match[3]} of the target ${excerptOf(label)} has no effect, as in Parreaux's solver. ` +
          'A final cost is a second number after it.',
      );
    }
    this.listing.add(`final ${name}${cost.isZero() ? '' : ` cost ${cost.toString()}`}`, place);
  }

  transition({ text, place }: Row): void {
    const match = TRANSITION.exec(text);
    if (!match) fail(place, `Expected a transition, as in 'l0 2 [0,1) false lf', but found ${excerptOf(text)}.`);
    const [, origin, weight, opening, low, high, closing, reset, destination] = match;
    const [from, to] = [origin, destination].map(
      (label) => this.states.get(label) ?? fail(place, `The state ${excerptOf(label)} is not declared.`),
    );
    const [cost, start, end] = [weight, low, high].map((part) => this.whole(part, place));
    const interval = `${opening}${start}, ${end}${closing}`;
    const parts = [
      `${from.name} -> ${to.name} when x ${interval === `[${end}, ${end}]` ? `= ${end}` : `in ${interval}`}`,
    ];
    if (cost !== '0') parts.push(`cost ${cost}`);
    if (reset.toLowerCase() === 'true') parts.push('do x := 0');
    if (!from.isTarget) return void this.listing.add(parts.join(' '), place);
    this.findings.notes.add(
      `Play ends in the target ${excerptOf(origin)}, so the transitions that leave it are comments.`,
    );
    this.listing.comment(parts.join(' '));
  }

  private number(text: string, place: ForeignPlace): Rational {
    if (text.includes(' '))
      this.findings.notes.add(`${excerptOf(text)} is read as a negative number. Parreaux's solver reads it as 0.`);
    return Rational.parse(text.replace(' ', '')) ?? fail(place, `Expected a number, but found ${excerptOf(text)}.`);
  }

  /** Her reader cuts a fraction short here, so the file's meaning would be in doubt. */
  private whole(text: string, place: ForeignPlace): string {
    const value = this.number(text, place);
    if (!value.isInteger())
      fail(place, `A fraction, ${excerptOf(text)}: in this format, only a final cost can be one.`);
    return value.toString();
  }
}
