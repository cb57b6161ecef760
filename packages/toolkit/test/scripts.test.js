const { createProject } = require('../../../fixtures/harness');

let project;
afterEach(() => project.remove());

const source = (use = '', imports = '') => `
  import { autoValue } from 'automacros/value.macro';${imports}
  export const Point = autoValue<{ x: number }>()${use};`;

/** Checks that `read` follows word.js, which only another script requires. */
function expectToFollowWord(read) {
  for (const word of ['first', 'second']) {
    project.write({ 'word.js': `module.exports = '${word}';` });
    expect(read(project.evaluate('point.ts').Point)).toBe(word);
  }
  expect(project.compile('point.ts').metadata.automacros.dependencies).toContain(
    project.at('word.js'),
  );
}

test('a configuration is loaded again when a file that it requires changes', () => {
  project = createProject({
    'point.ts': source(),
    'babel-plugin-macros.config.js': `module.exports = { automacros: { value: { name: require('./word') } } };`,
  });
  expectToFollowWord((Point) => Point.name);
});

test('so is an extension', () => {
  project = createProject({
    'point.ts': source('.use(word())', `import { word } from './extension.js';`),
    'extension.js': `
      const { defineExtension, fn } = require('automacros/toolkit');
      const text = require('./word');
      exports.word = defineExtension({
        name: 'word',
        generate: ({ members }) => members.add({ name: 'word', code: fn\`function () { return \${text}; }\` }),
      });`,
  });
  expectToFollowWord((Point) => Point.create({ x: 1 }).word());
});
