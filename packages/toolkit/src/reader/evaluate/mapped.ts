/** Mapped types. */
import type * as t from '@babel/types';
import { dottedName, mappedKeyOf, withoutParentheses } from '../babel-compat';
import { cached, lazy } from '../lazy';
import { childrenOf } from '../syntax';
import {
  type Element,
  EMPTY_SHAPE,
  field,
  type Index,
  isKey,
  isNullish,
  type Member,
  primitiveOf,
  type Shape,
  slotOf,
  type Solid,
  type Term,
} from '../terms/term';
import type { Context } from './context';
import { bind, deferredAt, type Environment, objectAt } from './environment';
import { evaluate } from './evaluate';
import {
  constituents,
  force,
  isOpen,
  orMissing,
  settle,
  solids,
  withoutMissing,
  withoutUndefined,
} from './force';
import { covers, keyOf } from './indexed';
import { intersect } from './intersection';
import { namesOf } from './references';
import { completeShapeOf, indexesAt, memberAt, through } from './shapes';
import { isList, isVariable, type List, tuple } from './tuples';

type Modifier = t.TSMappedType['optional'];

const apply = (modifier: Modifier, inherited: boolean): boolean =>
  modifier ? modifier !== '-' : inherited;

function keyofOperand(written: t.Node | null | undefined): t.Node | undefined {
  const node = written && withoutParentheses(written);
  return node?.type === 'TSTypeOperator' && node.operator === 'keyof'
    ? withoutParentheses(node.typeAnnotation)
    : undefined;
}

/** The name of the bound type parameter that a node is, if it is just that. */
export function parameterNameOf(written: t.Node, env: Environment): string | undefined {
  const node = withoutParentheses(written);
  if (node.type !== 'TSTypeReference' || node.typeName.type !== 'Identifier') return undefined;
  return env.bindings.has(node.typeName.name) ? node.typeName.name : undefined;
}

/** In `{ [P in K]: ... }` where `K extends keyof T`, the members of `T` lend their modifiers. */
function lenderOf(constraint: t.Node, env: Environment): t.Node | undefined {
  const name = parameterNameOf(constraint, env);
  return name === undefined ? undefined : keyofOperand(env.constraints?.get(name));
}

export function mapped(node: t.TSMappedType, env: Environment): Term {
  const { cx } = env;
  const { constraint } = mappedKeyOf(node);
  const operand = keyofOperand(constraint);
  const name = operand && parameterNameOf(operand, env);
  if (!operand || name === undefined) return mappedObject(node, env);

  // Over the keys of a type parameter, a mapped type goes member by member and keeps lists lists.
  const mapMember = (member: Term): Term => {
    const solid = force(member);
    const inner = bind(env, [[name, member]]);
    if (primitiveOf(solid) || isNullish(solid) || solid.kind === 'nonPrimitive') return member;
    if (isOpen(cx, solid)) return deferredAt(node, inner);
    if (node.nameType) return mappedObject(node, inner);
    if (isList(solid)) return mappedList(node, env, name, solid);
    if (solid.kind === 'any' && isListConstraint(env.constraints?.get(name))) {
      return mappedList(node, env, name, cx.terms.array(solid));
    }
    if (solid.kind === 'intersection' && solid.members.every((part) => isList(force(part)))) {
      return intersect(cx, solid.members.map(mapMember));
    }
    return mappedObject(node, inner);
  };
  return cx.terms.union(constituents(cx, evaluate(operand, env)).map(mapMember));
}

function isListConstraint(node: t.Node | undefined): boolean {
  switch (node?.type) {
    case 'TSArrayType':
    case 'TSTupleType':
      return true;
    case 'TSTypeOperator':
      return node.operator === 'readonly';
    case 'TSUnionType':
    case 'TSParenthesizedType':
      return childrenOf(node).every(isListConstraint);
    case 'TSTypeReference':
      return node.typeName.type === 'Identifier' && /^(?:Readonly)?Array$/.test(node.typeName.name);
    default:
      return false;
  }
}

