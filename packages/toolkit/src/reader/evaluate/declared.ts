/** The shapes of interfaces and classes, with what they inherit. */
import type * as t from '@babel/types';
import { dottedName, superTypeArgumentsOf, typeArgumentsOf } from '../babel-compat';
import { lazy } from '../lazy';
import { type Declaration, siteOf } from '../names/declarations';
import { ourExport } from '../names/imports';
import type { Entity } from '../names/names';
import { attempt, needsInference, Refusal, unsupported } from '../refusal';
import {
  type Call,
  EMPTY_SHAPE,
  field,
  type Member,
  membersBySlot,
  type ObjectTerm,
  type Shape,
  type Term,
} from '../terms/term';
import type { Context } from './context';
import { type Environment, environmentOf, siteIn } from './environment';
import { evaluate, guarded } from './evaluate';
import { typeOfExpression, withoutWrappers } from './expressions';
import { force, settle } from './force';
import { type Body, shapeOfMembers } from './members';
import {
  bindParameters,
  type ClassDeclaration,
  classDeclarationOf,
  instantiate,
  knownBuiltin,
  typeReference,
} from './references';
import { inheritedShape, shapeOf } from './shapes';
import { callOf, visibleOverloads } from './signatures';
import { valueClassOf, valueShape } from './value-classes';
import { classEntityOf, namespaceMembers, ownArguments } from './values';

function environmentIn(
  cx: Context,
  { node, scope }: Declaration,
  args: readonly Term[],
): Environment {
  return bindParameters(node, environmentOf(cx, scope.child(node)), args);
}

function nodesOf({ node }: Declaration): readonly t.Node[] {
  const hasBody = node.type === 'TSInterfaceDeclaration' || node.type.startsWith('Class');
  return hasBody ? (node as t.TSInterfaceDeclaration | t.Class).body.body : [];
}

/** The members that the declarations of an interface or class write themselves. */
export function ownShape(
  cx: Context,
  entity: Entity,
  args: readonly Term[],
  self: Term | undefined,
  statics = false,
): Shape {
  const bodies = entity.declarations.map((declaration): Body => ({
    nodes: nodesOf(declaration),
    env: { ...environmentIn(cx, declaration, args), self },
  }));
  return shapeOfMembers(bodies, entity.name, statics);
}

/** The types after `extends`, in all the declarations of an interface or class. */
export function basesOf(cx: Context, entity: Entity, args: readonly Term[], self: Term): Term[] {
  return entity.declarations.flatMap((declaration) => {
    const { node } = declaration;
    const env = { ...environmentIn(cx, declaration, args), self };
    if (node.type === 'TSInterfaceDeclaration') {
      return (node.extends ?? []).map((base) =>
        guarded(base, env, () => typeReference(base, base.expression, env)),
      );
    }
    const base = 'superClass' in node && superClassOf(node, env);
    return base ? [base.instance] : [];
  });
}

interface SuperClass {
  readonly instance: Term;
  readonly constructors: () => readonly Call[];
  readonly statics: () => Shape;
}

function superClassOf(node: t.Class, env: Environment): SuperClass | undefined {
  const written = node.superClass && withoutWrappers(node.superClass);
  if (!written || written.type === 'NullLiteral') return undefined;
  const found = attempt(() => readSuperClass(written, node, env));
  if (!(found instanceof Refusal)) return found;
  const refusal = found.at(siteIn(env, written));
  const refuse = (): never => {
    throw refusal;
  };
  return { instance: env.cx.terms.refused(refusal), constructors: refuse, statics: refuse };
}

