/**
 * The database has no arrays. It stores items under their indexes, and gives an array for any
 * object whose keys are mostly the first integers. These give a decoder what its type asks for.
 * What is missing is then `undefined`, and a placeholder for null is `null`.
 */
import {
  type Branch,
  isBranch,
  isIndex,
  isNullPlaceholder,
  MAX_PLACES_PER_ITEM,
  TYPE_KEY,
} from './placeholders.js';

export function readChild(data: unknown): unknown {
  return isNullPlaceholder(data) ? null : (data ?? undefined);
}

/** The REST API writes the holes of an array as null. */
function childrenOf(data: object): [key: string, child: unknown][] {
  return Object.entries(data)
    .filter(([key, child]) => key !== TYPE_KEY && child != null)
    .map(([key, child]) => [key, readChild(child)]);
}

/** An array, unless the data cannot be one. */
export function storedAsArray(data: unknown): unknown {
  if (Array.isArray(data)) return Array.from(data, readChild);
  if (!isBranch(data) || isNullPlaceholder(data)) return data;
  const children = childrenOf(data);
  const places = children.length * MAX_PLACES_PER_ITEM;
  if (!children.every(([key]) => isIndex(key) && Number(key) < places)) return data;
  const items: unknown[] = [];
  for (const [key, child] of children) items[Number(key)] = child;
  return items;
}

function isReady(data: Branch): boolean {
  // The SDK makes a stored `__proto__` the prototype, whose keys would pass for the data's own.
  const prototype: unknown = Object.getPrototypeOf(data);
  if (TYPE_KEY in data || (prototype && Object.getPrototypeOf(prototype))) return false;
  return Object.values(data).every((child) => child !== null && !isNullPlaceholder(child));
}

/** An object, unless the data cannot be one. */
export function storedAsObject(data: unknown): unknown {
  const needsCopy = Array.isArray(data) || (isBranch(data) && !isReady(data));
  return needsCopy ? Object.fromEntries(childrenOf(data as object)) : data;
}