function withKey(node: t.TSMappedType, env: Environment, key: Term): Environment {
  const { name, constraint } = mappedKeyOf(node);
  return {
    ...bind(env, [[name, key]]),
    constraints: new Map(env.constraints).set(name, constraint),
  };
}

function valueAt(node: t.TSMappedType, env: Environment, key: Term): Term {
  return node.typeAnnotation
    ? evaluate(node.typeAnnotation, withKey(node, env, key))
    : env.cx.terms.any;
}

/** The written type of a mapped member, given whether its source was optional and it is. */
function memberType(cx: Context, value: Term, was: boolean, is: boolean): Term {
  if (is) return withoutMissing(cx, value);
  return was ? withoutUndefined(cx, value) : value;
}

function mappedList(node: t.TSMappedType, env: Environment, name: string, list: List): Term {
  const { cx } = env;
  const { terms } = cx;
  const readonly = apply(node.readonly, list.readonly);
  const itemOfArray = (array: Term): Term => {
    const value = valueAt(node, bind(env, [[name, array]]), terms.number);
    return node.optional === '-'
      ? withoutUndefined(cx, value)
      : orMissing(cx, value, !!node.optional);
  };
  if (list.kind === 'array') return terms.array(itemOfArray(list), readonly);

  const firstVariable = list.elements.findIndex(isVariable);
  const elements = list.elements.map((element, index): Element => {
    if (firstVariable >= 0 && index >= firstVariable) {
      return { ...element, type: itemOfArray(terms.array(element.type)) };
    }
    const was = element.form === 'optional';
    const is = apply(node.optional, was);
    const value = valueAt(node, bind(env, [[name, list]]), terms.literal(String(index)));
    return { ...element, type: memberType(cx, value, was, is), form: is ? 'optional' : 'required' };
  });
  // An element after the rest that turns optional is folded into it.
  const loosened = elements.map((element, index): Element => {
    const follows = firstVariable >= 0 && index > firstVariable && apply(node.optional, false);
    return follows ? { ...element, form: 'optional' } : element;
  });
  return tuple(cx, loosened, readonly);
}

function mappedObject(node: t.TSMappedType, env: Environment): Term {
  const { cx } = env;
  const { constraint } = mappedKeyOf(node);
  const operand = keyofOperand(constraint);
  // The keys of a named type are not needed until the members are, which lets it be recursive.
  const subject = evaluate(operand ?? constraint, env);
  if (isOpen(cx, subject)) return deferredAt(node, env, subject);
  const build = (): Shape => {
    const lender = operand ?? lenderOf(constraint, env);
    const source = lender && (operand ? subject : evaluate(lender, env));
    if (!operand) return mappedShape(node, env, solids(cx, subject), source, subject);
    return mappedShape(node, env, ownKeys(cx, settle(cx, subject)), source, undefined);
  };
  const copied = copiedType(node);
  const isSame =
    operand &&
    !node.nameType &&
    !node.optional &&
    copied !== undefined &&
    copied === nameOf(operand);
  return objectAt(node, env, 'literal', build, isSame ? subject : undefined);
}

/** Unlike `keyof`, this keeps the named members beside an index signature. */
function ownKeys(cx: Context, source: Solid): Solid[] {
  if (source.kind === 'any' || source.kind === 'never') return [cx.terms.string];
  if (source.kind === 'union') {
    const all = source.members.map(force);
    const keys = new Set(all.flatMap((member) => ownKeys(cx, member)));
    return [...keys].filter((key) => all.every((member) => hasKey(cx, member, key)));
  }
  const { members, indexes } = completeShapeOf(cx, source);
  const named = [...members.values()].filter((member) => member.visibility === 'public');
  return [...named.map((member) => member.key), ...indexes.map((index) => force(index.key))];
}

function hasKey(cx: Context, source: Solid, key: Solid): boolean {
  if (isKey(key) && memberAt(cx, source, slotOf(key))) return true;
  return indexesAt(cx, source).some((index) =>
    isKey(key) ? covers(cx, index, key) : index.key === key,
  );
}

