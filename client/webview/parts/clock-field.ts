import type { ComponentProps } from 'preact';
import type { Answer, ClockPick, ClockCursor } from '../../../server/src/protocol.js';
import type { Field } from './controls.js';

/** With dates, `now` becomes the present moment at once, so that every later question means the same one. */
function withNowFixed(text: string, { hasDates }: Answer<'overview'>): string {
  return hasDates && text.toLowerCase() === 'now' ? `${new Date().toISOString().slice(0, 19)}Z` : text;
}

/** A field for a clock value. It shows where the cursor is, or what was typed if that got no answer. */
export function clockField(
  overview: Answer<'overview'>,
  pick: ClockPick,
  cursor: Pick<ClockCursor, 'time'> | undefined,
  onCommit: (text: string) => void,
): ComponentProps<typeof Field> {
  return {
    label: overview.hasDates ? 'At' : `At ${overview.clock} =`,
    hint: overview.hasDates ? 'A moment such as 2024-07-15 10:00, or now' : undefined,
    value: cursor?.time ?? (typeof pick === 'string' ? pick : ''),
    // A date is shown to the second, so an unchanged text must not take the place of the exact clock value.
    onCommit: (text) => text !== cursor?.time && onCommit(withNowFixed(text, overview)),
  };
}
