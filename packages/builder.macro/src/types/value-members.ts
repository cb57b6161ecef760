/** What `builder()` adds to a value class of `T`. */
import type { Setting, SettingsOf } from '@automacros/toolkit/types';
import type {
  AdderName,
  Builder,
  Edit,
  HasAdders,
  HasNested,
  Input,
  Keys,
  Next,
  Prefixed,
  Text,
  When,
} from './methods';
import type { IsListUnseen, IsObjectUnseen, Item, Present } from './structure';

/** A builder that starts from a value has all that it needs. */
export type FilledBuilder<T, R, S, E> = Next<Builder<T, R, S, E>, S, keyof T>;

/** The `rebuild` method of a value. */
export interface Rebuilds<T, S, E> {
  /** A new value, from a builder that starts as this one. */
  rebuild<Self>(this: Self, edit: (builder: FilledBuilder<T, Self, S, E>) => unknown): Self;
}

type WitherName<
  Options,
  Name extends string | number,
> = `${Prefixed<Text<Options, 'witherPrefix', 'with'>, Name>}${Text<Options, 'witherSuffix', ''>}`;

type BuilderWithers<T, S, Options> =
  Setting<Options, 'withers', true> extends false
    ? unknown
    : {
        readonly [
          K in Keys<T> as [HasAdders<S>, IsListUnseen<T[K]>] extends [true, true]
            ? WitherName<Options, AdderName<S, K>>
            : never
        ]: <Self>(this: Self, ...items: Input<Item<T[K]>, S>[]) => Self;
      } & {
        // Only the parameter, which `tsc` reads later, may ask whether it is a nested object.
        readonly [
          K in Keys<T> as [HasNested<S>, IsObjectUnseen<T[K]>] extends [true, true]
            ? WitherName<Options, K>
            : never
        ]: <Self>(this: Self, edit: When<true, T[K], 'object', Edit<Present<T[K]>, S>>) => Self;
      };

export type BuilderInstance<T, S, E> = Rebuilds<T, S, E> &
  BuilderWithers<T, S, SettingsOf<E, 'options'>> & {
    /** A builder that starts as this value. */
    readonly [K in Text<S, 'toBuilderMethod', 'toBuilder'>]: <Self>(
      this: Self,
    ) => FilledBuilder<T, Self, S, E>;
  };

/** Makes a builder: an empty one, or one that starts as an existing value. */
export interface MakesBuilder<T, S, E> {
  <Self>(this: { readonly prototype: Self }, existing: Readonly<T>): FilledBuilder<T, Self, S, E>;
  <Self>(this: { readonly prototype: Self }, existing?: Readonly<T> | null): Builder<T, Self, S, E>;
}

export type BuilderStatics<T, S, E> = {
  readonly [K in Text<S, 'builderMethod', 'builder'>]: MakesBuilder<T, S, E>;
};
