/** Rule checks for the types that value classes, builders, mergers and differs hold. */
import type { Context } from '../core/marker';
import { describeType } from '../model/describe';
import { alternatives, resolve, tagsOfType } from '../model/queries';
import type { ObjectType, Type } from '../model/types';
import { reportUnsupported, walkType } from '../model/walk';
import { shapeOf } from './shape';

const PROPERTY_TAGS = ['redacted', 'ignoreEquality'];

/** Reports whatever in a type's data could not be copied, compared or printed in full. */
export function checkData(context: Context, root: Type, name: string = describeType(root)): void {
  walkType(
    context,
    root,
    {
      type(type, resolved, { path, site }) {
        for (const tag of tagsOfType(type).filter((own) => PROPERTY_TAGS.includes(own.name))) {
          context.tags.reject(
            tag,
            `\`@${tag.name}\` has no effect on a type.`,
            'Put it on each property that holds the type.',
          );
        }
        if (
          resolved.kind === 'object' &&
          resolved.indexes.some(({ key }) => resolve(key).kind === 'symbol')
        ) {
          context.report({
            code: 'symbol-key',
            message: 'A record with symbol keys cannot be copied or compared.',
            fix: 'Use a Map, or mark the property `@opaque`.',
            site,
            path,
          });
        }
        // What is kept by reference is never looked into.
        const isKept =
          resolved.kind === 'valueClass' ||
          (resolved.kind === 'object' && shapeOf(resolved).kind === 'instance');
        return isKept && type !== root ? 'skip' : undefined;
      },
      property({ symbol, name: key }, _, { path, site }) {
        if (!symbol) return undefined;
        const fix = 'Give it a string key, or mark what holds it `@opaque`.';
        context.report({
          code: 'symbol-key',
          message: `The property \`${key}\` has a symbol for its key, so it is not data.`,
          fix,
          site,
          path,
        });
        return 'skip';
      },
    },
    { path: name },
  );
}

/** The one object type that a class is generated from, or `undefined` after saying why not. */
export function subjectOf(context: Context, type: Type, marker: string): ObjectType | undefined {
  const resolved = resolve(type);
  const name = describeType(type);
  const refuse = (message: string, fix: string): undefined =>
    void context.report({ code: 'type-not-object', message, fix });

  if (resolved.kind === 'unsupported') return void reportUnsupported(context.report, resolved);
  if (resolved.kind === 'parameter') {
    return refuse(
      `\`${name}\` is a type parameter, and a macro runs before any argument is known.`,
      `Call \`${marker}\` with a concrete type, and pass the result in.`,
    );
  }
  if (resolved.kind === 'union') {
    const [first = type] = alternatives(type);
    return refuse(
      `\`${marker}\` makes one class, but \`${name}\` is a union.`,
      `Make one for each member, as in \`${marker}<${describeType(first)}>()\`.`,
    );
  }
  if (resolved.kind !== 'object') {
    return refuse(
      `\`${marker}\` needs an object type with properties, and \`${name}\` is not one.`,
      `Wrap it: \`${marker}<{ value: ${name} }>()\`.`,
    );
  }
  if (resolved.indexes.length > 0 || resolved.calls.length > 0 || resolved.constructs.length > 0) {
    const what = resolved.indexes.length > 0 ? 'an index signature' : 'a call signature';
    const fix = 'Move it into a property, or use `Pick` to take the named properties.';
    context.report({
      code: 'type-not-object',
      message: `\`${name}\` has ${what}, which a class with fixed fields cannot hold.`,
      fix,
      site: resolved.site,
      path: name,
    });
  }
  return resolved;
}
