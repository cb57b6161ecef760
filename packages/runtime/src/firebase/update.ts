/** Builds multi-path maps for `update()` from settled data. No path in one leads into another. */
import { type Branch, isBranch, isServerValue } from './placeholders.js';

function childOf(data: unknown, key: string): unknown {
  const has = typeof data === 'object' && data && Object.prototype.hasOwnProperty.call(data, key);
  return has ? (data as Branch)[key] : null;
}

function keysOfBoth(a: object, b: object): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}

/** A server value is an order, and has to be sent every time. */
function isUnchanged(next: unknown, previous: unknown): boolean {
  if (typeof next !== 'object' || typeof previous !== 'object' || !next || !previous)
    return next === previous;
  return (
    !isServerValue(next) &&
    keysOfBoth(next, previous).every((key) =>
      isUnchanged(childOf(next, key), childOf(previous, key)),
    )
  );
}

/** An array is written whole: edits by index from two clients could leave holes in it. */
function isEditable(data: unknown): data is Branch {
  return isBranch(data) && !isServerValue(data);
}

/** The paths at which `next` differs from `previous`, with null for what is gone. */
export function changesBetween(next: object, previous: object): Branch {
  const update: Branch = {};
  const compare = (now: object, before: object, prefix: string): void => {
    for (const key of keysOfBoth(now, before)) {
      const [child, old] = [childOf(now, key), childOf(before, key)];
      if (isEditable(child) && isEditable(old)) compare(child, old, `${prefix}${key}/`);
      else if (!isUnchanged(child, old)) update[prefix + key] = child;
    }
  };
  compare(next, previous, '');
  return update;
}

/** What the data has at each of the paths that its type declares, and its other entries. */
export function valuesAt(data: object, paths: readonly string[]): Branch {
  const declared = new Set(paths.map((path) => path.split('/')[0]));
  return Object.fromEntries([
    ...paths.map((path) => [path, path.split('/').reduce<unknown>(childOf, data)] as const),
    ...Object.entries(data).filter(([key]) => !declared.has(key)),
  ]);
}

/** The paths of a nested object, or its key alone if there is no object. */
export function pathsBelow<T>(
  key: string,
  value: T | null | undefined,
  pathsOf: (value: T) => readonly string[],
): string[] {
  return value == null ? [key] : pathsOf(value).map((path) => `${key}/${path}`);
}
