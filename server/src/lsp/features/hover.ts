import { type Hover, MarkupKind, type ServerCapabilities } from 'vscode-languageserver';
import type { Span } from '../../base/text.js';
import { valueDetail } from '../../ide/completion.js';
import { KEYWORD_HELP } from '../../ide/keywords.js';
import { occurrenceAt } from '../../ide/names.js';
import type { Value } from '../../model/names/model.js';
import { Kind, Role } from '../../syntax/tokens.js';
import { declarationBefore, type Tree } from '../../syntax/tree.js';
import type { Client } from '../documents/client.js';
import { toRange } from '../documents/convert.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';
import { edgeHover } from './hovers/edge.js';
import { locationHover } from './hovers/location.js';
import { block } from './hovers/markdown.js';

type Found = [span: Span, paragraphs: string[] | Promise<string[]>];

export function hover(workspace: Workspace): ServerCapabilities {
  const { client } = workspace;
  client.connection.onHover(
    workspace.about(async (game, { position }): Promise<Hover | null> => {
      const { document } = game;
      const { version } = document;
      const found = subjectAt(client, game, document.offsetAt(position));
      if (!found) return null;
      const range = toRange(document, found[0]);
      const value = (await found[1]).join('\n\n');
      // An edit in the meantime could have made the values stale.
      return document.version === version ? { range, contents: { kind: MarkupKind.Markdown, value } } : null;
    }),
  );
  return { hoverProvider: true };
}

function subjectAt(client: Client, game: OpenGame, offset: number): Found | undefined {
  const { tree, locations, locationIndex, values } = game.analysis.model;
  const { tokens } = tree;
  const { name, space } = occurrenceAt(tree, offset) ?? {};
  if (name && space === 'location') {
    const location = locations[locationIndex.get(name.text) ?? -1];
    return location && [name, locationHover(client, game, location)];
  }
  if (name && space === 'value') {
    const value = values.get(name.text);
    return value && [name, valueHover(name.text, value)];
  }
  const token = tokens.before(offset + 1);
  const help = token >= 0 && offset < tokens.end(token) ? keywordHelp(tree, token) : undefined;
  if (help) return [tokens.span(token), [help]];
  const declaration = declarationBefore(tree, offset);
  return declaration?.kind === 'edge' && offset < declaration.end
    ? [declaration, edgeHover(game, declaration)]
    : undefined;
}

function keywordHelp({ tokens }: Tree, token: number): string | undefined {
  if (tokens.kind(token) === Kind.Symbol) return KEYWORD_HELP.get(tokens.text(token));
  if (tokens.role(token) === Role.Function) return KEYWORD_HELP.get(`${tokens.word(token)}(`);
  if (tokens.role(token) !== Role.Keyword) return undefined;
  const endsByMax = tokens.word(token - 1) === 'by' && tokens.role(token - 1) === Role.Keyword;
  return KEYWORD_HELP.get(endsByMax ? 'by' : tokens.word(token));
}

function valueHover(name: string, value: Value): string[] {
  const detail = valueDetail(value);
  if (value.kind === 'const') return [block(`const ${name} ${detail}`)];
  if (value.kind === 'clock')
    return [block(`clock ${name} ${detail}`), 'The clock. It grows while a player waits, and only a reset lowers it.'];
  return [
    block(`var ${name}${detail && `: ${detail}`}`),
    ...(value.range ? [`A whole number that starts at ${value.range.initial}.`] : []),
  ];
}
