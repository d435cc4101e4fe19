import * as vscode from 'vscode';
import { SAMPLES } from './samples.js';
import { LANGUAGE } from './documents.js';

const TEMPLATE = `// Min pays \`rate\` for each unit of time and \`cost\` for each edge, and wants to reach a final location cheaply.
// Hover a location to see its value. After a change, save, or click the line above \`clock\`.
clock x <= 2

min start rate 1
max choice rate -2
final goal

start -> choice when x >= 1
start -> goal cost 3
choice -> goal when x <= 2 cost 1
`;

/** Opens a text as a new file without a name, which the user may change and save anywhere. */
export async function openAsNew(content: string): Promise<void> {
  await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: LANGUAGE, content }),
    vscode.ViewColumn.One,
  );
}

export function newGame(): Promise<void> {
  return openAsNew(TEMPLATE);
}

export async function openSample(extension: vscode.Uri, name: string | undefined): Promise<void> {
  const items = Object.entries(SAMPLES).map(([label, detail]) => ({ label, detail }));
  const picked =
    items.find(({ label }) => label === name) ??
    (await vscode.window.showQuickPick(items, { title: 'Open a sample', matchOnDetail: true }));
  if (!picked) return;
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, 'samples', `${picked.label}.ptg`));
  await openAsNew(new TextDecoder().decode(bytes));
}
