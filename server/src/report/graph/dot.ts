import type { Diagram } from './diagram.js';

const SHAPES = { min: 'shape=ellipse', max: 'shape=box', final: 'shape=ellipse, peripheries=2' };

function quoted(lines: readonly string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&')).join('\\n')}"`;
}

export function dot({ title, vertices, arrows }: Diagram): string {
  const body = [
    ...(title ? [`label=${quoted([title])}; labelloc=t;`] : []),
    ...vertices.map(({ id, owner, lines }) => `s${id} [label=${quoted(lines)}, ${SHAPES[owner]}];`),
    ...vertices.flatMap(({ id, initial }) => (initial ? [`start [shape=point]; start -> s${id};`] : [])),
    ...arrows.map(
      ({ from, to, interrupt, lines }) =>
        `s${from} -> s${to} [label=${quoted(lines)}${interrupt ? ', style=dashed' : ''}];`,
    ),
  ];
  return `digraph game {\n${body.map((line) => `  ${line}\n`).join('')}}\n`;
}