/** The member whose modifiers and tags a key takes. In a union, each side has its say. */
function lentMember(cx: Context, source: Term, key: Solid): Member | undefined {
  if (!isKey(key) || isOpen(cx, source)) return undefined;
  const sides = solids(cx, source);
  const found = sides.flatMap((side) => memberAt(cx, side, slotOf(key)) ?? []);
  const [first] = found;
  if (!first || (found.length < sides.length && !sides.every((s) => hasKey(cx, s, key)))) {
    return undefined;
  }
  return {
    ...through(first, namesOf(source)),
    optional: found.some((member) => member.optional),
    readonly: found.some((member) => member.readonly),
  };
}

function mappedShape(
  node: t.TSMappedType,
  env: Environment,
  keys: readonly Solid[],
  source: Term | undefined,
  constraint: Term | undefined,
): Shape {
  const { cx } = env;
  const { terms } = cx;
  const named = new Map<string, { name: Solid; keys: Solid[] }>();
  const open = new Map<Term, Solid[]>();
  const allNames: Term[] = [];
  for (const key of keys) {
    cx.step();

    for (const name of node.nameType
      ? solids(cx, evaluate(node.nameType, withKey(node, env, key)))
      : [key]) {
      allNames.push(name);
      if (isKey(name)) cached(named, slotOf(name), () => ({ name, keys: [] })).keys.push(key);
      else if (isOpen(cx, name)) completeShapeOf(cx, name);
      else if (isIndexKey(name)) cached(open, indexKeyOf(cx, name), () => []).push(key);
    }
  }

  const members = new Map<string, Member>();
  for (const [slot, { name, keys: from }] of named) {
    const lent = source && lentMember(cx, source, from[0] as Solid);
    const was = lent?.optional ?? false;
    const optional = apply(node.optional, was);
    const type = lazy(() => memberType(cx, valueAt(node, env, terms.union(from)), was, optional));
    const { tags, owners, site } = lent ?? field(name as Member['key'], type);
    const readonly = apply(node.readonly, lent?.readonly ?? false);
    const form = lent?.form === 'method' && copiedType(node) !== undefined ? 'method' : 'field';
    members.set(
      slot,
      field(name as Member['key'], type, { optional, readonly, form, tags, owners, site }),
    );
  }
  const indexes = [...open].map(([key, from]): Index => {
    const lent = source && !isOpen(cx, source) ? solids(cx, source) : [];
    const inherited = lent.some((side) =>
      indexesAt(cx, side).some((index) => index.readonly && covers(cx, index, force(key))),
    );
    const value = (): Term =>
      orMissing(
        cx,
        terms.union(from.map((k) => valueAt(node, env, k))),
        apply(node.optional, false),
      );
    return { key, value: lazy(value), readonly: apply(node.readonly, inherited) };
  });
  const allKeys = (): Term => {
    if (!node.nameType) return constraint ?? keyOf(cx, source as Term);
    return terms.union(allNames.includes(terms.string) ? [...allNames, terms.number] : allNames);
  };
  return { ...EMPTY_SHAPE, members, indexes, keys: allKeys };
}

const nameOf = (node: t.Node): string | undefined =>
  node.type === 'TSTypeReference' ? dottedName(node.typeName)?.join('.') : undefined;

/** The `T` of a mapped type whose value is just `T[K]`. */
function copiedType(node: t.TSMappedType): string | undefined {
  const value = node.typeAnnotation;
  const isCopy =
    value?.type === 'TSIndexedAccessType' && nameOf(value.indexType) === mappedKeyOf(node).name;
  return isCopy ? nameOf(value.objectType) : undefined;
}

function isIndexKey(key: Solid): boolean {
  if (key.kind === 'intersection') return key.members.some((part) => isIndexKey(force(part)));
  return key.kind === 'any' || (primitiveOf(key) !== undefined && !/^(?:literal|b)/.test(key.kind));
}

function indexKeyOf(cx: Context, key: Solid): Term {
  return key.kind === 'any' ? cx.terms.string : key;
}
