import type * as t from '@babel/types';
import type { Term } from '../terms/term';
import { isAssignable } from './assignable';
import { bind, type Environment } from './environment';
import { evaluate } from './evaluate';
import { constituents } from './force';
import { parameterNameOf } from './mapped';

export function conditional(node: t.TSConditionalType, env: Environment): Term {
  const { cx } = env;
  const name = parameterNameOf(node.checkType, env);
  const checked = evaluate(node.checkType, env);
  const decide = (term: Term): Term => {
    const inner = name === undefined ? env : bind(env, [[name, term]]);
    const fits = isAssignable(cx, term, evaluate(node.extendsType, inner));
    return evaluate(fits ? node.trueType : node.falseType, inner);
  };
  return name === undefined
    ? decide(checked)
    : cx.terms.union(constituents(cx, checked).map(decide));
}
