/**
 * Questions about a type that `tsc` answers without listing its members. The usual forms would make
 * `class Tree extends autoValue<{ parent?: Tree }>().use(builder())` circular.
 */
/* eslint-disable @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type --
   parameters that nothing uses can be inferred back, but give `tsc` nothing to compare */
import type { Intersect } from '@automacros/toolkit/types';

/** `any` alone takes both branches. */
export type IsAny<V> = true extends (V extends '~any' ? true : false) ? true : false;

interface Box<V, Mark> {}

/** `Mark` is inferred from one box, but not from an intersection of several. */
export type IsUnion<V> =
  Intersect<V extends unknown ? Box<V, true> : never> extends Box<infer One, infer Mark>
    ? unknown extends Mark
      ? true
      : false
    : false;

type Mapped<V, Mark> = { [K in keyof V]: 0 };
/** The wrapper hides the mapped type from `tsc`, and comes in a conditional to be read late. */
type MarkOf<Wrapped, V> = Wrapped extends { it: Mapped<V, infer Mark> } ? Mark : unknown;

/** Mapping an array or a primitive gives the like, so only another object keeps its `Mark`. */
export type IsNonArrayObject<V> = V extends unknown
  ? unknown extends MarkOf<V extends unknown ? { it: Mapped<V, true> } : never, V>
    ? false
    : true
  : never;
