import * as vscode from 'vscode';
import type { LanguageClientOptions } from 'vscode-languageclient';
import { type InitializationOptions, SHOW_EXACT, type Theme } from '../../server/src/protocol.js';
import { isLiveGame, LANGUAGE } from './documents.js';

export function theme(): Theme {
  const { kind } = vscode.window.activeColorTheme;
  return kind === vscode.ColorThemeKind.Light || kind === vscode.ColorThemeKind.HighContrastLight ? 'light' : 'dark';
}

export function clientOptions(): LanguageClientOptions {
  return {
    documentSelector: [{ language: LANGUAGE }],
    markdown: { isTrusted: { enabledCommands: [SHOW_EXACT] } },
    initializationOptions: (): InitializationOptions => ({
      explorer: true,
      files: true,
      theme: theme(),
      trusted: vscode.workspace.isTrusted,
    }),
    // The server says nothing about a document that it was never told to open.
    middleware: {
      didOpen: async (document, next) => (isLiveGame(document) ? next(document) : undefined),
    },
  };
}
