/** Turns values into markup-free text. Each checks its type, since a cast must not inject markup. */
import { toBase64 } from '../base64.js';
import { isValidDate } from '../kinds.js';
import { type Key, refuse } from './faults.js';

// What must be escaped, and what XML 1.0 may forbid: a surrogate is allowed only in a pair.
/* eslint-disable no-control-regex -- finding control characters is the point */
const IN_TEXT = /[&<>\0-\x08\v-\x1f\ud800-\udfff\ufffe\uffff]/;
const IN_ATTRIBUTE = /["&<>\0-\x1f\ud800-\udfff\ufffe\uffff]/;
/* eslint-enable no-control-regex */

// With the flag `u`, a pair of surrogates does not match. It is slower, so it comes second.
const EACH_IN_TEXT = /* #__PURE__ */ RegExp(IN_TEXT, 'gu');
const EACH_IN_ATTRIBUTE = /* #__PURE__ */ RegExp(IN_ATTRIBUTE, 'gu');

const ESCAPES: Readonly<Record<string, string>> = {
  '"': '&quot;',
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  // A parser would turn these into spaces in an attribute, and a return into a newline anywhere.
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

function replaceSpecial(value: unknown, special: RegExp, key: Key): string {
  if (typeof value !== 'string') refuse('expected a string', key);
  return value.replace(special, (found) => {
    const code = (): string => found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    return ESCAPES[found] ?? refuse(`XML forbids the character U+${code()}`, key);
  });
}

export function escapeText(value: unknown, key?: Key): string {
  return typeof value === 'string' && !IN_TEXT.test(value)
    ? value
    : replaceSpecial(value, EACH_IN_TEXT, key);
}

export function escapeAttribute(value: unknown, key?: Key): string {
  return typeof value === 'string' && !IN_ATTRIBUTE.test(value)
    ? value
    : replaceSpecial(value, EACH_IN_ATTRIBUTE, key);
}

/** As XML Schema spells it. */
export function formatNumber(value: unknown, key?: Key): string {
  if (typeof value !== 'number') refuse('expected a number', key);
  if (Object.is(value, -0)) return '-0';
  return isFinite(value) ? '' + value : ('' + value).replace('Infinity', 'INF');
}

export function formatBoolean(value: unknown, key?: Key): string {
  if (typeof value !== 'boolean') refuse('expected a boolean', key);
  return value ? 'true' : 'false';
}

export function formatBigint(value: unknown, key?: Key): string {
  return typeof value === 'bigint' ? '' + value : refuse('expected a bigint', key);
}

export function formatDate(value: unknown, key?: Key): string {
  if (!isValidDate(value)) refuse('expected a valid date', key);
  const text = value.toISOString();
  // Outside the years 0 to 9999 JavaScript adds a plus sign and zeros that XML Schema forbids.
  return text.length === 24 ? text : text.replace(/^(?:\+|(-))0{0,2}/, '$1');
}

export function formatBytes(value: unknown, key?: Key): string {
  if (!ArrayBuffer.isView(value)) refuse('expected bytes', key);
  return toBase64(value as Uint8Array);
}

/** What an adapter makes of a value. It has yet to be escaped. */
export function encodeWith(
  adapter: { encode(value: unknown): unknown },
  value: unknown,
  key?: Key,
): string {
  let text: unknown;
  try {
    text = adapter.encode(value);
  } catch (error) {
    refuse(String((error as Partial<Error> | undefined)?.message ?? error), key);
  }
  return typeof text === 'string' ? text : refuse('expected a string from the adapter', key);
}
