import { type FoldingRange, FoldingRangeKind, type ServerCapabilities } from 'vscode-languageserver';
import type { Span } from '../../base/text.js';
import type { OpenGame } from '../documents/open-game.js';
import type { Workspace } from '../documents/workspace.js';

export function folding(workspace: Workspace): ServerCapabilities {
  workspace.client.connection.onFoldingRanges(workspace.about(rangesOf));
  return { foldingRangeProvider: true };
}

/** Runs of comments, runs of declarations without a gap, and declarations of several lines. */
function rangesOf({ document, analysis }: OpenGame): FoldingRange[] {
  const { tokens, declarations } = analysis.model.tree;
  const linesOf = ({ start, end }: Span): FoldingRange => ({
    startLine: document.positionAt(start).line,
    endLine: document.positionAt(end).line,
  });
  const runs = (spans: readonly Span[]): FoldingRange[] => {
    const found: FoldingRange[] = [];
    for (const next of spans.map(linesOf)) {
      const last = found.at(-1);
      if (last && next.startLine <= last.endLine + 1) last.endLine = next.endLine;
      else found.push(next);
    }
    return found;
  };
  const ownLine = tokens.comments.filter(({ start }) => {
    const before = tokens.before(start);
    return before < 0 || document.positionAt(tokens.end(before)).line < document.positionAt(start).line;
  });
  const comments = runs(ownLine).map((range) => ({ ...range, kind: FoldingRangeKind.Comment }));
  // An editor folds one range at a line, so the widest comes last and wins.
  const all = [...declarations.map(linesOf), ...comments, ...runs(declarations)].filter(
    ({ startLine, endLine }) => endLine > startLine,
  );
  return [...new Map(all.map((range) => [range.startLine, range])).values()].sort((a, b) => a.startLine - b.startLine);
}
