import type { Member, Solid } from '../terms/term';
import type { Context } from './context';
import { memberAt } from './shapes';

export function apparentMember(
  cx: Context,
  term: Solid,
  slot: string,
  inherited: boolean,
): Member | undefined {
  return inherited ? undefined : memberAt(cx, term, slot);
}
