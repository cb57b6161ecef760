import { distance } from 'fastest-levenshtein';

const letters = (word: string): string => [...word].sort().join('');

/** The candidate that `word` is most likely a slip for, if any is close enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    const meant = candidate.toLowerCase();
    const edits = distance(typed, meant);
    // Two swapped letters count as two edits, but are one slip.
    const allowed = meant.length > 7 || letters(typed) === letters(meant) ? 2 : 1;
    if (edits <= allowed && edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** A fix for a name that is not among the candidates. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const names = [...candidates];
  const meant = nearest(word, names);
  if (meant !== undefined) return `Did you mean \`${meant}\`?`;
  if (names.length === 0) return 'Remove it.';
  const shown = names.slice(0, 20).map((name) => `\`${name}\``);
  return `Use one of ${shown.join(', ')}${names.length > shown.length ? ', and so on' : ''}.`;
}
