import type { Site, Tag } from '../../model/source';
import type * as M from '../../model/types';
import type { Context } from '../evaluate/context';
import { basesOf, constructorsOf, ownShape, staticShape } from '../evaluate/declared';
import { force } from '../evaluate/force';
import { classDeclarationOf, instantiate } from '../evaluate/references';
import { completeShapeOf, shapeOf } from '../evaluate/shapes';
import { type ExtensionReference, type ValueClass, valueClassOf } from '../evaluate/value-classes';
import type { Entity } from '../names/names';
import { isPrelude } from '../names/prelude';
import { attempt, Refusal } from '../refusal';
import type { Call, Member, ObjectTerm, Shape, Solid, Term } from '../terms/term';
import { once, type Place, type Projector, unsupportedType } from './projector';

/** What an object type is called, and where. */
export interface Label {
  readonly id: string;
  readonly name?: string;
  readonly site?: Site;
  readonly tags: readonly Tag[];
}

function placeAt(site: Site | undefined, place: Place): Place {
  return site && !isPrelude(site.file) ? { ...place, site } : place;
}

export function projectSignature(projector: Projector, call: Call, outer: Place): M.Signature {
  const place = placeAt(call.site, outer);
  const returns = projector.later(call.returns, place);
  return {
    site: call.site,
    parameters: call.parameters.map(({ name, optional, rest, type: term }) => {
      const type = projector.later(term, place);
      return {
        name,
        optional,
        rest,
        get type() {
          return type();
        },
      };
    }),
    get returns() {
      return returns();
    },
  };
}

function projectProperty(
  projector: Projector,
  member: Member,
  outer: Place,
  holders: readonly string[],
): M.Property {
  const { key, optional, readonly, form, abstract, visibility, owners, site } = member;
  const isSymbol = key.kind === 'uniqueSymbol';
  const name = isSymbol ? `[${key.entity ? '' : 'Symbol.'}${key.name}]` : String(key.value);
  const targets = [...new Set([...owners, ...holders])].map((owner) => `${owner}.${name}`);
  const tags = projector.overlays.apply(member.tags(), targets);
  const written = projector.later(member.type, placeAt(site, outer));
  const isOpaque = tags.some((tag) => tag.name === 'opaque');
  const opaque = isOpaque ? projector.opaque(written) : undefined;
  const symbol: M.SymbolKey | undefined = !isSymbol
    ? undefined
    : key.entity
      ? { kind: 'declared', value: projector.values.of(key.entity, key.members) }
      : { kind: 'wellKnown', name: key.name };
  return {
    name,
    ...(symbol && { symbol }),
    optional,
    readonly,
    form,
    abstract,
    visibility,
    tags,
    owner: owners[0] ?? holders[0],
    site,
    get type() {
      return opaque ?? written();
    },
  };
}

function propertiesOf(
  projector: Projector,
  shape: Shape,
  place: Place,
  ...holders: (string | undefined)[]
): M.Property[] {
  const names = holders.filter((name) => name !== undefined);
  return [...shape.members.values()].map((member) =>
    projectProperty(projector, member, place, names),
  );
}

/** A list has no way to say that it is incomplete, so a member that is unsupported says it. */
function listed(projector: Projector, read: () => Shape, place: Place, name: string): M.Property[] {
  const shape = projector.cx.run(read);
  const refusal = shape instanceof Refusal ? shape : shape.incomplete;
  const known = shape instanceof Refusal ? [] : propertiesOf(projector, shape, place, name);
  if (!refusal) return known;
  const type = unsupportedType(refusal, place.site);
  const flags = { optional: false, readonly: true, abstract: false };
  return [
    ...known,
    { name: '(unknown)', type, form: 'field', visibility: 'private', tags: [], ...flags },
  ];
}

export function projectShape(
  projector: Projector,
  shape: Shape,
  place: Place,
  label: Label,
  info?: M.ClassInfo,
): M.ObjectType {
  const properties = once(() =>
    propertiesOf(projector, shape, place, label.name).filter((p) => p.visibility === 'public'),
  );
  return {
    kind: 'object',
    ...label,
    ...(info && { class: info }),
    indexes: shape.indexes.map(({ key, readonly, value: term }) => {
      const value = projector.later(term, place);
      return {
        key: projector.project(key, place),
        readonly,
        get value() {
          return value();
        },
      };
    }),
    calls: shape.calls.map((call) => projectSignature(projector, call, place)),
    constructs: shape.constructs.map((call) => projectSignature(projector, call, place)),
    get properties() {
      return properties();
    },
  };
}

export function isValueClass(cx: Context, term: Solid): boolean {
  if (term.kind !== 'object' || term.form !== 'class' || !term.entity) return false;
  return valueClassOf(cx, term.entity, term.typeArguments ?? []) !== undefined;
}

export function labelOf(projector: Projector, term: ObjectTerm): Label {
  const { entity, site } = term;
  const id = projector.idOf(term);
  return entity && term.form !== 'statics'
    ? { id, site, name: entity.name, tags: projector.tagsOf(entity) }
    : { id, tags: [], ...(!isPrelude(site.file) && { site }) };
}

/** The constructors of a class. Unknown ones are one signature whose parameters are unsupported. */
export function projectConstructors(
  projector: Projector,
  entity: Entity,
  args: readonly Term[],
  place: Place,
): M.Signature[] {
  const { cx } = projector;
  const calls = cx.run(() => constructorsOf(cx, entity, args, instantiate(cx, entity, args)));
  if (!(calls instanceof Refusal))
    return calls.map((call) => projectSignature(projector, call, place));
  const type = unsupportedType(calls, place.site);
  return [{ parameters: [{ type, optional: false, rest: true }], returns: type }];
}

