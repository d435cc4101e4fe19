/** Takes the marks, such as `‸name‸`, out of a text, and gives the offset of each by its name. */
export function readMarks(marked) {
  const marks = {};
  let text = '';
  marked.split('‸').forEach((part, i) => (i % 2 ? (marks[part] = text.length) : (text += part)));
  return { text, marks };
}
