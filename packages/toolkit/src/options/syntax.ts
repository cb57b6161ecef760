/** Small questions about the expressions that users write in options. */
import * as t from '@babel/types';

/** The expression inside `as const`, `satisfies`, `!` and parentheses. */
export function unwrap(node: t.Node): t.Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'ParenthesizedExpression':
      return unwrap(node.expression);
    default:
      return node;
  }
}

/** `a` or `a.b.c`, if the expression is one. */
export function dottedName(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier')
    return undefined;
  const object = dottedName(node.object);
  return object === undefined ? undefined : `${object}.${node.property.name}`;
}

/** The name of a member whose key is written out. */
export function staticKey({
  key,
  computed,
}: {
  key: t.Node;
  computed?: boolean | null;
}): string | undefined {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export function isPrimitiveLiteral(
  node: t.Node,
): node is t.StringLiteral | t.NumericLiteral | t.BooleanLiteral | t.NullLiteral {
  return ['StringLiteral', 'NumericLiteral', 'BooleanLiteral', 'NullLiteral'].includes(node.type);
}

/** The nodes directly below a node. */
export function childrenOf(node: t.Node): t.Node[] {
  // The visitor keys are the names of the fields that hold nodes.
  const fields = node as unknown as Record<string, unknown>;
  return (t.VISITOR_KEYS[node.type] ?? [])
    .flatMap((key) => fields[key])
    .filter((child) => t.isNode(child));
}

/** Whether the expression would change its meaning inside another function. */
export function needsEnclosingFunction(node: t.Node, inArrow = false): boolean {
  if (
    node.type === 'ThisExpression' ||
    node.type === 'Super' ||
    t.isIdentifier(node, { name: 'arguments' })
  )
    return true;
  if (!inArrow && (node.type === 'AwaitExpression' || node.type === 'YieldExpression')) return true;
  const isArrow = node.type === 'ArrowFunctionExpression';
  if ((t.isFunction(node) && !isArrow) || node.type === 'ClassBody') return false;
  const name =
    'computed' in node && !node.computed ? ('key' in node ? node.key : node.property) : undefined;
  return childrenOf(node).some(
    (child) => child !== name && needsEnclosingFunction(child, inArrow || isArrow),
  );
}

/** Whether `inner` is written somewhere in `outer`. */
export function holds(outer: t.Node, inner: t.Node): boolean {
  return outer === inner || childrenOf(outer).some((child) => holds(child, inner));
}
