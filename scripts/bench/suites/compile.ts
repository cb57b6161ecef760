import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject } from '../../../fixtures/harness';
import { median } from '../race';

const FOLDER = join(__dirname, '../compile');
const MODULE = readFileSync(join(FOLDER, 'module.ts.txt'), 'utf8');
const SHARED = `
  export type Status = 'pending' | 'open' | 'closed';
  export interface Address { street: string; city: string; zip?: string }
  export interface Store<T> { read(id: number): Promise<T | undefined>; all(): Promise<T[]>; write(id: number, value: T): Promise<void> }
  export const clock = Date;
  export const log = console;`;

/** The modules take turns. */
const MARKERS = [
  ['value', 'autoValue'],
  ['validate', 'autoValidator'],
  ['json', 'autoJson'],
  ['builder', 'autoBuilder'],
];

function moduleAt(index: number, marked: boolean): string {
  const [macro, marker] = MARKERS[index % MARKERS.length];
  if (!marked) return MODULE;
  return `import { ${marker} } from 'automacros/${macro}.macro';\n${MODULE}\nexport const generated = ${marker}<Account>();\n`;
}

function build(
  count: number,
  mode: 'marked' | 'plain',
  nodeFlags: string[] = [],
): { nanoseconds: number; held: number[] } {
  const modules = Array.from({ length: count }, (_, i) => [
    `module${i}.ts`,
    moduleAt(i, mode === 'marked'),
  ]);
  const project = createProject({
    'tsconfig.json': '{}',
    'shared.ts': SHARED,
    ...Object.fromEntries(modules),
  });
  try {
    return JSON.parse(
      execFileSync(process.execPath, [...nodeFlags, join(FOLDER, 'build.js'), project.root, mode], {
        encoding: 'utf8',
      }),
    );
  } finally {
    project.remove();
  }
}

export function measure() {
  const rounds = Array.from({ length: 5 }, () => ({
    ours: build(50, 'marked').nanoseconds,
    alone: build(50, 'plain').nanoseconds,
  }));
  const fifty = median(rounds.map(({ ours }) => ours));
  const large = build(500, 'marked').nanoseconds;
  const { held } = build(500, 'marked', ['--expose-gc']);
  return [
    {
      name: 'compile 50 modules, from a cold start',
      results: [
        { label: 'automacros', nanoseconds: fifty },
        {
          label: 'Babel alone, unmarked',
          nanoseconds: median(rounds.map(({ alone }) => alone)),
          ratio: median(rounds.map(({ ours, alone }) => alone / ours)),
          goal: { within: 2 },
        },
      ],
    },
    {
      name: 'compile ten times the modules',
      scaling: true,
      results: [
        { label: '500 modules', nanoseconds: large },
        { label: '50 modules', nanoseconds: fifty, ratio: fifty / large, goal: { within: 12 } },
      ],
    },
    {
      name: 'memory held while compiling',
      scaling: true,
      results: [
        { label: 'after 500 modules', bytes: held[9] },
        {
          label: 'after 250 modules',
          bytes: held[4],
          ratio: held[4] / held[9],
          goal: { within: 1.1 },
        },
      ],
    },
  ];
}
