import * as t from '@babel/types';

/** A list of statements that helpers can be declared in. */
export interface Block {
  readonly node:
    | t.Program
    | t.BlockStatement
    | t.StaticBlock
    | t.TSModuleBlock
    | t.SwitchCase
    | t.ArrowFunctionExpression;
  /** How many nodes enclose it. */
  readonly depth: number;
}

function isBlock(node: t.Node): node is Block['node'] {
  if (node.type === 'ArrowFunctionExpression') return node.body.type !== 'BlockStatement';
  return ['Program', 'BlockStatement', 'StaticBlock', 'TSModuleBlock', 'SwitchCase'].includes(
    node.type,
  );
}

/** The outermost block that holds a marker and sees the bindings of `scope`. */
export function blockWithin(scope: t.Node, markerAncestors: readonly t.Node[]): Block | undefined {
  const from = markerAncestors.indexOf(scope);
  const depth = markerAncestors.findIndex((node, i) => i >= from && isBlock(node));
  const node = markerAncestors[depth];
  return from >= 0 && node && isBlock(node) ? { node, depth } : undefined;
}

export function deeper(a: Block, b: Block | undefined): Block {
  return b && b.depth > a.depth ? b : a;
}

function statementsOf({ node }: Block): t.Statement[] {
  if (node.type === 'SwitchCase') return node.consequent;
  if (node.type !== 'ArrowFunctionExpression') return node.body;
  if (node.body.type !== 'BlockStatement')
    node.body = t.blockStatement([t.returnStatement(node.body)]);
  return node.body.body;
}

/** Puts statements at the top of a block, below the imports that open it. */
export function insertAtTop(block: Block, added: readonly t.Statement[]): void {
  const body = statementsOf(block);
  const first = body.findIndex((statement) => statement.type !== 'ImportDeclaration');
  // In place, because Babel is part-way through this very array.
  body.splice(first < 0 ? body.length : first, 0, ...added);
}
