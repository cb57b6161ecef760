import * as t from '@babel/types';

/** An identifier that names a variable, rather than a property or a label. */
export interface VariableUse {
  readonly node: t.Identifier;
  replace(replacement: t.Node): void;
}

export interface Variables {
  readonly uses: readonly VariableUse[];
  /** The names that the code declares, in any of its scopes. */
  readonly declared: ReadonlySet<string>;
}

/** A node as a bag of children, which is how a generic walk has to see it. */
type Slots = Record<string | number, t.Node | (t.Node | null)[] | null | undefined>;

function isName(parent: t.Node, key: string): boolean {
  if (key === 'key' || key === 'property') return !('computed' in parent && parent.computed);
  return key === 'label' || key === 'meta' || parent.type === 'PrivateName';
}

function declaredBy(node: t.Node): (t.Node | null | undefined)[] {
  if (t.isFunction(node)) return 'id' in node ? [node.id, ...node.params] : node.params;
  if (node.type === 'VariableDeclarator' || t.isClass(node)) return [node.id];
  return node.type === 'CatchClause' ? [node.param] : [];
}

/** Finds the variables below `root`. `visit` sees every node, and whether a function holds it. */
export function findVariables(
  root: t.Node,
  visit?: (node: t.Node, inFunction: boolean) => void,
): Variables {
  const uses: VariableUse[] = [];
  const declared = new Set<string>();

  const enterChild = (
    parent: t.Node,
    key: string,
    slots: Slots,
    slot: string | number,
    inFunction: boolean,
  ): void => {
    const node = slots[slot] as t.Node | null | undefined;
    if (!node) return;
    if (node.type === 'Identifier' && !isName(parent, key)) {
      const replace = (replacement: t.Node): void => {
        slots[slot] = replacement;
        if (parent.type === 'ObjectProperty') parent.shorthand = false;
      };
      uses.push({ node, replace });
    }
    enter(node, inFunction);
  };

  const enter = (node: t.Node, inFunction: boolean): void => {
    visit?.(node, inFunction);
    if (node.type === 'Identifier') return;
    for (const pattern of declaredBy(node)) {
      if (pattern?.type === 'Identifier') declared.add(pattern.name);
      else if (pattern)
        Object.keys(t.getBindingIdentifiers(pattern)).forEach((name) => declared.add(name));
    }
    const inside = inFunction || t.isFunction(node);
    const slots = node as unknown as Slots;
    for (const key of t.VISITOR_KEYS[node.type] ?? []) {
      const child = slots[key];
      if (!Array.isArray(child)) enterChild(node, key, slots, key, inside);
      else child.forEach((_, i) => enterChild(node, key, child as unknown as Slots, i, inside));
    }
  };

  enter(root, false);
  return { uses, declared };
}

/** Every variable name in an expression of the user's. */
export function namesIn(node: t.Node): string[] {
  const names = new Set<string>();
  t.traverseFast(node, (inner) => {
    if (inner.type === 'JSXIdentifier') names.add(inner.name);
  });
  if (node.type === 'Identifier') names.add(node.name);
  for (const use of findVariables(node).uses) names.add(use.node.name);
  return [...names];
}
