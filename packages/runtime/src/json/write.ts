/** The pieces of a JSON writer. */

/** Leaves the value to the encoder, which reports what is wrong with it. */
export function giveUp(): never {
  throw new TypeError('The value cannot be written as JSON.');
}

const NEEDS_ESCAPES = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

/** A string as it stands between its quotes. */
export function escapeJson(text: unknown): string {
  if (typeof text !== 'string') return giveUp();
  return NEEDS_ESCAPES.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}
