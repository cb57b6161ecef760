const { compile } = require('../../../fixtures/harness');

test.each(['autoValidator', 'autoJsonSchema'])('%s grows in step with the types', (marker) => {
  const sizeAt = (levels) => {
    const types = Array.from(
      { length: levels },
      (_, i) => `type T${i + 1} = [T${i}, T${i} | null];`,
    );
    return compile(`
      import { ${marker} } from 'automacros/validate.macro';
      type T0 = string;
      ${types.join('\n')}
      export default ${marker}<T${levels}>();`).code.length;
  };
  expect(sizeAt(16)).toBeLessThan(4 * sizeAt(8));
});
