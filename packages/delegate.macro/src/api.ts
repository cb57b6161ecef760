import type { AbstractClass, Concrete, WithStatics } from '@automacros/toolkit/types';

// Named here so that `tsc` can write it in a library's declarations.
export type { Concrete } from '@automacros/toolkit/types';

/** What a wrapper of `T` has besides the members of `T`. It is a type only. */
declare abstract class Delegating<T> {
  /** The object that every member is forwarded to. */
  protected readonly delegate: T;
}
export type { Delegating };

/**
 * A class that forwards every member of `T` to the object that it is constructed with.
 *
 * @example
 * class Logged extends autoDelegate<Store>() {
 *   get(key: string) { console.log(key); return this.delegate.get(key); }
 * }
 */
export declare function autoDelegate<T extends object>(): new (delegate: T) => T & Delegating<T>;
/** A subclass that forwards the abstract members to the class's `delegate` property. */
export declare function autoDelegate<C extends AbstractClass>(base: WithStatics<C>): Concrete<C>;
/** A subclass that forwards the abstract members to the class's `delegate` property. */
export declare function autoDelegate<Args extends unknown[], T>(
  base: abstract new (...args: Args) => T,
): new (...args: Args) => T;
/** The same for a protected constructor, whose parameters TypeScript does not show. */
export declare function autoDelegate<C extends { readonly prototype: object }>(
  base: C,
): Concrete<C>;
