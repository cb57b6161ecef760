/**
 * Emitters write plain names: `value` for a local, `Map` for the global. The user's own expressions
 * enter generated code as placeholders. This last step keeps the three kinds of name apart.
 */
import * as t from '@babel/types';
import type { Names } from './names';
import type { Block } from './placement';
import { findVariables } from './variables';

/** What a placeholder stands for. */
export interface Binding {
  /** The user's variables that it mentions, which no generated local may hide. */
  readonly names: readonly string[];
  /** Where those are visible, if not everywhere. */
  readonly block?: Block | undefined;
  node(): t.Node;
}

/** The marker that a piece of code was generated for. */
export interface Origin {
  /** The point where it starts. */
  readonly loc: t.SourceLocation | null | undefined;
  readonly coverageIgnore: boolean;
  readonly banner: string | undefined;
  /** Whether the user has a variable of this name around the marker. */
  shadows(name: string): boolean;
}

export interface Mentions {
  /** Helpers and imports. */
  readonly issued: ReadonlySet<string>;
  readonly bindings: readonly Binding[];
}

function globalReference(name: string): t.Expression {
  return name === 'undefined'
    ? t.buildUndefinedNode()
    : t.memberExpression(t.identifier('globalThis'), t.identifier(name));
}

/** Gives generated functions the marker's line, for stack traces, and hides them from coverage. */
function annotate(node: t.Node, inFunction: boolean, origin: Origin): void {
  const outermost = !inFunction && t.isFunction(node);
  if (outermost && origin.coverageIgnore) t.addComment(node, 'leading', ' istanbul ignore next ');
  // Istanbul counts whatever has a location, and the comment covers only functions.
  if (origin.loc && (inFunction || outermost) && node.type !== 'Identifier') {
    node.loc = origin.loc;
  }
}

/** Resolves the names below `root`, in place. */
export function resolveNames(
  root: t.Node,
  origin: Origin,
  names: Names,
  placeholders: ReadonlyMap<string, Binding>,
): Mentions {
  const { uses, declared } = findVariables(root, (node, inFunction) =>
    annotate(node, inFunction, origin),
  );
  const bindings = [...new Set(uses.flatMap(({ node }) => placeholders.get(node.name) ?? []))];
  const reserved = new Set(bindings.flatMap((binding) => binding.names));
  const issued = new Set<string>();

  const freeName = (name: string): string =>
    reserved.has(name) || declared.has(name) ? freeName(`${name}_`) : name;

  for (const { node, replace } of uses) {
    const binding = placeholders.get(node.name);
    if (binding) replace(binding.node());
    else if (names.isIssued(node.name)) issued.add(node.name);
    else if (declared.has(node.name)) {
      if (reserved.has(node.name)) replace(t.identifier(freeName(node.name)));
    } else if (origin.shadows(node.name)) replace(globalReference(node.name));
  }
  return { issued, bindings };
}
