// Writes release.json from a built checkout of a release. See README.md.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const release = path.resolve(process.argv[2]);
const read = (file) => fs.readFileSync(path.join(release, file), 'utf8');
const run = (parameters, input) =>
  spawnSync(process.execPath, ['dist/ptg.js', ...parameters], { cwd: release, input, encoding: 'utf8' });
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const library = createRequire(import.meta.url)(path.join(release, 'dist/index.js'));

const games = {};
for (const folder of ['samples', 'test/cases']) {
  for (const file of fs.readdirSync(path.join(release, folder)).filter((name) => name.endsWith('.ptg'))) {
    games[path.basename(file, '.ptg')] ??= read(`${folder}/${file}`);
  }
}
const values = Object.fromEntries(
  Object.entries(games).map(([name, text]) => {
    const solution = library.solve(library.readGame(text));
    const states = solution.game.states.map((state) => ({ ...state, value: solution.value(state) }));
    return [name, { ...solution.game, gameClass: library.check(text).gameClass, states }];
  }),
);
games['unique-moves'] = `game Errand
const FEE = 1/3
clock t <= 4
var n: 0..1
min home rate 1
max road rate 2
final shop cost t / 8
leave: home -> road when t >= 1 && t <= 2 cost FEE do n := 1
road -> shop when t <= 401/100
`;

const shown = Object.keys(games).filter((name) => !/random-(?!6$|9$)/.test(name) && name !== 'variables-battery');
const asked = [
  ...shown.map((name) => [name, 'solve']),
  ...['maintenance', 'paper-opening', 'guards-stuck', 'resets-sink'].flatMap((name) => [
    [name, 'solve --json'],
    [name, 'export --to csv'],
  ]),
  ['battery', 'solve --location night --where day=2,charge=1'],
  ['delivery', 'solve -D COURIER=37/2 --json'],
  ['delivery', 'fmt'],
  ['delivery', 'fmt --check'],
  ['delivery', 'check'],
  ['paper-limit', 'check --json'],
  ['paper-subgame', 'solve --engine paper'],
  ['paper-limit', 'solve --engine paper'],
  ['battery', 'solve --max-states 10'],
  ['delivery', 'solve -D NOTHING=1'],
  ['delivery', 'solve -D COURIER=much'],
  ['interrupts-machine', 'export --to dot'],
  ...['solve --strategy', 'solve --strategy --json', 'play', 'play --json', 'play --from road --at 101/100'].map(
    (line) => ['unique-moves', line],
  ),
];
const calls = asked.map(([game, line]) => {
  const { status, stdout } = run([...line.split(' '), '-'], games[game]);
  return { game, line, status, stdout: line.includes('--json') ? JSON.parse(stdout) : stdout };
});

const examples = read('docs/diagnostics.md').matchAll(/### `([a-z-]+)`[^#]*?```ptg\n([^]*?)```/g);
for (const [, code, text] of examples) games[code] = text;
const severities = read('server/src/language/diagnostic.ts').matchAll(/^ {2}'([a-z-]+)': '(error|warning)'/gm);

const { contributes } = JSON.parse(read('package.json'));
const commands = all(run(['--help']).stdout.split('Commands:')[1], /^ {2}(?!help)([a-z]+)/gm);
const index = read('server/src/index.ts');
const record = {
  exports: Object.keys(library),
  types: [
    ...all(index, /^export (?:type|interface) (\w+)/gm),
    ...all(index, /^export type \{ (.*) \}/gm)[0].split(', '),
  ],
  flags: Object.fromEntries(
    commands.map((name) => [name, all(run([name, '--help']).stdout, /(?:^ {2}|, )(--?[a-zA-Z][\w-]*)/gm)]),
  ),
  commands: contributes.commands.map(({ command }) => command),
  serverCommands: all(read('server/src/protocol.ts'), /'(ptg\.server\.\w+)'/g),
  settings: Object.fromEntries(
    Object.entries(contributes.configuration.properties).map(([name, { type, enum: choices }]) => [
      name,
      { type, choices },
    ]),
  ),
  codes: Object.fromEntries([...severities].map(([, code, severity]) => [code, severity])),
  games,
  values,
  calls,
};

// An entry to a line, so that a new release's differences can be read.
const lines = (part) =>
  Array.isArray(part)
    ? `[\n${part.map((item) => JSON.stringify(item)).join(',\n')}\n]`
    : `{\n${Object.entries(part)
        .map(([key, item]) => `"${key}": ${JSON.stringify(item)}`)
        .join(',\n')}\n}`;
const text = `{\n${Object.entries(record)
  .map(([key, part]) => `"${key}": ${lines(part)}`)
  .join(',\n')}\n}\n`;
fs.writeFileSync(path.join(import.meta.dirname, 'release.json'), text);