export function classInfoOf(
  projector: Projector,
  term: ObjectTerm,
  place: Place,
): M.ClassInfo | undefined {
  const { cx } = projector;
  const { entity, typeArguments = [] } = term;
  const declaration = entity && term.form === 'class' && classDeclarationOf(entity);
  if (!declaration) return undefined;
  const members = once(() => listed(projector, () => shapeOf(cx, term), place, entity.name));
  // What a class inherits from a built-in one adds no statics that a marker needs.
  const known = (): Shape => ({ ...staticShape(cx, entity), incomplete: undefined });
  const statics = once(() => listed(projector, known, place, entity.name));
  const constructors = once(() => projectConstructors(projector, entity, typeArguments, place));
  return {
    value: projector.values.ofClass(entity),
    abstract: 'abstract' in declaration.node && declaration.node.abstract === true,
    get members() {
      return members();
    },
    get statics() {
      return statics();
    },
    get constructors() {
      return constructors();
    },
  };
}

function extensionOf(
  projector: Projector,
  extension: ExtensionReference,
  id: string,
  place: Place,
): M.ReferenceType {
  const target = projector.later(extension.type, place);
  const typeArguments = once(() => {
    const terms = projector.cx.run(extension.typeArguments);
    return terms instanceof Refusal
      ? []
      : terms.map((term) => projector.later(() => term, place)());
  });
  return {
    kind: 'reference',
    id,
    name: extension.name,
    site: extension.site,
    tags: [],
    get typeArguments() {
      return typeArguments();
    },
    get target() {
      return target();
    },
  };
}

function projectValueClass(
  projector: Projector,
  term: ObjectTerm,
  entity: Entity,
  value: ValueClass,
  place: Place,
): M.ValueClassType {
  const { cx } = projector;
  const id = projector.idOf(term);
  const args = term.typeArguments ?? [];
  const body = (statics: boolean): (() => M.Property[]) =>
    once(() => {
      const read = (): Shape => ownShape(cx, entity, args, instantiate(cx, entity, args), statics);
      return listed(projector, read, place, entity.name);
    });
  const [members, statics] = [body(false), body(true)];
  const props = once(() =>
    projector.answer(place, () => projectProps(projector, value.props(), entity.name, place)),
  );
  return {
    kind: 'valueClass',
    id,
    name: entity.name,
    site: term.site,
    tags: projector.tagsOf(entity),
    value: projector.values.ofClass(entity),
    origin:
      'node' in value.origin
        ? { kind: 'source', marker: value.origin }
        : {
            kind: 'compiled',
            extensions: value.origin.map((entry, i) =>
              extensionOf(projector, entry, `${id}.${i}`, place),
            ),
          },
    get props() {
      return props();
    },
    get members() {
      return members();
    },
    get statics() {
      return statics();
    },
  };
}

/** An overlay may name a value class's properties by the name of the class. */
function projectProps(projector: Projector, props: Term, name: string, place: Place): M.Type {
  if (!projector.overlays.namesPropertiesOf(name)) return projector.project(props, place);
  const label = { id: `${projector.idOf(props)}:${name}`, name, tags: [] };
  return projectShape(projector, completeShapeOf(projector.cx, props), place, label);
}

/** `interface Items extends Array<Item> {}` is just another name for its base. */
function soleBase(cx: Context, term: ObjectTerm): Term | undefined {
  const { entity, typeArguments = [] } = term;
  const isBare = entity?.declarations.every(
    ({ node }) => node.type === 'TSInterfaceDeclaration' && node.body.body.length === 0,
  );
  const [base, second] = entity && isBare ? basesOf(cx, entity, typeArguments, term) : [];
  const solid = base && !second && attempt(() => force(base));
  return solid && !(solid instanceof Refusal) && /^(?:array|tuple|builtin)$/.test(solid.kind)
    ? base
    : undefined;
}

/** `Readonly<Date>` is a date, and `Readonly<Money>` is an instance of that value class. */
function copiedWhole(cx: Context, { sameAs }: ObjectTerm): Term | undefined {
  const solid = sameAs && force(sameAs);
  if (solid?.kind === 'object' && solid.sameAs) return copiedWhole(cx, solid);
  return solid && (solid.kind === 'builtin' || isValueClass(cx, solid)) ? sameAs : undefined;
}

export function projectObject(
  projector: Projector,
  term: ObjectTerm,
  outer: Place,
  label?: Label,
): M.Type {
  const { cx } = projector;
  const { entity } = term;
  const place = projector.inside(term.site.node, term, placeAt(term.site, outer));
  const value =
    entity && term.form === 'class' && valueClassOf(cx, entity, term.typeArguments ?? []);
  if (value) return projectValueClass(projector, term, entity, value, place);
  const base = soleBase(cx, term) ?? copiedWhole(cx, term);
  if (base) return projector.project(base, place);

  const shape = completeShapeOf(cx, term);
  const isFunction =
    shape.calls.length > 0 &&
    shape.members.size + shape.indexes.length + shape.constructs.length === 0;
  if (isFunction) {
    return {
      kind: 'function',
      signatures: shape.calls.map((call) => projectSignature(projector, call, place)),
    };
  }
  return projectShape(
    projector,
    shape,
    place,
    label ?? labelOf(projector, term),
    classInfoOf(projector, term, place),
  );
}
