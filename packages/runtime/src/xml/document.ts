import { refuse } from './faults.js';
import { checkName, type Prefixes } from './names.js';
import { escapeAttribute } from './values.js';

/** The state of one call, which generated code passes along. */
export interface Output {
  /** One level of indentation. */
  readonly indent: string;
  /** The namespace of the root, or the one that the call put in its place. Escaped. */
  readonly namespace: string;
  readonly sink: Sink;
  /** The values of recursive types that are being written, outermost first. */
  ancestors?: unknown[];
  /** The prefixes that are declared already. */
  readonly prefixes: Prefixes | undefined;
}

interface Sink {
  write(chunk: string): unknown;
}

/** How to write a type as an element of its own. */
export interface WriterForm {
  readonly name: string;
  readonly namespace?: string;
  readonly prefixes?: Prefixes;
  /**
   * Continues `xml`, which ends inside the start tag, up to and with the tag `end`. `line` goes
   * before a tag at this element's level: a line break and indentation, or nothing.
   */
  write(xml: string, value: unknown, out: Output, line: string, end: string): string;
}

interface WriteOptions {
  readonly declaration?: boolean;
  readonly indent?: number | string;
  readonly root?: string;
  readonly namespace?: string;
}

interface Writer {
  stringify(value: unknown, options?: WriteOptions): string;
  write(value: unknown, sink: Sink, options?: WriteOptions): void;
}

const MAX_CHUNK = 16_384;

/**
 * Hands `xml` to the sink once more than `least` has built up, and gives what is left. `stringify`
 * does so too: it joins the many small strings while they are still cheap to collect.
 */
export function flush(xml: string, out: Output, least = 8192): string {
  if (xml.length <= least) return xml;
  for (let start = 0, end; start < xml.length; start = end) {
    end = Math.min(start + MAX_CHUNK, xml.length);
    // A sink that encodes each chunk by itself would spoil a surrogate pair that is split.
    if ((xml.codePointAt(end - 1) as number) > 0xffff) end--;
    out.sink.write(xml.slice(start, end));
  }
  return '';
}

/** `form` is a function for a union, whose root depends on the value. */
export function createWriter(
  form: WriterForm | ((value: unknown, root: string | undefined) => WriterForm),
): Writer {
  const run = (value: unknown, sink: Sink, options: WriteOptions = {}, least?: number): string => {
    const own = typeof form === 'function' ? form(value, options.root) : form;
    const { prefixes } = own;
    const { root, namespace = own.namespace, indent = '' } = options;
    const name = root === undefined ? own.name : checkName(root, prefixes);
    const out: Output = {
      indent: typeof indent === 'string' ? indent : ' '.repeat(indent),
      namespace: namespace ? escapeAttribute(namespace) : '',
      sink,
      prefixes,
    };
    if (indent && /[^ \t]/.test(out.indent)) refuse('indent must be white space');

    const line = indent ? '\n' : '';
    let xml = '<' + name;
    if (options.declaration) xml = '<?xml version="1.0" encoding="UTF-8"?>' + line + xml;
    if (namespace) xml += ` xmlns="${out.namespace}"`;
    for (const prefix in prefixes) xml += ` xmlns:${prefix}="${escapeAttribute(prefixes[prefix])}"`;
    return flush(own.write(xml, value, out, line, '</' + name + '>'), out, least);
  };
  return {
    stringify(value, options) {
      let text = '';
      const rest = run(value, { write: (chunk) => (text += chunk) }, options);
      return text + rest;
    },
    write: (value, sink, options) => void run(value, sink, options, 0),
  };
}
