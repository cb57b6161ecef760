import { combineUses, readUses } from '../extensions/read-uses';
import { resolve } from '../model/queries';
import type { ReferenceType, ValueClassType } from '../model/types';
import { OptionCursor, type OptionSource } from '../options/cursor';
import type { FileExpansion } from './file-expansion';
import type { MarkerDefinition, ValueClassExtensions } from './marker';
import { useArguments } from './marker-call';

/** Stands in for `autoValue`, whose package the toolkit may not depend on. */
const VALUE_HOST: MarkerDefinition = {
  kind: 'marker',
  name: 'autoValue',
  host: 'value',
  expand: () => undefined,
};

/** In emitted declarations, `json()` shows as `JsonExtension` and `defaults(v)` as `DefaultsExtension<V>`. */
function fromDeclarations(extensions: readonly ReferenceType[]): ValueClassExtensions {
  const names = extensions.map(
    ({ name }) => name.charAt(0).toLowerCase() + name.slice(1).replace(/Extension$/, ''),
  );
  const defaulted = extensions
    .filter(({ name }) => name === 'DefaultsExtension')
    .flatMap(({ typeArguments }) => typeArguments.map(resolve))
    .flatMap((values) =>
      values.kind === 'object' ? values.properties.map(({ name }) => name) : [],
    );
  return { options: new Map(names.map((name) => [name, {}])), defaulted: new Set(defaulted) };
}

/** Reads the `.use(...)` of a value class in any file. */
export function readValueClass(
  { origin }: ValueClassType,
  source: OptionSource,
  file: FileExpansion,
): ValueClassExtensions {
  if (origin.kind === 'compiled') return fromDeclarations(origin.extensions);
  const at = new OptionCursor(source, origin.marker);
  const written = readUses(at, useArguments(origin.marker.node), file);
  const uses = combineUses(VALUE_HOST, at, written, file.configOf(origin.marker.file.path), file);
  const options = new Map(uses.map((use) => [use.definition.name, use.options]));
  const defaults = options.get('defaults')?.values as ReadonlyMap<string, unknown> | undefined;
  return { options, defaulted: new Set(defaults?.keys()) };
}