function readSuperClass(written: t.Node, node: t.Class, env: Environment): SuperClass {
  const { cx, scope } = env;
  const args = superTypeArgumentsOf(node).map((argument) => evaluate(argument, env));
  const valueType = lazy(() => shapeOf(cx, typeOfExpression(written, env, 'literal')));
  const byValue = {
    constructors: () => valueType().constructs,
    statics: valueType,
  };
  const generated = generatedBase(written, env);
  if (generated) return { ...byValue, instance: generated };
  const path = dottedName(written);
  if (!path && !written.type.startsWith('TS') && written.type !== 'ClassExpression') {
    throw needsInference(
      'The class that this expression makes',
      'Extend a named class, or use an interface that lists the members.',
    );
  }

  const name = path?.length === 1 ? path[0] : undefined;
  const isGlobal = name !== undefined && !cx.names.lexical(name, scope, 'value');
  const builtin = isGlobal ? knownBuiltin(cx, name, args) : undefined;
  if (builtin) return { ...byValue, instance: builtin };

  const value = path && attempt(() => cx.names.path(path, scope, 'value'));
  const base = value && !(value instanceof Refusal) && classEntityOf(cx, value);
  if (base) {
    const instance = instantiate(cx, base, args);
    const object = force(instance) as ObjectTerm;
    return {
      instance,
      constructors: () => constructorsOf(cx, base, object.typeArguments ?? [], instance),
      statics: () => staticShape(cx, base),
    };
  }
  const [made] = valueType().constructs;
  if (!made) throw unsupported('What this class extends is not known to be a class.');
  const call = made.instantiate?.(args) ?? made;
  return {
    ...byValue,
    instance: call.returns(),
    constructors: () => valueType().constructs.map((each) => each.instantiate?.(args) ?? each),
  };
}

/** The `T` of `extends autoImpl<T>()` or `extends autoDelegate<T>()`. */
function generatedBase(node: t.Node, env: Environment): Term | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const marker = ourExport(dottedName(node.callee) ?? [], env.scope, 'value')?.imported;
  const [type] = typeArgumentsOf(node);
  return type && (marker === 'autoImpl' || marker === 'autoDelegate')
    ? evaluate(type, env)
    : undefined;
}

/** An overriding member takes the place of the inherited one, and its tags if it has none. */
function override(inherited: Member | undefined, own: Member): Member {
  if (!inherited) return own;
  const tags = (): ReturnType<Member['tags']> => {
    const written = own.tags();
    return written.length > 0 ? written : inherited.tags();
  };
  return { ...own, tags };
}

function extend(bases: readonly Shape[], own: Shape): Shape {
  if (bases.length === 0) return own;
  const members = new Map<string, Member>();
  for (const base of bases) {
    for (const [slot, member] of base.members) if (!members.has(slot)) members.set(slot, member);
  }
  for (const [slot, member] of own.members) members.set(slot, override(members.get(slot), member));
  const all = [own, ...bases];
  const indexes = all.flatMap((shape) => shape.indexes);
  return {
    members,
    indexes: indexes.filter((index, i) => indexes.findIndex(({ key }) => key === index.key) === i),
    calls: all.flatMap((shape) => shape.calls),
    constructs: all.flatMap((shape) => shape.constructs),
    incomplete: all.find((shape) => shape.incomplete)?.incomplete,
  };
}

const extending = new Set<Entity>();

function whileExtending<T>(entity: Entity, action: () => T): T {
  if (extending.has(entity)) {
    const site = siteOf(entity.declarations[0]);
    throw unsupported(`\`${entity.name}\` extends itself.`, 'Break the cycle.', site);
  }
  extending.add(entity);
  try {
    return action();
  } finally {
    extending.delete(entity);
  }
}

/** A base that cannot be read leaves the shape incomplete, so its own members can still be picked. */
function baseShape(site: Declaration, read: () => Shape): Shape {
  const shape = attempt(read);
  return shape instanceof Refusal ? { ...EMPTY_SHAPE, incomplete: shape.at(siteOf(site)) } : shape;
}

