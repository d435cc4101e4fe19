import type { InlayHint, InlayHintParams, ServerCapabilities } from 'vscode-languageserver';
import { valueDetail } from '../../ide/completion.js';
import type { Value } from '../../model/names/model.js';
import type { Expression } from '../../syntax/tree.js';
import { Rational } from '../../math/rational.js';
import { toSpan } from '../documents/convert.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

export function inlayHints(workspace: Workspace): ServerCapabilities {
  workspace.client.connection.languages.inlayHint.on(workspace.about(hintsIn));
  return { inlayHintProvider: true };
}

function partsOf(value: Value): (Expression | undefined)[] {
  if (value.kind === 'var') return [value.declaration.low, value.declaration.high];
  return [value.kind === 'const' ? value.declaration.value : value.declaration?.bound];
}

/** Shows what a constant, a range or the clock's bound comes to, where the text does not say. */
function hintsIn({ document, analysis: { model } }: OpenGame, { range }: InlayHintParams): InlayHint[] {
  const { start, end } = toSpan(document, range);
  const isPlain = (part: Expression | undefined): boolean => {
    const text = part ? model.tree.text.slice(part.start, part.end).replace(/\s/g, '') : '0';
    const value = Rational.parse(text);
    return value !== undefined && (!text.includes('/') || value.toString() === text);
  };
  return [...model.values.values()].flatMap((value) => {
    const parts = partsOf(value);
    const offset = parts.at(-1)?.end ?? -1;
    const detail = valueDetail(value).replace(/^<?= /, '');
    if (offset < start || offset > end || !detail || parts.every(isPlain)) return [];
    return [{ position: document.positionAt(offset), label: `= ${detail}`, paddingLeft: true }];
  });
}
