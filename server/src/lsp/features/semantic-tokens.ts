import { type SemanticTokens, SemanticTokensBuilder, type ServerCapabilities } from 'vscode-languageserver';
import type { Span } from '../../base/text.js';
import { type Occurrence, occurrencesIn } from '../../ide/names.js';
import type { Model } from '../../model/names/model.js';
import { toSpan } from '../documents/convert.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

/** Standard types, which every theme already colours apart. The owners are modifiers too, for a user's own colours. */
const TYPES = {
  min: 'function',
  max: 'class',
  final: 'macro',
  const: 'enumMember',
  var: 'variable',
  clock: 'parameter',
  label: 'property',
  title: 'namespace',
};
const tokenTypes = Object.values(TYPES);
const tokenModifiers = ['declaration', 'min', 'max', 'final'];

export function semanticTokens(workspace: Workspace): ServerCapabilities {
  const { semanticTokens: handlers } = workspace.client.connection.languages;
  const tokensOf = (uri: string, span: (game: OpenGame) => Span): SemanticTokens => {
    const game = workspace.get(uri);
    return game ? tokensIn(game, span(game)) : { data: [] };
  };
  handlers.on(({ textDocument }) => tokensOf(textDocument.uri, () => ({ start: 0, end: Infinity })));
  handlers.onRange(({ textDocument, range }) => tokensOf(textDocument.uri, ({ document }) => toSpan(document, range)));
  return { semanticTokensProvider: { legend: { tokenTypes, tokenModifiers }, full: true, range: true } };
}

function kindOf(
  { space, name }: Occurrence,
  { locations, locationIndex, values }: Model,
): keyof typeof TYPES | undefined {
  if (space === 'location') return locations[locationIndex.get(name.text) ?? -1]?.owner;
  return space === 'value' ? values.get(name.text)?.kind : space;
}

function tokensIn({ document, analysis: { model } }: OpenGame, { start, end }: Span): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const declaration of model.tree.declarations) {
    if (declaration.end < start || declaration.start > end) continue;
    for (const occurrence of occurrencesIn(declaration, model.tree)) {
      const kind = kindOf(occurrence, model);
      if (!kind) continue;
      const { name, use } = occurrence;
      const { line, character } = document.positionAt(name.start);
      const modifiers = tokenModifiers.reduce(
        (bits, modifier, i) => (modifier === use || modifier === kind ? bits | (1 << i) : bits),
        0,
      );
      builder.push(line, character, name.end - name.start, tokenTypes.indexOf(TYPES[kind]), modifiers);
    }
  }
  return builder.build();
}
