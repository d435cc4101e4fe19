import * as vscode from 'vscode';

/** A notification cuts off a longer text. */
const LONGEST_SHOWN = 500;

export async function showExact(exact: string): Promise<void> {
  if (exact.length > LONGEST_SHOWN) {
    const document = await vscode.workspace.openTextDocument({ language: 'plaintext', content: exact });
    await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  } else if (await vscode.window.showInformationMessage(`Exactly ${exact}`, 'Copy')) {
    await vscode.env.clipboard.writeText(exact);
  }
}
