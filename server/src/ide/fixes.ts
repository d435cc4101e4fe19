import { count } from '../base/plurals.js';
import type { Edit, Span } from '../base/text.js';
import type { Diagnostic, Fix } from '../syntax/diagnostic.js';

export interface OfferedFix extends Fix {
  readonly diagnostic: Diagnostic;
  /** An editor may apply it with one key, so the text must have no other reading. */
  readonly isPreferred: boolean;
}

function certainFix({ fixes }: Diagnostic): Fix | undefined {
  return fixes.find(({ certain }) => certain);
}

export function fixesAt(diagnostics: readonly Diagnostic[], { start, end }: Span): OfferedFix[] {
  return diagnostics
    .filter((found) => found.start <= end && start <= found.end)
    .flatMap((diagnostic) =>
      diagnostic.fixes.map((fix) => ({ ...fix, diagnostic, isPreferred: fix === certainFix(diagnostic) })),
    );
}

/** Every fix that has one reading only, as far as they do not overlap. */
export function fixForAll(diagnostics: readonly Diagnostic[]): Fix | undefined {
  const certain: Fix[] = [];
  let last: Edit | undefined;
  for (const fix of diagnostics.flatMap((found) => certainFix(found) ?? [])) {
    if (last && fix.edits[0].start < last.end) continue;
    certain.push(fix);
    last = fix.edits.at(-1);
  }
  if (certain.length === 0) return undefined;
  const title = `Apply every unambiguous fix (${count(certain.length, 'problem')})`;
  return { title, edits: certain.flatMap(({ edits }) => edits) };
}
