import { unsupported } from '../refusal';
import { primitiveOf, type Term } from '../terms/term';
import type { Context } from './context';
import { solids } from './force';

export function isAssignable(cx: Context, source: Term, target: Term): boolean {
  const targets = solids(cx, target);
  return solids(cx, source).every((from) =>
    targets.some((to) => {
      if (from === to || primitiveOf(from) === to.kind) return true;
      if (from.kind === 'literal' && primitiveOf(to) && to.kind !== 'template') return false;
      throw unsupported('These types cannot be compared.');
    }),
  );
}
