import { diagnostic, type Diagnostic, type Fix, relatedAt, replace } from '../diagnostic.js';
import type { Model } from '../model/model.js';
import { nearest } from '../nearest.js';
import type { Name } from '../syntax/tree.js';
import { addDeclaration } from './new-declaration.js';

interface Uses {
  readonly names: Name[];
  /** An edge leaves this location, or an update sets this value. */
  active: boolean;
}

/** Looking for near names takes a pass over all of them, so only the first few unknown ones get fixes. */
const MOST_WITH_FIXES = 50;
const MOST_LINKS = 20;

/** Collects the uses of undeclared names, and reports each name once. */
export class UnknownNames {
  private readonly locations = new Map<string, Uses>();
  private readonly values = new Map<string, Uses>();

  constructor(private readonly model: Model) {}

  location(name: Name, end: 'source' | 'target'): void {
    note(this.locations, name, end === 'source');
  }

  value(name: Name, assigned = false): void {
    note(this.values, name, assigned);
  }

  diagnostics(): Diagnostic[] {
    const { tree, locationIndex, values } = this.model;
    // The name of a second clock, or one in a line that could not be read, has had its message.
    const excused = new Set<string>();
    for (const declaration of this.locations.size + this.values.size > 0 ? tree.declarations : []) {
      if (declaration.kind === 'clock') excused.add(declaration.name.text);
      const next = tree.tokens.before(declaration.start) + 2;
      if (declaration.kind === 'garbage' && tree.tokens.end(next) <= declaration.end)
        excused.add(tree.tokens.text(next));
    }
    const declare = (line: string, ...like: Parameters<typeof addDeclaration>[2]): Fix => {
      return { title: `Declare '${line}'`, edits: [addDeclaration(tree, line, like)] };
    };
    const report = (
      all: Map<string, Uses>,
      what: string,
      known: () => Iterable<string>,
      declarations: (name: string, active: boolean) => Fix[],
    ): Diagnostic[] =>
      [...all]
        .filter(([name]) => !excused.has(name))
        .map(([name, { names, active }], i) => {
          const near = i < MOST_WITH_FIXES ? nearest(name, known()) : [];
          const changes = near.map((other) => ({
            title: `Change to '${other}'`,
            edits: names.map((use) => replace(use, other)),
          }));
          const fixes = i < MOST_WITH_FIXES ? [...changes, ...declarations(name, active)] : [];
          const related = names.slice(1, MOST_LINKS).map((use) => relatedAt(use, 'Also used here'));
          const hint = near.length > 0 ? ` Did you mean '${near.join("' or '")}'?` : '';
          return diagnostic('unknown-name', names[0], `There is no ${what} named '${name}'.${hint}`, {
            fixes,
            related,
          });
        });
    return [
      ...report(
        this.locations,
        'location',
        () => locationIndex.keys(),
        (name, active) =>
          (active ? ['min', 'max'] : ['final', 'min', 'max']).map((owner) => declare(`${owner} ${name}`, 'location')),
      ),
      ...report(
        this.values,
        'constant, variable or clock',
        () => values.keys(),
        (name, active) => [
          ...(active ? [] : [declare(`const ${name} = 1`, 'game', 'const')]),
          declare(`var ${name}: 0..1`, 'game', 'const', 'clock', 'var'),
        ],
      ),
    ];
  }
}

function note(all: Map<string, Uses>, name: Name, active: boolean): void {
  const uses = all.get(name.text) ?? { names: [], active };
  uses.names.push(name);
  uses.active ||= active;
  all.set(name.text, uses);
}
