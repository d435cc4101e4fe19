import type { Span } from '../base/text.js';
import { type Declaration, headOf, type Tree } from '../syntax/tree.js';

export interface OutlineEntry {
  readonly kind: Exclude<Declaration['kind'], 'garbage'>;
  readonly name: string;
  readonly detail: string;
  readonly span: Span;
  /** The part that names it. */
  readonly head: Span;
}

export function outlineOf({ declarations }: Tree): OutlineEntry[] {
  return declarations.flatMap((span): OutlineEntry[] => {
    const { kind } = span;
    if (kind === 'garbage') return [];
    if (kind !== 'edge')
      return [{ kind, name: span.name.text, detail: kind === 'location' ? span.owner : kind, span, head: span.name }];
    const { label, from, to } = span;
    const name = `${label ? `${label.text}: ` : ''}${from.text} → ${to?.text ?? '?'}`;
    return [{ kind, name, detail: kind, span, head: headOf(span) }];
  });
}