export function declaredShape(
  cx: Context,
  entity: Entity,
  args: readonly Term[],
  self: Term,
): Shape {
  const own = ownShape(cx, entity, args, self);
  const value = valueClassOf(cx, entity, args);
  const [declaration] = entity.declarations;
  if (value) return extend([baseShape(declaration, () => valueShape(cx, entity, value))], own);

  const bases = basesOf(cx, entity, args, self).map((base) =>
    baseShape(declaration, () => {
      const { kind } = settle(cx, base);
      if (kind === 'union' || kind === 'any' || kind === 'parameter' || kind === 'never') {
        throw unsupported(`The members that \`${entity.name}\` inherits are not known.`);
      }
      return cx.nested(() => inheritedShape(cx, base, self));
    }),
  );
  return extend(bases, own);
}

/** How a class is constructed: its own constructors, else those of the class that it extends. */
export function constructorsOf(
  cx: Context,
  entity: Entity,
  args: readonly Term[],
  instance: Term,
): Call[] {
  const declaration = classDeclarationOf(entity) as ClassDeclaration;
  const { node } = declaration;
  const env = environmentIn(cx, declaration, args);
  const own = node.body.body.filter((member) => 'kind' in member && member.kind === 'constructor');
  const calls = (): readonly Call[] => {
    if (own.length > 0) {
      return visibleOverloads(own.map((member) => ({ node: member }))).map((entry) =>
        callOf(entry.node, env),
      );
    }
    const value = valueClassOf(cx, entity, args);
    const parameters = value
      ? [{ name: 'props', type: value.props, optional: false, rest: false }]
      : [];
    const base = value ? undefined : superClassOf(node, env);
    return base?.constructors() ?? [{ parameters, returns: () => instance }];
  };
  const abstract = 'abstract' in node && node.abstract === true;
  return whileExtending(entity, calls).map((call) => ({
    ...call,
    abstract,
    returns: () => instance,
    erased: undefined,
    instantiate: undefined,
  }));
}

/** The static members of a class, with the inherited ones. */
export function staticShape(cx: Context, entity: Entity): Shape {
  const declaration = classDeclarationOf(entity) as ClassDeclaration;
  const own = ownShape(cx, entity, [], undefined, true);
  const merged = cx.names.path([entity.name], declaration.scope, 'namespace');
  const exported = merged?.declarations.some(({ scope }) => scope === declaration.scope)
    ? namespaceMembers(cx, merged)
    : [];
  const base = superClassOf(declaration.node, environmentIn(cx, declaration, []));
  const bases = base ? [baseShape(declaration, () => whileExtending(entity, base.statics))] : [];
  const { members, indexes, incomplete } = extend(bases, {
    ...own,
    members: membersBySlot([...own.members.values(), ...exported]),
  });
  const inherited = [...members].filter(([slot]) => slot !== 'prototype');
  return { ...EMPTY_SHAPE, members: new Map(inherited), indexes, incomplete };
}

/** The type of a class itself, as `typeof` gives it. */
export function classValue(cx: Context, entity: Entity): Term {
  const declaration = classDeclarationOf(entity) as ClassDeclaration;
  const constructors = (args: readonly Term[]): Call[] =>
    constructorsOf(cx, entity, args, instantiate(cx, entity, args));
  const build = (): Shape => {
    const statics = staticShape(cx, entity);
    const open = ownArguments(cx, entity, 'open');
    const prototype = field(cx.terms.literal('prototype'), () =>
      instantiate(
        cx,
        entity,
        open.map(() => cx.terms.any),
      ),
    );
    const constructs = constructors(open).map((call, index): Call => {
      if (open.length === 0) return call;
      const instantiateCall = (args: readonly Term[]): Call => constructors(args)[index] as Call;
      const erased = (): Call => instantiateCall(ownArguments(cx, entity, 'erased'));
      return { ...call, typeParameters: open, erased, instantiate: instantiateCall };
    });
    return {
      ...statics,
      members: membersBySlot([prototype, ...statics.members.values()]),
      constructs,
    };
  };
  return cx.terms.object(`statics ${entity.id}`, [], {
    form: 'statics',
    site: siteOf(declaration),
    entity,
    build,
  });
}
