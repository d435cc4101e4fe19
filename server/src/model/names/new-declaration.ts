import { type Edit, insert } from '../../base/text.js';
import { lineEndingOf } from '../../base/lines.js';
import { isLineBreak } from '../../syntax/lexer.js';
import type { Declaration, Tree } from '../../syntax/tree.js';

/** Adds a declaration on a line of its own: after the last one that is `like` it, or else before the first of the game. */
export function addDeclaration(
  { text, tokens, declarations }: Tree,
  line: string,
  like: readonly Declaration['kind'][],
): Edit {
  const ending = lineEndingOf(text);
  const last = declarations.findLast(({ kind }) => like.includes(kind));
  if (!last) return insert(declarations.find(({ kind }) => kind !== 'game')?.start ?? text.length, line + ending);
  let end = last.end;
  while (end < text.length && !isLineBreak(text.charCodeAt(end))) end++;
  // The rest of the line may start something that goes on below, which must stay in one piece.
  const isPlain = tokens.end(tokens.before(end)) === last.end && !text.slice(last.end, end).includes('/*');
  return insert(isPlain ? end : last.end, ending + line);
}
