import { ValidationError } from '../error.js';
import { tooLongIssue } from '../limits.js';

/** What `fromResponse` needs of a `fetch` response. */
export interface ResponseLike {
  readonly body?: unknown;
  arrayBuffer(): Promise<ArrayBuffer>;
}

interface ByteStream {
  getReader?(): {
    read(): Promise<{ value?: Uint8Array }>;
    cancel(): Promise<void>;
  };
}

/** The bytes of the body. A stream is given up as soon as it passes `maxLength`. */
export async function readBody(
  response: ResponseLike,
  maxLength: number,
): Promise<Uint8Array | ArrayBuffer> {
  const reader = (response.body as ByteStream | null | undefined)?.getReader?.();
  if (!reader) return response.arrayBuffer();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let chunk; (chunk = (await reader.read()).value); chunks.push(chunk)) {
    length += chunk.length;
    if (length > maxLength) {
      // Not awaited: for a cloned response that would wait for the other copy to be read.
      reader.cancel().catch(() => undefined);
      throw new ValidationError([tooLongIssue(maxLength)]);
    }
  }
  const bytes = new Uint8Array(length);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}
