/** Matches strings against template literal types, by TypeScript's rules. */

function fitsHole(text: string, hole: string | undefined): boolean {
  const first = text.charAt(0);
  switch (hole) {
    case 'number':
      return text !== '' && isFinite(+text);
    case 'bigint':
      return /^-?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text);
    case 'uppercase':
      return text === text.toUpperCase();
    case 'lowercase':
      return text === text.toLowerCase();
    case 'capitalize':
      return first === first.toUpperCase();
    case 'uncapitalize':
      return first === first.toLowerCase();
    default:
      return true;
  }
}

/** `parts` has texts and kinds of hole in turn. Each hole takes as little as it can. */
export function matchesTemplate(text: string, parts: readonly string[]): boolean {
  const head = parts[0] ?? '';
  const tail = parts[parts.length - 1] ?? '';
  const limit = text.length - tail.length;
  if (limit < head.length || !text.startsWith(head) || !text.endsWith(tail)) return false;
  let start = head.length;
  for (let i = 1; i < parts.length - 2; i += 2) {
    const next = parts[i + 1] ?? '';
    const end = next ? text.indexOf(next, start) : start + 1;
    if (end < 0 || end + next.length > limit || !fitsHole(text.slice(start, end), parts[i]))
      return false;
    start = end + next.length;
  }
  return fitsHole(text.slice(start, limit), parts[parts.length - 2]);
}
