import type { AbstractClass, Concrete, TagOverlays, WithStatics } from '@automacros/toolkit/types';

// Named here so that `tsc` can write it in a library's declarations.
export type { Concrete } from '@automacros/toolkit/types';

/**
 * What a generated member does: throw an `UnsupportedOperationError`, give an empty value, or
 * leave the choice to the next setting.
 */
export type ImplMode = 'throw' | 'default' | 'inherit';

/** The nearest setting wins: `methods`, an `@impl` tag, the category of the result, `mode`. */
export interface ImplOptions<Member extends string = string> {
  /** For every member. `'throw'` by default. */
  readonly mode?: ImplMode;
  /** For members that give a number or a bigint, or a promise of one. */
  readonly number?: ImplMode;
  readonly boolean?: ImplMode;
  readonly string?: ImplMode;
  readonly void?: ImplMode;
  /** For members that give anything else. */
  readonly object?: ImplMode;
  /** By name, or as `'[Symbol.iterator]'`. An optional member is generated only if it is named here. */
  readonly methods?: { readonly [K in Member]?: ImplMode };
  readonly tags?: TagOverlays;
}

/**
 * A class that implements `T` with members that throw, or that give empty values.
 *
 * @example
 * class OnlySave extends autoImpl<Listener>({ mode: 'default' }) { onSave(file: string) {} }
 */
export declare function autoImpl<T extends object>(
  options?: ImplOptions<`${keyof T & (string | number)}` | `[${string}]`>,
): new () => T;
/** A subclass that fills in the abstract members, and keeps the constructor and all the rest. */
export declare function autoImpl<C extends AbstractClass>(
  base: WithStatics<C>,
  options?: ImplOptions,
): Concrete<C>;
/** A subclass that fills in the abstract members, and keeps the constructor and all the rest. */
export declare function autoImpl<Args extends unknown[], T>(
  base: abstract new (...args: Args) => T,
  options?: ImplOptions,
): new (...args: Args) => T;
/** The same for a protected constructor, whose parameters TypeScript does not show. */
export declare function autoImpl<C extends { readonly prototype: object }>(
  base: C,
  options?: ImplOptions,
): Concrete<C>;
