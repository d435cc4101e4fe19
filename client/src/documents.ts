import * as vscode from 'vscode';

export const LANGUAGE = 'ptg';

/**
 * Whether a document is a game that the user works on. A read-only copy from elsewhere, such as Git's old version in a
 * diff, is not: it would repeat the file's warnings, and show other values under the file's name.
 */
export function isLiveGame({ languageId, uri: { scheme } }: vscode.TextDocument): boolean {
  if (languageId !== LANGUAGE) return false;
  if (scheme === 'file' || scheme === 'untitled' || vscode.workspace.fs.isWritableFileSystem(scheme)) return true;
  return vscode.workspace.workspaceFolders?.some(({ uri }) => uri.scheme === scheme) ?? false;
}
