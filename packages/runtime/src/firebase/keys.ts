/**
 * Turns any string into a key that the database takes, and back. Stored data depends on this, so
 * it may never change.
 *
 * Other clients' keys must keep their meaning too. So a `%` is escaped only where it would be read
 * as an escape, and every stored key stands for exactly one string: `100%` and `a%20b` stay as
 * they are.
 */

/** The characters that no key may hold, and any `%` that looks like the escape of one. */
// eslint-disable-next-line no-control-regex -- the database forbids control characters
const TO_ESCAPE = /[\x00-\x1f#$./[\]\x7f]|%(?=(?:25)*(?:[01][\dA-F]|2[34EF]|5[BD]|7F))/g;
const ESCAPED = /%([01][\dA-F]|2[34EF]|5[BD]|7F|25(?=(?:25)*(?:[01][\dA-F]|2[34EF]|5[BD]|7F)))/g;

/**
 * Keys that get one more `%` in front. The database refuses the empty key. The SDK loses
 * `__proto__`, fails on `hasOwnProperty`, and takes `-0` for `00`. `%type` is the placeholder's.
 */
const RESERVED = /^%*(?:|__proto__|hasOwnProperty|-0+|%type)$/;

function escapeCharacter(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

/** The key under which a property, or an entry of a record or Map, is stored. */
export function escapeFirebaseKey(key: string): string {
  return RESERVED.test(key) ? `%${key}` : key.replace(TO_ESCAPE, escapeCharacter);
}

/** The string that a stored key stands for. */
export function unescapeFirebaseKey(key: string): string {
  if (!key.includes('%')) return key;
  if (key[0] === '%' && RESERVED.test(key.slice(1))) return key.slice(1);
  return key.replace(ESCAPED, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
