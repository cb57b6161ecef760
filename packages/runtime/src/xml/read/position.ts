/** Lines and columns are worked out only for a fault, from an offset in the text. */

/** The offset at which each line begins. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  for (const breaks = /\r\n?|\n/g; breaks.test(text);) starts.push(breaks.lastIndex);
  return starts;
}

export function positionOf(
  starts: readonly number[],
  offset: number,
): { line: number; column: number } {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

/** Where the tag that ends before `end` begins, or the attribute of that name in it. */
export function offsetInTag(text: string, end: number, attribute?: string): number {
  const start = Math.max(0, text.lastIndexOf('<', end - 1));
  if (attribute === undefined) return start;
  const attributes = /\s([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;
  const tag = text.slice(start, end);
  for (let match; (match = attributes.exec(tag));) {
    if (match[1] === attribute) return start + match.index + 1;
  }
  return start;
}
