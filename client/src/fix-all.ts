import * as vscode from 'vscode';

export async function fixAll(uri: vscode.Uri): Promise<void> {
  const kind = vscode.CodeActionKind.SourceFixAll.append('ptg').value;
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    uri,
    new vscode.Range(0, 0, 0, 0),
    kind,
  );
  const edit = actions.at(0)?.edit;
  if (edit) await vscode.workspace.applyEdit(edit);
  else void vscode.window.showInformationMessage('No problem here has a fix with one reading only.');
}
