// Imports point down: math ← game ← solver, language ← formats ← lsp, cli.
const source = (...folders) => `^server/src/(${folders.join('|')})`;
const only = (name, from, allowed) => ({
  name,
  severity: 'error',
  from: { path: from },
  to: { path: '^(server|client)/', pathNot: [from, ...allowed] },
});
const core = ['math', 'game', 'solver', 'language', 'formats'];

module.exports = {
  forbidden: [
    only('math-is-lowest', source('math'), []),
    only('game-knows-math', source('game'), [source('math')]),
    only('solver-knows-no-text', source('solver'), [source('math', 'game')]),
    only('language-knows-no-solver', source('language'), [source('math', 'game')]),
    only('formats-know-no-front-end', source('formats'), [source(...core)]),
    only('library-knows-no-front-end', source('index'), [source(...core)]),
    only('lsp-knows-no-cli', source('lsp'), [source(...core, 'protocol')]),
    {
      name: 'protocol-carries-no-code',
      severity: 'error',
      from: { path: source('protocol') },
      to: { dependencyTypesNot: ['type-only'] },
    },
    only('client-has-no-game-logic', '^client/src', [source('protocol')]),
    only('page-has-no-game-logic', '^client/webview', [source('protocol')]),
    {
      name: 'runs-in-a-browser',
      severity: 'error',
      from: { path: [source(...core, 'index', 'protocol', 'lsp'), '^client/'], pathNot: '/node(-worker)?\\.ts$' },
      to: { dependencyTypes: ['core'], pathNot: '^vscode$' },
    },
    {
      name: 'editor-types-stay-at-the-edge',
      severity: 'error',
      from: { path: [source(...core, 'index', 'protocol'), '^client/webview'] },
      to: { path: 'vscode' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['node', 'browser', 'import', 'require', 'default'],
    },
  },
};
