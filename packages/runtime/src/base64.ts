const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Standard base64, with padding. */
export function toBase64(bytes: Uint8Array): string {
  const chunks: string[] = [];
  let codes: number[] = [];
  for (let i = 0; i < bytes.length; i += 3) {
    const bits = ((bytes[i] ?? 0) << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
    for (let digit = 0; digit < 4; digit++)
      codes.push(
        i + digit > bytes.length ? 61 : DIGITS.charCodeAt((bits >> (18 - 6 * digit)) & 63),
      );
    if (codes.length >= 8192 || i + 3 >= bytes.length) {
      chunks.push(String.fromCharCode(...codes));
      codes = [];
    }
  }
  return chunks.join('');
}

function digitValue(code: number): number {
  if (code >= 97) return code - 71;
  if (code >= 65) return code - 65;
  return code >= 48 ? code + 4 : code === 43 ? 62 : 63;
}

/** The bytes of standard base64, with or without its padding, or `undefined`. */
export function parseBase64(text: unknown): Uint8Array | undefined {
  if (typeof text !== 'string') return undefined;
  const padding = text.length % 4 ? 0 : text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0;
  const digits = text.slice(0, text.length - padding);
  if (digits.length % 4 === 1 || /[^A-Za-z0-9+/]/.test(digits)) return undefined;
  const bytes = new Uint8Array(Math.floor((digits.length * 3) / 4));
  for (let i = 0, bits = 0, written = 0; i < digits.length; i++) {
    bits = (bits << 6) | digitValue(digits.charCodeAt(i));
    if (i % 4) bytes[written++] = bits >> (6 - 2 * (i % 4));
  }
  return bytes;
}
