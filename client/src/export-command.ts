import * as vscode from 'vscode';
import type { Answer, PageExport, Query } from '../../server/src/protocol.js';
import { fileName, type Link } from './link.js';

const ENDINGS: Record<PageExport['format'], string> = {
  timeline: '-timeline.svg',
  schedule: '-moves.csv',
  policy: '-policy.svg',
  varied: '-range.svg',
  svg: '.svg',
  csv: '.csv',
  pgfplots: '-chart.tex',
  tikz: '-graph.tex',
  dot: '.dot',
};

export async function exportFrom(link: Link, uri: vscode.Uri, order: PageExport): Promise<void> {
  try {
    const query: Query = order.format === 'varied' ? { kind: 'variedExport' } : { kind: 'export', order };
    const { text, note } = (await link.request('ptg/explore', { uri: link.keyOf(uri), query })) as Answer<'export'>;
    const folder =
      uri.scheme === 'untitled' ? vscode.workspace.workspaceFolders?.at(0)?.uri : vscode.Uri.joinPath(uri, '..');
    const defaultUri =
      folder && vscode.Uri.joinPath(folder, fileName(uri).replace(/\.ptg$/, '') + ENDINGS[order.format]);
    const target = await vscode.window.showSaveDialog({ title: 'Export', defaultUri });
    if (!target) return;
    await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
    void vscode.window.showInformationMessage(`Exported ${fileName(target)}. ${note ?? ''}`);
  } catch (error) {
    void vscode.window.showErrorMessage(`The export failed. ${(error as Error).message}`);
  }
}
