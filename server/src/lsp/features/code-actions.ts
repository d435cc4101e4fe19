import { type CodeAction, CodeActionKind, type CodeActionParams, type ServerCapabilities } from 'vscode-languageserver';
import { count } from '../../base/plurals.js';
import type { Diagnostic, Fix } from '../../syntax/diagnostic.js';
import type { Edit } from '../../base/text.js';
import { toDiagnostic, toSpan, toWorkspaceEdit } from '../documents/convert.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.ptg`;

export function codeActions(workspace: Workspace): ServerCapabilities {
  workspace.client.connection.onCodeAction(workspace.about(actionsFor));
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } };
}

function certainFix({ fixes }: Diagnostic): Fix | undefined {
  return fixes.length === 1 && fixes[0].certain ? fixes[0] : undefined;
}

function actionsFor({ document, diagnostics }: OpenGame, { range, context: { only } }: CodeActionParams): CodeAction[] {
  const { start, end } = toSpan(document, range);
  const here = diagnostics.filter((found) => found.start <= end && start <= found.end);
  const actions = here.flatMap((found) =>
    found.fixes.map((fix, i): CodeAction => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(document, found)],
      isPreferred: i === 0,
      edit: toWorkspaceEdit(document, fix.edits),
    })),
  );

  const certain: Fix[] = [];
  let last: Edit | undefined;
  for (const fix of diagnostics.flatMap((found) => certainFix(found) ?? [])) {
    if (last && fix.edits[0].start < last.end) continue;
    certain.push(fix);
    last = fix.edits.at(-1);
  }
  if (certain.length > 0) {
    const title = `Apply every unambiguous fix (${count(certain.length, 'problem')})`;
    actions.push({
      title,
      kind: FIX_ALL,
      edit: toWorkspaceEdit(
        document,
        certain.flatMap((fix) => fix.edits),
      ),
    });
  }
  return actions.filter(({ kind = '' }) => !only || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)));
}
