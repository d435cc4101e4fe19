// Describes a component by its content alone: no names, and an order of states that the order of the file does not set.
// Hashes only choose that order. The key spells the component out, so equal keys mean equal games.
import type { Edge, State } from '../../game/game.js';
import { type Piecewise, valueAtZero } from '../../math/piecewise.js';
import type { Task } from '../resets/priced-component.js';

export interface ContentKey {
  readonly text: string;
  /** The indices of the component's members, in the order of the key. */
  readonly order: readonly number[];
}

interface Vertex {
  readonly index: number;
  readonly text: string;
  readonly arcs: { readonly text: string; readonly hash: number; readonly target: Vertex | undefined }[];
  colour: number;
  rank: number;
}

/** More rounds would tell more states apart. A tie that is left can cost a reuse, but never a wrong value. */
const REFINEMENTS = 12;

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return mix(hash, text.length);
}

/** `nameOf` must give equal names to equal functions only. */
export function contentKey({ parts, component, below, budget }: Task, nameOf: (f: Piecewise) => string): ContentKey {
  const { game, components } = parts;
  const members = components.members[component];
  const vertices = new Map<number, Vertex>();
  members.forEach((state, index) => {
    const text = stateText(game.states[state]);
    vertices.set(state, { index, text, arcs: [], colour: hashOf(text), rank: -1 });
  });
  for (const [state, { arcs }] of vertices) {
    for (const edge of game.states[state].edges) {
      const target = vertices.get(edge.to);
      const reads = target ? '' : edge.reset ? `=${valueAtZero(below[edge.to]).toString()}` : nameOf(below[edge.to]);
      const text = edgeText(edge) + reads;
      arcs.push({ text, hash: hashOf(text), target });
    }
    budget.spend(4 * arcs.length + 1);
  }

  const all = [...vertices.values()];
  const arcColour = ({ hash, target }: Vertex['arcs'][number]): number => mix(hash, target?.colour ?? 0);
  for (let round = 0, classes = 0; round < REFINEMENTS && all.length > 1; round++) {
    const colours = all.map(({ arcs, colour }) =>
      mix(
        colour,
        arcs.reduce((sum, arc) => (sum + arcColour(arc)) | 0, 0),
      ),
    );
    all.forEach((vertex, i) => (vertex.colour = colours[i]));
    const found = new Set(colours).size;
    if (found === classes || found === all.length) break;
    classes = found;
  }

  const order = [rarest(all)];
  order[0].rank = 0;
  const lines = [game.bound.toString()];
  for (const { text, arcs } of order) {
    let line = text;
    for (const arc of arcs.sort((a, b) => arcColour(a) - arcColour(b))) {
      if (arc.target && arc.target.rank < 0) arc.target.rank = order.push(arc.target) - 1;
      line += `;${arc.text}>${arc.target?.rank ?? ''}`;
    }
    lines.push(line);
  }
  return { text: lines.join('\n'), order: order.map((vertex) => vertex.index) };
}

function stateText({ owner, urgent, rate }: State): string {
  return `${owner}${urgent ? '!' : ' '}${rate.toString()}`;
}

function edgeText({ guard, cost, reset, interrupt }: Edge): string {
  return `${guard.toString()}${cost.toString()}${reset ? 'r' : ''}${interrupt ? 'i' : ''}`;
}

function rarest(vertices: readonly Vertex[]): Vertex {
  const counts = new Map<number, number>();
  for (const { colour } of vertices) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const rarity = ({ colour }: Vertex): number => counts.get(colour) ?? 0;
  return vertices.reduce((a, b) => ((rarity(b) - rarity(a) || b.colour - a.colour) < 0 ? b : a));
}
