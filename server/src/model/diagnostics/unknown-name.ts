import { diagnostic, type Diagnostic, type Fix, relatedAt } from '../../syntax/diagnostic.js';
import { replace } from '../../base/text.js';
import type { Model, Value } from '../names/model.js';
import { nearest } from '../../base/nearest.js';
import { USUAL_CLOCKS } from '../repair/clock.js';
import { type Declaration, expressionsOf, type Name, namesIn } from '../../syntax/tree.js';
import { addDeclaration } from '../names/new-declaration.js';

/** Whether a constant, a variable or the clock could stand in some place. */
export type Fits = (value: Value) => boolean;

interface Uses {
  readonly names: Name[];
  /** An edge leaves this location, or an update sets this value. */
  active: boolean;
  readonly fits: Fits[];
}

/** Looking for near names takes a pass over all of them, so only the first few unknown ones get fixes. */
const MOST_WITH_FIXES = 50;
const MOST_LINKS = 20;

/** Collects the uses of undeclared names, and reports each name once. */
export class UnknownNames {
  private readonly locations = new Map<string, Uses>();
  private readonly values = new Map<string, Uses>();
  private ownClock: string | null | undefined;

  constructor(private readonly model: Model) {}

  location(name: Name, end: 'source' | 'target'): void {
    note(this.locations, name, end === 'source');
  }

  value(name: Name, fits: Fits, assigned = false): void {
    note(this.values, name, assigned).fits.push(fits);
  }

  /** Whether the file never speaks of the default clock, and calls it by this name in several places instead. */
  isClockThroughout(name: string): boolean {
    const { clock, tree, values } = this.model;
    if (this.ownClock === undefined) {
      const expressions =
        clock.declaration || tree.tokens.texts.includes(clock.name) ? [] : tree.declarations.flatMap(expressionsOf);
      const uses = expressions.flatMap((expression) => [...new Set(namesIn(expression).map(({ text }) => text))]);
      const usual = uses.filter((used) => !values.has(used) && USUAL_CLOCKS.test(used));
      this.ownClock = usual.length > 1 && usual.every((used) => used === usual[0]) ? usual[0] : null;
    }
    return name === this.ownClock;
  }

  diagnostics(): Diagnostic[] {
    if (this.locations.size + this.values.size === 0) return [];
    const { tree } = this.model;
    // The name of a second clock, or one in a line that could not be read, has had its message.
    const excused = new Set<string>();
    for (const declaration of tree.declarations) {
      if (declaration.kind === 'clock') excused.add(declaration.name.text);
      if (declaration.kind !== 'garbage') continue;
      const second = tree.tokens.before(declaration.start) + 2;
      if (tree.tokens.end(second) <= declaration.end) excused.add(tree.tokens.text(second));
    }
    const unexcused = (all: Map<string, Uses>): [string, Uses][] => [...all].filter(([name]) => !excused.has(name));
    return [
      ...unexcused(this.locations).map(([name, uses], i) => this.unknownLocation(name, uses, i < MOST_WITH_FIXES)),
      ...unexcused(this.values).map(([name, uses], i) => this.unknownValue(name, uses, i < MOST_WITH_FIXES)),
    ];
  }

  private unknownLocation(name: string, uses: Uses, withFixes: boolean): Diagnostic {
    const message = `There is no location named '${name}'.`;
    if (!withFixes) return report(uses, message, [], []);
    const owners = uses.active ? ['min', 'max'] : ['final', 'min', 'max'];
    const declarations = owners.map((owner) => this.declare(`${owner} ${name}`, 'location'));
    return report(uses, message, nearest(name, this.model.locationIndex.keys()), declarations);
  }

  private unknownValue(name: string, uses: Uses, withFixes: boolean): Diagnostic {
    const { values, clock } = this.model;
    if (this.isClockThroughout(name)) {
      const message = `The clock is called ${clock.name} unless it is declared, and '${name}' is not.`;
      const found = report(uses, message, [clock.name], [this.declare(`clock ${name}`, 'game')]);
      return { ...found, message: `${message} Add the line 'clock ${name}'.`, fixes: found.fixes.toReversed() };
    }
    const message = `There is no constant, variable or clock named '${name}'.`;
    if (!withFixes) return report(uses, message, [], []);
    const fitting = [...values].flatMap(([other, value]) => (uses.fits.every((fits) => fits(value)) ? [other] : []));
    const constant = uses.active ? [] : [this.declare(`const ${name} = 1`, 'game', 'const')];
    const variable = this.declare(`var ${name}: 0..1`, 'game', 'const', 'clock', 'var');
    return report(uses, message, nearest(name, fitting), [...constant, variable]);
  }

  private declare(line: string, ...after: Declaration['kind'][]): Fix {
    return { title: `Declare '${line}'`, edits: [addDeclaration(this.model.tree, line, after)] };
  }
}

function report({ names }: Uses, message: string, near: readonly string[], declarations: readonly Fix[]): Diagnostic {
  const changes = near.map((other) => ({
    title: `Change to '${other}'`,
    edits: names.map((use) => replace(use, other)),
  }));
  const related = names.slice(1, MOST_LINKS).map((use) => relatedAt(use, 'Also used here'));
  const hint = near.length > 0 ? ` Did you mean '${near.join("' or '")}'?` : '';
  return diagnostic('unknown-name', names[0], message + hint, { fixes: [...changes, ...declarations], related });
}

function note(all: Map<string, Uses>, name: Name, active: boolean): Uses {
  const uses = all.get(name.text) ?? { names: [], active, fits: [] };
  uses.names.push(name);
  uses.active ||= active;
  all.set(name.text, uses);
  return uses;
}
