const path = require('node:path');
const { createProject, fixtures } = require('../../../fixtures/harness');
const { tsc } = require('../../../fixtures/harness/typescript');

const LIBRARY = `
  import { autoFirebase, firebase } from 'automacros/firebase.macro';
  import { autoValue } from 'automacros/value.macro';

  const Iso = { encode: (at: Date) => at.toISOString(), decode: (text: string) => new Date(text) };
  export interface StampProps { at: Date; note?: string }
  export class Stamp extends autoValue<StampProps>().use(
    firebase({ adapters: { Date: Iso }, tags: { 'StampProps.note': '@firebaseName n' } }),
  ) {}
  export class Labels extends autoValue<{ names: string[] }>().use(firebase()) {}
  export class Plain extends autoValue<{ id: number }>() {}
  export const plains = autoFirebase<Plain>();`;

const IMPORTS = `
  import { autoFirebase, firebase } from 'automacros/firebase.macro';
  import { autoValue, defaults } from 'automacros/value.macro';
  import { Labels, type Plain, Stamp } from 'library';`;

let project;
let main;

beforeAll(() => {
  project = createProject({
    'source/index.ts': LIBRARY,
    'tsconfig.json': JSON.stringify({
      extends: path.join(fixtures, 'tsconfig.json'),
      compilerOptions: {
        types: [],
        noEmit: false,
        declaration: true,
        emitDeclarationOnly: true,
        rootDir: 'source',
        outDir: 'node_modules/library',
      },
      include: ['source'],
    }),
    'node_modules/library/package.json': '{ "name": "library", "main": "index.js" }',
    'without-extension.ts': `${IMPORTS} autoFirebase<{ plain: Plain }>();`,
    'main.ts': `${IMPORTS}
      export { Labels, Stamp };
      export const entries = autoFirebase<{ stamp: Stamp; due: Date; inner: { labels: Labels } }>();
      export const Post = autoValue<{ stamp: Stamp; labels: Labels }>().use(
        defaults({ stamp: new Stamp({ at: new Date(5) }), labels: new Labels({ names: ['new'] }) }),
        firebase(),
      );`,
  });
  expect(tsc('7', '-p', project.root)).toEqual({ status: 0, output: '' });
  project.write({
    'node_modules/library/index.js': project.compile('source/index.ts', { variant: 'modern' }).code,
  });
  main = project.evaluate('main.ts');
});
afterAll(() => project.remove());

test("a compiled class's own options govern it", () => {
  const { entries, Labels, Stamp } = main;
  const at = '1970-01-01T00:00:00.000Z';
  const value = {
    stamp: new Stamp({ at: new Date(0), note: 'x' }),
    due: new Date(0),
    inner: { labels: new Labels({ names: [] }) },
  };
  const stored = { stamp: { at, n: 'x' }, due: 0 };
  expect(entries.toFirebase(value)).toEqual(stored);
  expect(entries.fromFirebase(stored)).toStrictEqual(value);
  expect(entries.toUpdate(value)).toEqual({
    'stamp/at': at,
    'stamp/n': 'x',
    due: 0,
    'inner/labels/names': null,
  });
  expect(() => entries.fromFirebase({ due: 0 })).toThrow('stamp.at: expected');
});

test('a default stands in for a compiled class only if an instance cannot have vanished', () => {
  const { stamp, labels } = main.Post.fromFirebase({});
  expect([stamp.at.getTime(), labels.names]).toEqual([5, []]);
});

test('a compiled class needs the extension', () => {
  expect(project.diagnosticsOf('without-extension.ts')).toMatchObject([
    { code: 'wire-form-missing', fix: expect.stringContaining('.use(firebase())') },
  ]);
});
