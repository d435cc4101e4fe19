import type { Analysis } from '../model/analysis.js';
import { codeBlock, type HoverBlock, paragraph } from './blocks.js';
import { valueDetail } from './completion.js';

/** The hover of a name that expressions can read. */
export function describeName({ model }: Analysis, name: string): HoverBlock[] {
  const value = model.values.get(name);
  if (!value || value.kind === 'def') return [];
  const detail = valueDetail(value);
  if (value.kind === 'const') return [codeBlock(`const ${name} ${detail}`)];
  if (value.kind === 'clock') {
    const help = 'The clock. It grows while a player waits, and only a reset lowers it.';
    return [codeBlock(`clock ${name} ${detail}`), paragraph(help)];
  }
  return [
    codeBlock(`var ${name}${detail && `: ${detail}`}`),
    ...(value.range ? [paragraph(`A whole number that starts at ${value.range.initial[0]}.`)] : []),
  ];
}
