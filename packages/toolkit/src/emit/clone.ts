import * as t from '@babel/types';

/** A deep copy of generated code. It takes a fraction of the time of `t.cloneNode`, which checks every field. */
export function cloneTree<T extends t.Node>(node: T): T {
  const copy = { ...node };
  // The visitor keys are the names of the fields that hold nodes.
  const fields = copy as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
  for (const key of t.VISITOR_KEYS[node.type] ?? []) {
    const child = fields[key];
    if (Array.isArray(child)) fields[key] = child.map((item) => item && cloneTree(item));
    else if (child) fields[key] = cloneTree(child);
  }
  // Babel prints each comment object once, and its plugins write to `extra`.
  if (node.leadingComments)
    copy.leadingComments = node.leadingComments.map((comment) => ({ ...comment }));
  if (node.extra) copy.extra = { ...node.extra };
  return copy;
}
