/** What a writer throws. A path is put together while the error travels up, so success pays nothing. */
import type { Path } from '../error.js';

/** Where a value stands in the object that holds it, if it does. */
export type Key = string | undefined;

interface WriteError extends Error {
  readonly path: Path;
  readonly reason: string;
}

const NAME = 'XmlWriteError';

function raise(reason: string, path: Path): never {
  const place = path.map((key) => (typeof key === 'string' ? `.${key}` : `[${key}]`)).join('');
  throw Object.assign(new Error((place && `${place.replace(/^\./, '')}: `) + reason), {
    name: NAME,
    path,
    reason,
  });
}

const isWriteError = (error: unknown): error is WriteError =>
  (error as Partial<Error> | undefined)?.name === NAME;

/** `reason` must not show the value, which may be a secret. */
export function refuse(reason: string, key?: Key): never {
  raise(reason, key === undefined ? [] : [key]);
}

/** Throws an error on from the value at `keys`. One from a sink or a getter stays as it is. */
export function within(error: unknown, ...keys: Path): never {
  if (isWriteError(error)) raise(error.reason, [...keys, ...error.path]);
  throw error;
}

/** The same for a `@redacted` property, whose characters and keys must not be told. */
export function conceal(error: unknown, key: string): never {
  if (isWriteError(error)) refuse('*** cannot be written as XML', key);
  throw error;
}
