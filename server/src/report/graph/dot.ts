import type { DiagramParts } from './diagram.js';

const SHAPES = { min: 'shape=ellipse', max: 'shape=box', final: 'shape=ellipse, peripheries=2' };

function quoted(lines: readonly string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&')).join('\\n')}"`;
}

export function writeDot(write: (text: string) => void, { title, vertices, arrows }: DiagramParts): void {
  write(`digraph game {\n${title ? `  label=${quoted([title])}; labelloc=t;\n` : ''}`);
  let start = '';
  for (const { id, owner, initial, lines } of vertices) {
    write(`  s${id} [label=${quoted(lines)}, ${SHAPES[owner]}];\n`);
    if (initial) start = `  start [shape=point]; start -> s${id};\n`;
  }
  write(start);
  for (const { from, to, interrupt, lines } of arrows) {
    write(`  s${from} -> s${to} [label=${quoted(lines)}${interrupt ? ', style=dashed' : ''}];\n`);
  }
  write('}\n');
}
