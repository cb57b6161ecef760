const fs = require('node:fs');
const path = require('node:path');
const { createProject, filesBelow, fixtures } = require('../../../fixtures/harness');
const { babelOptions } = require('../../../fixtures/harness/babel-options');
const { filesOf } = require('../../../fixtures/projects/drivers');

const babel = nativeRequire('@babel/core');
const plugin = nativeRequire.resolve('automacros/babel');
const macros = nativeRequire.resolve('babel-plugin-macros');

/** The code, or the error, that a list of plugins makes of a file. */
function outcome(filename, plugins, source = fs.readFileSync(filename, 'utf8')) {
  try {
    return babel.transformSync(source, { ...babelOptions('expanded', filename), plugins }).code;
  } catch (error) {
    if (!error.diagnostics) throw error;
    return error.message;
  }
}

function run(source, plugins) {
  const options = { ...babelOptions('modern', path.join(fixtures, 'input.ts')), plugins };
  const exports = {};
  new Function('exports', babel.transformSync(source, options).code)(exports);
  return exports;
}

const namesIn = (folder) =>
  filesBelow(path.join(fixtures, folder), /\.tsx?$/)
    .filter((file) => /automacros\/\w+\.macro/.test(fs.readFileSync(file, 'utf8')))
    .map((file) => path.relative(fixtures, file));

describe('the two routes', () => {
  let copy;
  beforeAll(() => {
    const cases = Object.entries(filesOf(path.join(fixtures, 'cases')));
    copy = createProject(
      Object.fromEntries(cases.map(([name, text]) => [`a b/cases/${name}`, text])),
    );
  });
  afterAll(() => copy.remove());

  test.each(namesIn('cases'))('give the same bytes for %s, from any folder', (name) => {
    const code = outcome(path.join(fixtures, name), [macros]);
    expect(code).not.toMatch(/^import .*\.macro['"]|automacros found/m);
    expect(outcome(copy.at(`a b/${name}`), [plugin])).toBe(code);
  });

  test.each(namesIn('errors'))('give the same report for %s', (name) => {
    const file = path.join(fixtures, name);
    expect(outcome(file, [plugin])).toBe(outcome(file, [macros]));
  });
});

describe('automacros/babel', () => {
  const NAMESPACE = `
    import * as value from 'automacros/value.macro';
    const Point = value.autoValue<{ x: number }>().use(value.defaults({ x: 1 }));
    export const text = String(Point.create());`;

  test.each([
    ['alone', [plugin]],
    ['after babel-plugin-macros', [macros, plugin]],
    [
      'after the TypeScript plugin',
      [nativeRequire.resolve('@babel/plugin-transform-typescript'), plugin],
    ],
  ])('expands a namespace import %s', (_, plugins) => {
    expect(run(NAMESPACE, plugins).text).toBe('Point{x=1}');
  });

  test('takes settings as its options', () => {
    expect(run(NAMESPACE, [[plugin, { value: { name: '*Dto' } }]]).text).toBe('PointDto{x=1}');
    expect(() => run(NAMESPACE, [[plugin, { baner: '' }]])).toThrow('Did you mean `banner`?');
  });
});
