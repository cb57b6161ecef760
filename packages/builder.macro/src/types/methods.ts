/** The methods of a builder of `T` with the settings `S`. ../names.ts spells them for the macro. */
import type { Added, Defaulted, PropsOf, Setting } from '@automacros/toolkit/types';
import type {
  Entry,
  IsCollection,
  Item,
  Kind,
  MayBeNullish,
  Present,
  Tag,
  Variant,
} from './structure';

export type Keys<T> = keyof T & (string | number);
export type Text<S, Option extends string, Default extends string> = Setting<S, Option, Default> &
  string;
export type Prefixed<Prefix extends string, Name extends string | number> = Prefix extends ''
  ? `${Name}`
  : `${Prefix}${Capitalize<`${Name}`>}`;

type Singular<S, K extends string | number> = K extends keyof Setting<S, 'singular', unknown>
  ? Setting<S, 'singular', unknown>[K] & string
  : K;
type SetterName<S, K extends string | number> = Prefixed<Text<S, 'setterPrefix', ''>, K>;
type Adding<
  S,
  Name extends string | number,
> = `${Prefixed<Text<S, 'adderPrefix', 'add'>, Name>}${Text<S, 'adderSuffix', ''>}`;
export type AdderName<S, K extends string | number> = Adding<S, Singular<S, K>>;

/** `Name`, if the option is on and `V` is of one of the kinds. */
export type When<On, V, Kinds, Name> = On extends false
  ? never
  : Kind<V> extends Kinds
    ? Name
    : never;
export type HasAdders<S> = Setting<S, 'adders', true>;
export type HasNested<S> = Setting<S, 'nested', true>;

/** What a staged builder has been given so far. */
export interface Given<K extends PropertyKey> {
  /** For the type checker alone: it is never there at run time. */
  readonly '~given': { readonly [P in K]: true };
}

/** What a method that sets `K` returns. */
export type Next<Self, S, K extends PropertyKey> =
  Setting<S, 'staged', false> extends true ? Staged<Self, K> : Self;

/** Replaces what was given rather than adding to it, since `tsc` is slow on long intersections. */
export type Staged<Self, K extends PropertyKey> =
  Self extends Given<infer Before>
    ? Self extends infer Plain & Given<Before>
      ? Plain & Given<Before | K>
      : never
    : Self & Given<K>;

/** The properties that a chain has to set. */
type Needed<T, S, E> = {
  [K in keyof T]-?: MayBeNullish<T[K]> extends true
    ? never
    : [IsCollection<T[K]>, Setting<S, 'emptyCollections', true>] extends [true, true]
      ? never
      : Exclude<K, Defaulted<E>>;
}[keyof T];

type Ready<T, S, E> =
  Setting<S, 'staged', false> extends true
    ? [Needed<T, S, E>] extends [never]
      ? unknown
      : Given<Needed<T, S, E>>
    : unknown;

/** Converters are for the outermost builder's properties, and a nested builder may start full. */
type Inherit<S> = keyof S & ('converters' | 'staged') extends never
  ? S
  : Omit<S, 'converters' | 'staged'>;

/** The builder of a nested value. */
export type NestedBuilder<V, S> = Builder<PropsOf<V>, V, Inherit<S>>;

/** A function that fills in a nested builder. What it returns is not used. */
export type Edit<V, S> = (builder: NestedBuilder<V, S>) => unknown;

/** A value, or for a nested object also a function that edits it. */
export type Input<V, S> = V | When<HasNested<S>, V, 'object', Edit<Present<V>, S>>;

type Ignored<S> = Setting<S, 'ignoreNullish', false> extends true ? null | undefined : never;

type Setters<T, S> = {
  readonly [K in Keys<T> as SetterName<S, K>]: <Self>(
    this: Self,
    value: Input<T[K], S> | Ignored<S>,
  ) => Next<Self, S, K>;
};

type Clearers<T, S> = {
  readonly [
    K in Keys<T> as true extends MayBeNullish<T[K]> | IsCollection<T[K]>
      ? Prefixed<'clear', K>
      : never
  ]: <Self>(this: Self) => Next<Self, S, K>;
};

