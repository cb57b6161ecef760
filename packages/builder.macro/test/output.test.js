const { compile, createProject, diagnosticsOf, evaluate } = require('../../../fixtures/harness');
const { tsc } = require('../../../fixtures/harness/typescript');

const IMPORTS = `
  import { autoBuilder, builder } from 'automacros/builder.macro';
  import { autoValue } from 'automacros/value.macro';`;

/** Types that each hold the next in three ways, so that output for each path would be exponential. */
function chain(count, declare) {
  const types = Array.from({ length: count }, (_, i) => {
    const next = `T${(i + 1) % count}`;
    return declare(`T${i}`, `{ id: number; next?: ${next}; other?: ${next}; list: ${next}[] }`);
  });
  return IMPORTS + types.join('\n');
}
const plain = (count) =>
  `${chain(count, (name, body) => `interface ${name} ${body}`)} export const Root = autoBuilder<T0>();`;
const classes = (count) =>
  chain(
    count,
    (name, body) => `export class ${name} extends autoValue<${body}>().use(builder()) {}`,
  );

test.each([
  ['interfaces', plain],
  ['value classes', classes],
])('output for fifty nested %s is linear in their number', (_, source) => {
  const [ten, fifty] = [10, 50].map((count) => compile(source(count)).code.length);
  expect(fifty / ten).toBeLessThan(5.2);
});

test('a builder reaches fifty levels down', () => {
  const { Root } = evaluate(plain(50));
  const fill = (depth) => (b) => (depth < 50 ? b.id(depth).next(fill(depth + 1)) : b);
  expect(() => fill(0)(new Root()).build()).toThrow(`properties: ${'next.'.repeat(50)}id`);
});

test('markers share nested builders unless their options differ', () => {
  const { code } = compile(`${IMPORTS}
    interface Address { city: string }
    autoBuilder<{ a: Address }>();
    autoValue<{ b: Address[] }>().use(builder());
    autoBuilder<{ c: Address }>().use(builder({ setterPrefix: 'set' }));`);
  expect(code.match(/class AddressBuilder/g)).toHaveLength(2);
  expect(code).not.toMatch(/\bimport\b|\brequire\(/);
});

test('the configuration sets options that leave types alone, and no others', () => {
  const project = createProject({
    'main.ts': `${IMPORTS} interface Bag { items: string[] } export const Bags = autoBuilder<Bag>();`,
  });
  const withConfig = (options) => ({ macros: { automacros: { builder: options } } });
  try {
    const { Bags } = project.evaluate(
      'main.ts',
      withConfig({ className: '*Maker', emptyCollections: false }),
    );
    expect(Bags.name).toBe('BagMaker');
    expect(() => new Bags().build()).toThrow('properties: items');
    expect(project.diagnosticsOf('main.ts', withConfig({ setterPrefix: 'set' }))).toMatchObject([
      { code: 'option-invalid' },
    ]);
  } finally {
    project.remove();
  }
});

test('the work of tsc is linear in the number of properties, up to 200', () => {
  const kinds = [
    ['string', "''"],
    ['number[]', '[1]'],
    ['Map<string, Date>', 'new Map()'],
    ['{ city: string }', "(b) => b.city('')"],
  ];
  const instantiations = (count) => {
    const picks = Array.from({ length: count }, (_, i) => [`p${i}`, ...kinds[i % kinds.length]]);
    const project = createProject({
      'tsconfig.json': JSON.stringify({
        extends: '../../tsconfig.json',
        compilerOptions: { types: [], lib: ['es2023'] },
        include: ['.'],
      }),
      'main.ts': `${IMPORTS}
        class Big extends autoValue<{ ${picks.map(([name, type]) => `${name}: ${type}`)} }>().use(builder()) {}
        Big.builder()${picks.map(([name, , value]) => `.${name}(${value})`).join('')}.build().withAddP1(2);`,
    });
    const { status, output } = tsc('7', '-p', project.root, '--extendedDiagnostics');
    project.remove();
    expect(status).toBe(0);
    return Number(/Instantiations: +(\d+)/.exec(output)[1]);
  };
  expect(instantiations(200) / instantiations(50)).toBeLessThan(4.5);
});

test('many targets in one file are not mistaken for each other', () => {
  const each = (line) => Array.from({ length: 12 }, (_, i) => line(i)).join('\n');
  const source = `${IMPORTS}
    interface Args { n: 1 }
    ${each((i) => `class C${i} { static of(n: 1) {} } autoBuilder<Args>().into(C${i}.of);`)}
    ${each((i) => `autoBuilder<Args>().into(V${i});`)}
    ${each((i) => `const V${i} = autoValue<Args>();`)}`;
  expect(diagnosticsOf(source)).toEqual([]);
});
