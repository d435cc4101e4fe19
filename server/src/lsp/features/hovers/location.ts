import { drawChart } from '../../../report/chart/draw.js';
import { plotOf } from '../../../report/chart/plot.js';
import { PALETTES, svgText } from '../../../report/picture.js';
import { briefValue, OWNER_NAMES, pieceLines, type Section, WHY_INFINITE } from '../../../report/words.js';
import { count } from '../../../base/plurals.js';
import type { LocationDeclaration } from '../../../syntax/tree.js';
import { readFunctionText } from '../../../math/function-text.js';
import { type Segment, segmentsOf } from '../../../math/piecewise.js';
import { Rational } from '../../../math/rational.js';
import type { Client } from '../../documents/client.js';
import type { OpenGame } from '../../documents/open-game.js';
import type { Result } from '../../documents/solving.js';
import type { LocationSummary } from '../../../engine/snapshot.js';
import { ifReady, STILL_WORKING } from './advice.js';
import { block, code, plain } from './markdown.js';

const MOST_ROWS = 20;

/** The paragraphs of a location's hover. */
export async function locationHover(client: Client, game: OpenGame, location: LocationDeclaration): Promise<string[]> {
  const { name, owner, urgent, rate } = location;
  const { model } = game.analysis;
  const { result } = game.solving;
  const { stale, phase, detail } = game.status;
  const summary = result?.summaryOf(name.text);
  const written = rate ? model.tree.text.slice(rate.start, rate.end).replace(/[\s`]+/g, ' ') : '0';
  const computed =
    !stale && summary?.total === 1 && summary.states[0].rate !== written ? ` = ${summary.states[0].rate}` : '';
  const facts = [
    owner === 'final' ? 'final location' : `location of ${OWNER_NAMES[owner]}`,
    ...(owner === 'final' ? [] : [`rate ${code(written + computed)}`]),
    ...(urgent ? ['urgent'] : []),
    ...(model.locations[model.initial ?? -1] === location ? ['initial'] : []),
  ];
  const head = `**${plain(name.text)}** · ${facts.join(' · ')}`;
  if (!result || !summary) return [head, `*${plain(detail)}*`];

  const warning = stale
    ? [`**Stale:** these values are from before your edit. ${plain(detail)}`]
    : phase === 'solved'
      ? []
      : [`*${plain(detail)}*`];
  const values = valueParagraphs(client, result, name.text, summary);
  const advice =
    summary.total > 0 ? await ifReady(game, () => game.solving.ask('advise', { location: name.text })) : undefined;
  const moves = advice === 'late' ? [STILL_WORKING] : (advice ?? []).map(sectionText);
  return [head, ...warning, ...values.first, ...moves, ...values.others];
}

function sectionText({ heading, lines }: Section): string {
  const more =
    lines.length > MOST_ROWS
      ? [`… and ${count(lines.length - MOST_ROWS, 'more rule')}, in the explorer or with ptg solve --strategy`]
      : [];
  return [`${plain(heading)}:`, ...[...lines.slice(0, MOST_ROWS), ...more].map((line) => `- ${plain(line)}`)].join(
    '\n',
  );
}

/** The last one made, since a function with very many pieces takes a while to read and draw. */
let latest: { key: string; paragraphs: { first: string[]; others: string[] } } | undefined;

function valueParagraphs(
  client: Client,
  { revision, snapshot }: Result,
  location: string,
  { total, facts, states }: LocationSummary,
): { first: string[]; others: string[] } {
  const key = `${revision} ${client.theme} ${location}`;
  if (latest?.key === key) return latest.paragraphs;
  if (total === 0) return { first: ['No state of this location is reached, so it has no value.'], others: [] };
  const { clock } = snapshot;
  const bound = Rational.parse(snapshot.bound) ?? Rational.ZERO;
  const [state, ...rest] = states;
  const segments = segmentsOf(readFunctionText(state.value), bound);
  const first = [
    ...(total > 1 ? [`${count(total, 'state')}. ${plain(facts.join(' '))}`] : []),
    ...(state.name === location ? [] : [`In ${code(state.name)}:`]),
    piecesBlock(segments, clock, location),
    ...(client.hasExplorer ? [plotImage(client, state.name, segments, clock, bound)] : []),
    ...(['+inf', '-inf'] as const).flatMap((infinity) =>
      segments.some(({ line }) => line === infinity) ? [`${code(infinity)}: ${WHY_INFINITE[infinity]}.`] : [],
    ),
  ];
  const lines = rest.map(
    ({ name, value }) => `- ${code(name)}: ${plain(briefValue(readFunctionText(value), bound, clock))}`,
  );
  if (total > states.length)
    lines.push(
      `- … and ${count(total - states.length, 'more state')}: pick one in the explorer, or with ${code(`ptg solve --location ${location} --where …`)}`,
    );
  latest = { key, paragraphs: { first, others: lines.length > 0 ? [['Other states:', ...lines].join('\n')] : [] } };
  return latest.paragraphs;
}

function piecesBlock(segments: readonly Segment[], clock: string, location: string): string {
  const more = segments.length - MOST_ROWS;
  const rest =
    more > 0
      ? `\n\n… and ${count(more, 'more piece')}, in the explorer or with ${code(`ptg solve --location ${location}`)}`
      : '';
  return block(pieceLines(segments.slice(0, MOST_ROWS), clock).join('\n'), 'text') + rest;
}

function plotImage(
  { theme }: Client,
  name: string,
  segments: readonly Segment[],
  clock: string,
  bound: Rational,
): string {
  const plot = plotOf([{ kind: 'value', name, segments }], { from: Rational.ZERO, to: bound });
  const { picture } = drawChart(plot, { width: 400, height: 56, palette: PALETTES[theme], clock });
  const bytes = Array.from(new TextEncoder().encode(svgText(picture)), (byte) => String.fromCharCode(byte));
  return `![The value as a plot](data:image/svg+xml;base64,${btoa(bytes.join(''))})`;
}
