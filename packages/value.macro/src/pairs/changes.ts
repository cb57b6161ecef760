/** The list of changed leaves, which is read off the finished `fields`. */
import { type Context, expression, fn, type t } from '@automacros/toolkit/internal';

/** A field has the last word on whether it changed, since a value may have an `equals` of its own. */
export function changesOf({ out }: Context, fields: t.Expression): t.Expression {
  const helper: () => t.Identifier = () =>
    out.helper(
      'listChanges',
      'listChanges',
      () => fn`function (fields, path, changes) {
        const keys = Object.keys(fields);
        for (let i = 0; i < keys.length; i++) {
          const field = fields[keys[i]];
          if (!field.changed) continue;
          const here = path.length === 0 ? [keys[i]] : [...path, keys[i]];
          if (field.diff !== undefined && field.diff.changed) ${helper()}(field.diff.fields, here, changes);
          else changes.push({ path: here, original: field.original, updated: field.updated });
        }
        return changes;
      }`,
    );
  return expression`${helper()}(${fields}, [], [])`;
}
