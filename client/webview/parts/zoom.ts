import type { Zoom } from '../../../server/src/protocol.js';

/** Below this, floats could no longer tell the ends apart well. */
const NARROWEST = 1e-11;

function within(from: number, width: number): Zoom {
  const start = Math.min(Math.max(0, from), 1 - width);
  return [start, start + width];
}

/** Widens by a factor, keeping the share `around` where it is on the screen. */
export function scaled([from, to]: Zoom, factor: number, around: number): Zoom {
  const width = Math.min(1, Math.max(NARROWEST, (to - from) * factor));
  const pivot = around >= from && around <= to ? around : (from + to) / 2;
  return within(pivot - ((pivot - from) * width) / (to - from), width);
}

/** Moves by a share of what is shown. */
export function panned([from, to]: Zoom, by: number): Zoom {
  return within(from + by * (to - from), to - from);
}

export function around([from, to]: Zoom): Zoom {
  const width = Math.min(1, from === to ? 0.05 : Math.max(NARROWEST, 1.4 * (to - from)));
  return within((from + to - width) / 2, width);
}

/** The same width, moved if need be so that a share is in view. */
export function pannedTo(zoom: Zoom, share: number): Zoom {
  const [from, to] = zoom;
  return share >= from && share <= to ? zoom : within(share - (to - from) / 2, to - from);
}
