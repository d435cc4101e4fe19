import * as vscode from 'vscode';
import { SHOW_EXPLORER, type GameStatus } from '../../server/src/protocol.js';
import { LANGUAGE, type Link } from './link.js';

const LOOKS: Record<GameStatus['phase'], { icon: string; word: string; command: string }> = {
  solving: { icon: 'sync~spin', word: 'solving', command: 'ptg.cancel' },
  solved: { icon: 'check', word: 'solved', command: SHOW_EXPLORER },
  errors: { icon: 'error', word: 'errors', command: 'workbench.actions.view.problems' },
  stopped: { icon: 'debug-stop', word: 'stopped', command: 'ptg.solve' },
  unsolved: { icon: 'circle-large-outline', word: 'not solved', command: 'ptg.solve' },
  closed: { icon: 'circle-large-outline', word: 'closed', command: 'ptg.solve' },
};

/** Shows the class of the game in the active editor, and the solver's state. */
export function showStatusBar(link: Link): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('ptg.status', vscode.StatusBarAlignment.Left);
  item.name = 'Priced Timed Games';
  const update = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    const status = document?.languageId === LANGUAGE ? link.statusOf(document.uri) : undefined;
    if (!status) return item.hide();
    const { phase, stale, gameClass, detail } = status;
    const { icon, word, command } = LOOKS[phase];
    const state = stale && phase === 'unsolved' ? 'stale' : stale ? `${word}, stale` : word;
    item.text = `$(${icon}) PTG: ${[gameClass, state].filter(Boolean).join(' · ')}`;
    item.tooltip = phase === 'solving' ? 'Solving. Click to cancel.' : detail;
    item.command = command;
    item.backgroundColor =
      stale || phase === 'stopped' ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
    item.show();
  };
  return vscode.Disposable.from(item, link.onStatus(update), vscode.window.onDidChangeActiveTextEditor(update));
}
