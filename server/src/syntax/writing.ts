// Pieces of expressions, as a fix writes them.

const PRIMARY = /^[\p{L}\p{N}_'.]+(\[[^[\]]*\]|\([^()]*\))*$|^\([^()]*\)$/u;

/** In parentheses, unless it binds tighter than any operator. */
export function operand(text: string): string {
  return PRIMARY.test(text) ? text : `(${text})`;
}

/** One more than a sum. */
export function successor(text: string): string {
  if (/^\d+$/.test(text)) return String(BigInt(text) + 1n);
  return /\S\s*-\s*1$/.test(text) ? text.replace(/\s*-\s*1$/, '') : `${text} + 1`;
}

/** One less than a sum. */
export function predecessor(text: string): string {
  if (/^\d+$/.test(text)) return String(BigInt(text) - 1n);
  return /\S\s*\+\s*1$/.test(text) ? text.replace(/\s*\+\s*1$/, '') : `${text} - 1`;
}
