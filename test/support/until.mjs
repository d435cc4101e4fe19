/** Polls until a text matches, and fails with the last one seen. The limit ends a failing test, and measures nothing. */
export async function until(read, pattern, milliseconds = 60_000) {
  const deadline = Date.now() + milliseconds;
  for (;;) {
    const text = String(await read()).replaceAll('\u00a0', ' ');
    if (typeof pattern === 'string' ? text.includes(pattern) : pattern.test(text)) return text;
    if (Date.now() > deadline) throw new Error(`Expected ${pattern}, but saw: ${text}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}
