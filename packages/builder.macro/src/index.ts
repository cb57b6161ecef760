import { babelMacro, defineMarker } from '@automacros/toolkit/internal';
import { emitRootBuilder } from './emit/root-builder';
import { builder } from './extension';
import { planRootBuilder } from './plan';

export const autoBuilder = defineMarker({
  name: 'autoBuilder',
  host: 'builder',
  chain: ['into', 'as'],
  implied: [builder],
  expand(context) {
    const plan = planRootBuilder(context);
    return plan && emitRootBuilder(plan);
  },
});

export { defaults, preset } from '@automacros/toolkit/internal';
export { builder };

export default babelMacro;
