import { refuse } from './faults.js';
import { checkName, type Prefixes } from './names.js';
import { escapeAttribute } from './values.js';

/** The state of one call, which generated code passes along. */
export interface Output {
  /** One level of indentation. */
  readonly indent: string;
  /** The namespace of the root, or the one that the call put in its place. Escaped. */
  readonly namespace: string;
  readonly sink: Sink | undefined;
  /** The values of recursive types that are being written, outermost first. */
  readonly ancestors: unknown[];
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

/** Up to 16,384 code units, which do not end in the middle of a surrogate pair. */
const CHUNK = /[^]{0,16383}[^\ud800-\udbff]/g;

/** Hands `xml` to the sink, if there is one and more than `least` has built up. Gives what is left. */
export function flush(xml: string, { sink }: Output, least = 8192): string {
  if (!sink || xml.length <= least) return xml;
  xml.match(CHUNK)?.forEach((chunk) => sink.write(chunk));
  return '';
}

/** `form` is a function for a union, whose root depends on the value. */
export function createWriter(
  form: WriterForm | ((value: unknown, root: string | undefined) => WriterForm),
): Writer {
  const run = (value: unknown, options: WriteOptions = {}, sink?: Sink): string => {
    const own = typeof form === 'function' ? form(value, options.root) : form;
    const { prefixes } = own;
    const { root, namespace = own.namespace ?? '', indent = '' } = options;
    const name = root === undefined ? own.name : checkName(root, prefixes);
    const out: Output = {
      indent: typeof indent === 'string' ? indent : ' '.repeat(indent),
      namespace: namespace && escapeAttribute(namespace),
      sink,
      ancestors: [],
      prefixes,
    };
    if (indent && /[^ \t]/.test(out.indent)) refuse('indent must be white space');

    const line = indent ? '\n' : '';
    let xml = options.declaration ? `<?xml version="1.0" encoding="UTF-8"?>${line}` : '';
    xml += `<${name}`;
    if (namespace) xml += ` xmlns="${out.namespace}"`;
    for (const prefix in prefixes) xml += ` xmlns:${prefix}="${escapeAttribute(prefixes[prefix])}"`;
    return flush(own.write(xml, value, out, line, `</${name}>`), out, 0);
  };
  return {
    stringify: (value, options) => run(value, options),
    write: (value, sink, options) => void run(value, options, sink),
  };
}
