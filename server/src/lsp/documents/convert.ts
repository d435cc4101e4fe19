// The one place where offsets become LSP's positions.
import {
  type Diagnostic as LspDiagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Code, Diagnostic } from '../../syntax/diagnostic.js';
import type { Edit, Span } from '../../base/text.js';

const NEEDLESS: ReadonlySet<Code> = new Set(['never-enabled', 'empty-guard']);

export function toRange(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toSpan(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function toTextEdits(document: TextDocument, edits: readonly Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: toRange(document, edit), newText: edit.text }));
}

export function toWorkspaceEdit(document: TextDocument, edits: readonly Edit[]): WorkspaceEdit {
  return { changes: { [document.uri]: toTextEdits(document, edits) } };
}

export function toDiagnostic(document: TextDocument, found: Diagnostic): LspDiagnostic {
  const { code, message, related } = found;
  const links = related.map((link) => ({
    message: link.message,
    location: { uri: document.uri, range: toRange(document, link) },
  }));
  return {
    source: 'ptg',
    code,
    message,
    range: toRange(document, found),
    severity: found.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    ...(links.length > 0 && { relatedInformation: links }),
    ...(NEEDLESS.has(code) && { tags: [DiagnosticTag.Unnecessary] }),
  };
}
