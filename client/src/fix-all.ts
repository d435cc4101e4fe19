import * as vscode from 'vscode';
import type { Link } from './link.js';

export async function fixAll(link: Link, uri: vscode.Uri): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const { version } = document;
  const edit = await link.editOfAction(uri, vscode.CodeActionKind.SourceFixAll.append('ptg').value);
  if (document.version !== version) return fixAll(link, uri);
  if (edit) await vscode.workspace.applyEdit(edit);
  else void vscode.window.showInformationMessage('No problem here has a fix with one reading only.');
}
