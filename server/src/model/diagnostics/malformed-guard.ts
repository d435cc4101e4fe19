import { diagnostic, type Diagnostic } from '../../syntax/diagnostic.js';
import { replace, type Span } from '../../base/text.js';
import type { Model } from '../names/model.js';
import type { Place } from '../repair/draft.js';
import { isCertain, Mender, type Repair } from '../repair/search.js';
import { type Expression, namesIn } from '../../syntax/tree.js';

/** Explains guards and invariants that cannot be read as written, with the readings that are likely as fixes. */
export class MalformedGuards {
  private readonly mender: Mender;
  private clocks: Set<string> | undefined;

  constructor(private readonly model: Model) {
    this.mender = new Mender(model);
  }

  /** `fault` is the first that reading the guard met. Returns undefined if undeclared names are all that is wrong. */
  explain(guard: Expression, fault: Diagnostic, place: Place): Diagnostic | undefined {
    const { text, tokens, declarations } = this.model.tree;
    if (guard.start === guard.end) {
      const keyword = tokens.before(guard.start);
      const word = text.slice(tokens.start(keyword), guard.end);
      const fixes = [
        { title: `Remove '${word}'`, edits: [replace({ start: tokens.end(keyword - 1), end: guard.end }, '')] },
      ];
      return diagnostic('malformed-guard', tokens.span(keyword), `A condition is missing after '${word}'.`, { fixes });
    }
    if (fault.code === 'unknown-name') {
      const clocks = (this.clocks ??= new Set(
        declarations.flatMap((other) => (other.kind === 'clock' ? [other.name.text] : [])),
      ));
      if (namesIn(guard).some((name) => clocks.has(name.text) && !this.model.values.has(name.text))) return undefined;
    }

    const repairs = this.mender.repairsOf(text.slice(guard.start, guard.end), place);
    if (repairs.length === 0)
      return fault.code === 'unknown-name' ? undefined : diagnostic('malformed-guard', fault, fault.message);
    const shown = repairs.map((repair) => `'${repair.text.replace(/\s+/g, ' ')}'`);
    const fixes = repairs.map((repair, i) => ({
      title: `Change to ${shown[i]}`,
      edits: [replace(guard, repair.text)],
      certain: isCertain(repairs),
    }));
    const first = tokens.before(guard.start) + 1;
    const comma = first + tokens.texts.slice(first, tokens.before(guard.end)).indexOf(':=') - 2;
    if (comma > first && tokens.text(comma) === ',') {
      fixes.unshift({
        title: "Start the updates with 'do'",
        edits: [replace(tokens.span(comma), ' do')],
        certain: false,
      });
    }
    const causes = [...new Set(repairs[0].steps.map(({ message }) => message))].join(' ');
    return diagnostic(
      'malformed-guard',
      this.placeOf(repairs[0], guard),
      `${causes} Did you mean ${shown.join(' or ')}?`,
      { fixes },
    );
  }

  /** What the first step changes. Where it only adds something, the token next to that. */
  private placeOf({ steps }: Repair, guard: Span): Span {
    const { text, tokens } = this.model.tree;
    const edit = steps[0].edits.reduce((a, b) => (b.start < a.start ? b : a));
    const [start, end] = [guard.start + edit.start, guard.start + edit.end];
    const changed = text.slice(start, end);
    if (changed.trim() !== '')
      return { start: end - changed.trimStart().length, end: start + changed.trimEnd().length };
    const next = tokens.before(end) + 1;
    return tokens.span(tokens.start(next) === end && end < guard.end ? next : next - 1);
  }
}
