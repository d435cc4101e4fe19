import { latexFile, latexText } from '../latex.js';
import { rounded } from '../picture.js';
import type { Layout, Spot } from './layout.js';

/** Points to a unit of the layout, for text in \footnotesize. */
const SCALE = 0.72;
/** TeX has no length beyond 16,384 points. */
const LARGEST_SIDE = 12_000;

export function tikz({ title, width, height, vertices, arrows }: Layout, standalone: boolean): string {
  const scale = Math.min(SCALE, LARGEST_SIDE / Math.max(width, height, 1));
  const length = (value: number): string => `${rounded(value * scale)}pt`;
  const spot = ({ x, y }: Spot): string => `(${length(x)},${length(-y)})`;
  const text = (lines: readonly string[]): string => lines.map((line) => `{${latexText(line)}}`).join('\\\\');
  const picture = [
    '\\begin{tikzpicture}[>=latex, font=\\footnotesize, align=center,',
    '  state/.style={draw, inner sep=0pt}, min/.style={state, ellipse}, max/.style={state}, final/.style={min, double},',
    '  tag/.style={fill=white, inner sep=1pt}]',
    ...(title ? [`\\node at ${spot({ x: width / 2, y: 0 })} {\\textbf{${latexText(title)}}};`] : []),
    ...vertices.flatMap((vertex) => {
      const { owner, id } = vertex;
      const entry = `\\draw[->] ${spot(vertex.entry[0])} -- (s${id});`;
      return [
        `\\node[${owner}, minimum width=${length(vertex.width)}, minimum height=${length(vertex.height)}] (s${id}) at ${spot(vertex)} {};`,
        `\\node at (s${id}) {${text(vertex.lines)}};`,
        ...(vertex.initial ? [entry] : []),
      ];
    }),
    ...arrows.map(({ interrupt, curve }) => {
      const path = curve
        .map((point, i) => `${i === 0 ? '' : [' .. ', ' .. controls ', ' and '][i % 3]}${spot(point)}`)
        .join('');
      return `\\draw[->${interrupt ? ', dashed' : ''}] ${path};`;
    }),
    ...arrows.flatMap(({ lines, label }) =>
      lines.length > 0 ? [`\\node[tag] at ${spot(label)} {${text(lines)}};`] : [],
    ),
    '\\end{tikzpicture}',
  ];
  return latexFile(['\\usepackage{tikz}', '\\usetikzlibrary{shapes.geometric}'], picture, standalone);
}
