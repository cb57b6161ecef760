/** Matching the items of two collections in linear time, by the rule of `equals`. */
import {
  Comparer,
  type Context,
  expression,
  fn,
  Hasher,
  shapeOf,
  type t,
  type Type,
} from '@automacros/toolkit/internal';

/**
 * A new function that gives equal items one identity, that of the first, for use as a key of a Map.
 * `undefined` for primitives, which a Map already compares as `equals` does.
 */
export function interner(context: Context, item: Type): t.Expression | undefined {
  if (shapeOf(item).kind === 'primitive') return undefined;
  const create = context.out.helper(
    'interner',
    'interner',
    () => fn`function (hash, equal) {
      const buckets = new Map();
      return (item) => {
        const code = hash(item);
        const first = buckets.get(code);
        for (let seen = first; seen !== undefined; seen = seen.next) if (equal(seen.item, item)) return seen.item;
        buckets.set(code, { item, next: first });
        return item;
      };
    }`,
  );
  const hash = new Hasher(context).hash(item, expression`item`);
  const equal = new Comparer(context).equal(item, expression`seen`, expression`item`);
  return expression`${create}((item) => ${hash}, (seen, item) => ${equal})`;
}

/**
 * The difference of the collections `a` and `b`, whose items are in two arrays. Of equal items, the
 * earlier ones count as common.
 */
export function collectionDiff(
  context: Context,
  changed: t.Expression,
  item: Type,
  [before, after]: readonly [t.Expression, t.Expression],
): t.Expression {
  const helper = context.out.helper(
    'diffItems',
    'diffItems',
    () => fn`function (changed, original, updated, before, after, intern) {
      const added = [], removed = [], common = [];
      if (!changed) return { changed, original, updated, added, removed, common: [...before] };
      const tallies = new Map(), talliesAfter = [];
      for (let i = 0; i < after.length; i++) {
        const key = intern ? intern(after[i]) : after[i];
        let tally = tallies.get(key);
        if (tally === undefined) tallies.set(key, (tally = { count: 0, matched: 0 }));
        tally.count++;
        talliesAfter.push(tally);
      }
      for (let i = 0; i < before.length; i++) {
        const tally = tallies.get(intern ? intern(before[i]) : before[i]);
        if (tally !== undefined && tally.matched < tally.count) {
          tally.matched++;
          common.push(before[i]);
        } else removed.push(before[i]);
      }
      for (let i = 0; i < after.length; i++) if (talliesAfter[i].matched-- <= 0) added.push(after[i]);
      return { changed, original, updated, added, removed, common };
    }`,
  );
  const intern = interner(context, item);
  return expression`${helper}(${changed}, a, b, ${intern ? [before, after, intern] : [before, after]})`;
}
