import type { Limits, Result, TextInput } from '@automacros/runtime';
import type { ExtensionType, Setting, TagOverlays, Usable } from '@automacros/toolkit/types';

/** Stands between a value and its text. It is never given `null` or `undefined`. */
export interface XmlAdapter<T> {
  encode(value: T): string;
  /** Throw to refuse the text; the message goes into the issue. */
  decode(text: string): T;
}

/** A rule gives `true`, or else a message. */
type Rule = (value: never, tagText: string) => boolean | string;

export interface XmlOptions extends Limits {
  /** Names without a tag: the property's own (`'match'`), capitalised, or a compile error. */
  readonly infer?: 'match' | 'upperFirst' | 'none';
  /** The namespace of the root, unless its type has `@xmlNamespace`. */
  readonly namespace?: string;
  /** URIs by prefix, for names such as `atom:link`. They are declared on the root. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** The order of a type that has no `@xmlOrder`. */
  readonly order?: 'declared' | 'alphabetical';
  /** What becomes of elements, attributes and text that no property takes. `'ignore'` by default. */
  readonly unknown?: 'ignore' | 'reject';
  /** By the name of a type. */
  readonly adapters?: Readonly<Record<string, XmlAdapter<unknown>>>;
  /** With `false` there is only a writer, and no parser reaches the bundle. */
  readonly read?: boolean;
  /** Rules that reading applies, by the name of a type. */
  readonly by?: Readonly<Record<string, Rule>>;
  /** Rules that reading applies, by the name of a tag of your own. */
  readonly qualifiers?: Readonly<Record<string, Rule>>;
  readonly tags?: TagOverlays;
}

export interface XmlReadOptions {
  /** Another name for the root element. It may carry a prefix from `prefixes`. */
  readonly root?: string;
  /** Stands in for the root's namespace, wherever that is used. */
  readonly namespace?: string;
}

export interface XmlWriteOptions extends XmlReadOptions {
  /** Starts with `<?xml version="1.0" encoding="UTF-8"?>`. */
  readonly declaration?: boolean;
  /** A number of spaces, or a string of spaces and tabs. */
  readonly indent?: number | string;
}

/** A stream, a response, or anything else that takes text. */
export interface XmlSink {
  write(chunk: string): unknown;
}

/** What writing throws. Tell it by its `name`. */
export interface XmlWriteError extends Error {
  readonly name: 'XmlWriteError';
  /** Property names and indexes, from the root value. */
  readonly path: readonly (string | number)[];
}

export interface XmlWriter<T> {
  readonly stringify: (value: T, options?: XmlWriteOptions) => string;
  /** Hands over the same text as it is made, in chunks of at most 16,384 code units. */
  readonly write: (value: T, sink: XmlSink, options?: XmlWriteOptions) => void;
}

export interface XmlCodec<T> extends XmlWriter<T> {
  /** Throws a `ValidationError`, whose issues have a path, a line and a column. */
  readonly parse: (input: TextInput, options?: XmlReadOptions) => T;
  readonly safeParse: (input: TextInput, options?: XmlReadOptions) => Result<T>;
}

/** The `use` method of a marker. It exists only at compile time. */
export interface XmlExtensible<Codec> {
  /** Switches on extensions that define constraint tags. Chain it straight onto `autoXml<T>()`. */
  use(...extensions: readonly Usable[]): Codec;
}

/**
 * Writes and reads `T` as XML.
 *
 * @example
 * const people = autoXml<Person>();
 * people.parse(people.stringify(ada));
 */
export declare function autoXml<T>(
  options: XmlOptions & { readonly read: false },
): XmlWriter<T> & XmlExtensible<XmlWriter<T>>;
export declare function autoXml<T>(options?: XmlOptions): XmlCodec<T> & XmlExtensible<XmlCodec<T>>;

/** The `toXml` method of a value. */
export interface XmlWritable {
  toXml(options?: XmlWriteOptions): string;
}

/** The `fromXml` method of a value class. */
export interface XmlReadable {
  /** Throws a `ValidationError`, whose issues have a path, a line and a column. */
  fromXml<Self>(
    this: { readonly prototype: Self },
    input: TextInput,
    options?: XmlReadOptions,
  ): Self;
}

export interface XmlExtension<O = Record<never, never>> extends ExtensionType {
  readonly name: 'xml';
  readonly options: O & object;
  readonly instance: XmlWritable;
  readonly statics: XmlStatics<Setting<this['settings'], 'read', true>>;
}

export type XmlStatics<Read> = [Read] extends [false] ? object : XmlReadable;

/** Adds `toXml()` and `fromXml(text)` to a value class, which keeps this form in every codec. */
export declare function xml(
  options: XmlOptions & { readonly read: false },
): XmlExtension<{ readonly read: false }>;
export declare function xml(
  options: XmlOptions & { readonly read: true },
): XmlExtension<{ readonly read: true }>;
export declare function xml(options?: XmlOptions): XmlExtension;
