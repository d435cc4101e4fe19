import { graphlib, layout } from '@dagrejs/dagre';
import { FONT_SIZE, widthOf } from '../picture.js';
import type { Arrow, Diagram, Vertex } from './diagram.js';

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface Placed extends Vertex, Spot {
  readonly width: number;
  readonly height: number;
}

export interface Routed extends Arrow {
  /** The start, then two control points and an end for each curve. */
  readonly curve: readonly Spot[];
  readonly label: Spot;
}

export interface Layout {
  readonly title: string | undefined;
  readonly width: number;
  readonly height: number;
  readonly vertices: readonly Placed[];
  readonly arrows: readonly Routed[];
}

export const LINE_HEIGHT = FONT_SIZE + 2;
const LOOP_REACH = 30;
const MARGIN = 24;

function sizeOf(lines: readonly string[]): { width: number; height: number } {
  return { width: Math.max(0, ...lines.map(widthOf)), height: lines.length * LINE_HEIGHT };
}

function outline({ lines, owner }: Vertex): { width: number; height: number } {
  const { width, height } = sizeOf(lines);
  const stretch = owner === 'max' ? 1 : 1.25;
  return { width: Math.max(42, stretch * width + 14), height: Math.max(42, stretch * height + 12) };
}

/** Where the line from a vertex's centre towards a spot leaves its outline. */
function onOutline({ x, y, width, height, owner }: Placed, towards: Spot): Spot {
  const [dx, dy] = [towards.x - x, towards.y - y];
  const [a, b] = [(2 * dx) / width, (2 * dy) / height];
  const scale = (owner === 'max' ? Math.max(Math.abs(a), Math.abs(b)) : Math.hypot(a, b)) || 1;
  return { x: x + dx / scale, y: y + dy / scale };
}

/** A smooth curve through the points. */
function smooth(points: readonly Spot[]): Spot[] {
  const at = (i: number): Spot => points[Math.min(Math.max(i, 0), points.length - 1)];
  const handle = (i: number, sign: number): Spot => ({
    x: at(i).x + (sign * (at(i + 1).x - at(i - 1).x)) / 6,
    y: at(i).y + (sign * (at(i + 1).y - at(i - 1).y)) / 6,
  });
  return points.flatMap((point, i) => (i === 0 ? [point] : [handle(i - 1, 1), handle(i, -1), point]));
}

/** From top to bottom. Parallel edges share one route and self-loops none, since the library can fail on both. */
export function layOut({ title, vertices, arrows }: Diagram): Layout {
  const bundles = new Map<string, Arrow[]>();
  for (const arrow of arrows) {
    const key = `${arrow.edge.from} ${arrow.edge.to}`;
    bundles.set(key, [...(bundles.get(key) ?? []), arrow]);
  }
  const laneOf = ({ lines }: Arrow): number => Math.max(16, sizeOf(lines).width + 10);
  const loopRoom = (state: number): number =>
    (bundles.get(`${state} ${state}`) ?? []).reduce((room, loop) => room + LOOP_REACH + laneOf(loop), 0);

  const graph = new graphlib.Graph().setGraph({
    nodesep: 24,
    edgesep: 14,
    ranksep: 36,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  for (const vertex of vertices) {
    const { width, height } = outline(vertex);
    graph.setNode(String(vertex.state), { width: width + 2 * loopRoom(vertex.state), height });
  }
  for (const bundle of bundles.values()) {
    const { from, to } = bundle[0].edge;
    const size = {
      width: bundle.reduce((sum, arrow) => sum + laneOf(arrow), 0),
      height: Math.max(1, ...bundle.map(({ lines }) => sizeOf(lines).height)),
    };
    if (from !== to) graph.setEdge(String(from), String(to), { ...size, labelpos: 'c' });
  }
  layout(graph);

  const placed = new Map(
    vertices.map((vertex): [number, Placed] => {
      const { x, y } = graph.node(String(vertex.state)) as Spot;
      return [vertex.state, { ...vertex, ...outline(vertex), x, y }];
    }),
  );
  const routed = [...bundles.values()].flatMap((bundle) => {
    const [source, target] = [bundle[0].edge.from, bundle[0].edge.to].map((state) => placed.get(state) as Placed);
    let offset = 0;
    return bundle.map((arrow): Routed => {
      const lane = laneOf(arrow);
      offset += lane + (source === target ? LOOP_REACH : 0);
      if (source === target) {
        const far = source.x + source.width / 2 + offset - lane;
        const spread = source.height / 2 + (offset - lane - LOOP_REACH) / 4;
        const handles = [-1, 1].map((sign) => ({
          x: far + (far - source.x - source.width / 2) / 3,
          y: source.y + sign * spread,
        }));
        return {
          ...arrow,
          curve: [onOutline(source, handles[0]), ...handles, onOutline(source, handles[1])],
          label: { x: far + lane / 2, y: source.y },
        };
      }
      const route = graph.edge(String(source.state), String(target.state)) as Spot & { width: number; points: Spot[] };
      const shift = offset - lane / 2 - route.width / 2;
      const inner = route.points.slice(1, -1).map(({ x, y }) => ({ x: x + shift, y }));
      const curve = smooth([onOutline(source, inner[0]), ...inner, onOutline(target, inner[inner.length - 1])]);
      return { ...arrow, curve, label: { x: route.x + shift, y: route.y } };
    });
  });
  const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
  return {
    title,
    width: Math.max(0, width),
    height: Math.max(0, height),
    vertices: [...placed.values()],
    arrows: routed,
  };
}