type Adders<T, S> = {
  readonly [K in Keys<T> as When<HasAdders<S>, T[K], 'list', AdderName<S, K>>]: <Self>(
    this: Self,
    ...items: Input<Item<T[K]>, S>[]
  ) => Next<Self, S, K>;
} & {
  readonly [K in Keys<T> as When<HasAdders<S>, T[K], 'list', Adding<S, Prefixed<'all', K>>>]: <
    Self,
  >(
    this: Self,
    items: Iterable<Input<Item<T[K]>, S>>,
  ) => Next<Self, S, K>;
} & {
  readonly [
    K in Keys<T> as When<HasAdders<S>, T[K], 'map' | 'record', Prefixed<'put', Singular<S, K>>>
  ]: <Self>(this: Self, ...entry: Entry<Present<T[K]>>) => Next<Self, S, K>;
};

type ByTag<U, S, K extends PropertyKey> = <Self, const Value extends Tag<U>>(
  this: Self,
  tag: Value,
  edit?: Edit<Variant<U, Value>, S>,
) => Next<Self, S, K>;

type NestedMethods<T, S> = {
  readonly [K in Keys<T> as When<HasNested<S>, T[K], 'object', `${K}Builder`>]: () => NestedBuilder<
    Present<T[K]>,
    S
  >;
} & {
  readonly [K in Keys<T> as When<HasNested<S>, T[K], 'union', `${SetterName<S, K>}As`>]: ByTag<
    Present<T[K]>,
    S,
    K
  >;
} & {
  readonly [
    K in Keys<T> as When<
      HasAdders<S>,
      T[K],
      'list',
      When<HasNested<S>, Item<T[K]>, 'union', `${AdderName<S, K>}As`>
    >
  ]: ByTag<Present<Item<T[K]>>, S, K>;
};

type DerivedSetters<T, S, Converters = Setting<S, 'converters', unknown>> = {
  readonly [K in Keys<Converters> as `${SetterName<S, K>}From`]: <Self>(
    this: Self,
    ...args: Converters[K] extends (...args: infer Args) => unknown ? Args : never
  ) => Next<Self, S, K>;
} & {
  readonly [
    K in Keys<T> as When<Setting<S, 'timeNow', false>, T[K], 'date', `${SetterName<S, K>}ToNow`>
  ]: <Self>(this: Self) => Next<Self, S, K>;
};

/** Any synchronous [Standard Schema](https://standardschema.dev): ours, zod's, valibot's. */
export interface BuildSchema {
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
}

/** One reason why a build failed. */
export interface BuildIssue {
  readonly path: readonly PropertyKey[];
  readonly message: string;
  readonly expected?: string;
}

export type BuildResult<R> =
  | { readonly ok: true; readonly value: R }
  | { readonly ok: false; readonly issues: readonly BuildIssue[] };

/** What every builder has. */
export interface BuilderMethods<T, R> {
  /** What has been set for a property, or `undefined`. A collection is a copy. */
  get<K extends keyof T>(property: K): T[K] | undefined;
  /** Builds, and returns the issues where building would throw. */
  safeBuild(schema?: BuildSchema): BuildResult<R>;
}

/** The build method, under its usual name. */
export interface Builds<R, This = unknown> {
  /** Throws one error that names every missing property, or the schema's issues. */
  build(this: This, schema?: BuildSchema): R;
}

type BuildMethod<R, This, Name extends string> = Name extends 'build'
  ? Builds<R, This>
  : { readonly [K in Name]: (this: This, schema?: BuildSchema) => R };

/** A builder that takes the properties of `T` and builds an `R`, with settings `S` and extensions `E`. */
export type Builder<T, R = T, S = unknown, E = never> = BuilderMethods<T, R> &
  BuildMethod<R, Ready<T, S, E>, Text<S, 'buildMethod', 'build'>> &
  Setters<T, S> &
  Clearers<T, S> &
  Adders<T, S> &
  NestedMethods<T, S> &
  DerivedSetters<T, S> &
  Added<E, T, 'builder'>;
