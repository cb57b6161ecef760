import { type Issue, ValidationError } from './error.js';

export const MASK = '***';

/** What came, in a few words. It never shows what an object holds, which may be a secret. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    const shown = value.length > 40 ? `${value.slice(0, 40)}...` : value;
    return /[^ !#-[\]-~]/.test(shown) ? JSON.stringify(shown) : '"' + shown + '"';
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || !value) return String(value);
  return Array.isArray(value) ? `an array of ${value.length}` : 'an object';
}

/** `expected a string, got 42` */
export function mismatch(expected: string, value: unknown): string {
  return 'expected ' + expected + ', got ' + describe(value);
}

/** The strings and numbers in some data, as text. */
function textsIn(data: unknown): string[] {
  const values = new Set([data]);
  const texts: string[] = [];
  for (const value of values) {
    if (typeof value !== 'object') {
      if (value !== undefined && value !== '') texts.push(String(value));
    } else if (value instanceof Map || value instanceof Set) {
      value.forEach((item: unknown) => values.add(item));
    } else if (value) {
      Object.values(value).forEach((item) => values.add(item));
    }
  }
  return texts;
}

/** A message that someone else's code wrote, or a stand-in if it shows any of `secrets`. */
export function withoutSecrets(message: string, secrets: unknown): string {
  // The start is enough to look for, and is still there in a message that cuts a long value short.
  const shows = (text: string): boolean => message.includes(text.slice(0, 10));
  const shown = textsIn(secrets).filter(shows);
  const masked = shown
    .sort((a, b) => b.length - a.length)
    .reduce((rest, text) => rest.split(text).join(MASK), message);
  return shown.every((text) => message.includes(text)) ? masked : `${MASK} is not valid`;
}

/**
 * What a constructor, an adapter or a class's own codec threw, as issues whose paths start at the
 * value that it was given. `secrets` holds the `@redacted` values that it could see.
 */
export function issuesOfThrown(error: unknown, expected: string, secrets?: unknown): Issue[] {
  if (error instanceof ValidationError && error.issues.length > 0)
    return error.issues.map((issue) => ({ ...issue, path: [...issue.path] }));
  const message = String((error as Partial<Error> | null | undefined)?.message ?? error);
  return [{ path: [], message: withoutSecrets(message, secrets), expected }];
}
