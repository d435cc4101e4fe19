// Where names stand in a tree, and how to change one.
import type { Analysis } from '../model/analysis.js';
import { applyEdits, type Edit, replace } from '../base/text.js';
import { addDeclaration } from '../model/names/new-declaration.js';
import { isName } from '../syntax/lexer.js';
import { Kind, Role } from '../syntax/tokens.js';
import { type Declaration, declarationBefore, expressionsOf, type Name, namesIn, type Tree } from '../syntax/tree.js';
import { skim } from './skim.js';

export interface Occurrence {
  readonly name: Name;
  /** Equal names in different spaces have nothing to do with one another. */
  readonly space: 'location' | 'value' | 'label' | 'title';
  readonly use: 'declaration' | 'read' | 'write';
}

/** In the order of the text. */
export function occurrencesIn(declaration: Declaration, { tokens }: Tree): Occurrence[] {
  const found = new Map<number, Occurrence>();
  const add = (name: Name | undefined, space: Occurrence['space'], use: Occurrence['use']): void => {
    if (name && !found.has(name.start)) found.set(name.start, { name, space, use });
  };
  if (declaration.kind === 'edge') {
    add(declaration.label, 'label', 'declaration');
    add(declaration.from, 'location', 'read');
    add(declaration.to, 'location', 'read');
    for (const { name } of declaration.updates ?? []) add(name, 'value', 'write');
  } else if (declaration.kind !== 'garbage') {
    add(
      declaration.name,
      declaration.kind === 'game' ? 'title' : declaration.kind === 'location' ? 'location' : 'value',
      'declaration',
    );
  }
  for (const expression of expressionsOf(declaration))
    for (const name of namesIn(expression)) add(name, 'value', 'read');
  // The parts that could not be read still hold names, which a rename must not leave behind.
  for (
    let i = declaration.faulty ? tokens.before(declaration.start) + 1 : tokens.length;
    i < tokens.length && tokens.start(i) < declaration.end;
    i++
  ) {
    if (tokens.kind(i) !== Kind.Name || tokens.role(i) !== Role.None) continue;
    add(
      { kind: 'name', text: tokens.text(i), ...tokens.span(i) },
      declaration.kind === 'garbage' ? 'location' : 'value',
      'read',
    );
  }
  return [...found.values()].sort((a, b) => a.name.start - b.name.start);
}

export function occurrenceAt(tree: Tree, offset: number): Occurrence | undefined {
  const declaration = declarationBefore(tree, offset);
  return (
    declaration && occurrencesIn(declaration, tree).findLast(({ name }) => name.start <= offset && offset <= name.end)
  );
}

export function occurrencesOf(tree: Tree, space: Occurrence['space'], text: string): Occurrence[] {
  const { tokens } = tree;
  const holders = new Set<Declaration | undefined>();
  for (let i = tokens.texts.indexOf(text); i >= 0; i = tokens.texts.indexOf(text, i + 1))
    holders.add(declarationBefore(tree, tokens.start(i)));
  return [...holders]
    .flatMap((holder) => (holder ? occurrencesIn(holder, tree) : []))
    .filter((other) => other.space === space && other.name.text === text);
}

const TAKEN = {
  location: 'a location',
  value: 'a constant, a variable or the clock',
  label: 'an edge',
  title: 'the game',
};

/** The edits of a rename, or the reason for refusing it. */
export function rename({ model, diagnostics }: Analysis, { name, space }: Occurrence, wanted: string): Edit[] | string {
  const { tree, clock } = model;
  const text = wanted.trim().normalize('NFC');
  if (text === name.text) return [];
  if (!isName(text)) {
    return `'${wanted}' cannot be a name. A name has letters, digits, _ and ', does not start with a digit, and is not a reserved word.`;
  }
  if (occurrencesOf(tree, space, text).length > 0 || (space === 'value' && text === clock.name)) {
    return `'${text}' is already the name of ${TAKEN[space]}.`;
  }
  const uses = occurrencesOf(tree, space, name.text);
  const edits = uses.map((use) => replace(use.name, text));
  if (space === 'value' && name.text === clock.name && !clock.declaration)
    edits.unshift(addDeclaration(tree, `clock ${text}`, ['game']));

  // A name such as TRUE would take over the places where it is a keyword now.
  const after = skim(applyEdits(tree.text, edits), model.limits);
  const isSame =
    after.diagnostics.length <= diagnostics.length &&
    occurrencesOf(after.model.tree, space, text).length === edits.length;
  return isSame ? edits : `'${text}' would be read as a keyword somewhere in this file.`;
}
