import { mayUseMacros } from '../expansion/macro-imports';
import { readSource, sourcesIn } from './files';
import { expandInProject } from './project';
import { colorReport, Progress } from './terminal';

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

/** `automacros check [paths...]` */
export function check(paths: readonly string[]): number {
  const files = sourcesIn(paths.length > 0 ? paths : ['.']);
  const progress = new Progress(files.length);
  const reported = new Set<string>();
  let withMacros = 0;

  for (const [index, file] of files.entries()) {
    progress.update(index);
    const source = readSource(file);
    if (!mayUseMacros(source)) continue;
    withMacros++;
    const outcome = expandInProject(source, file, { code: false });
    for (const { key, text } of 'faults' in outcome ? outcome.faults : []) {
      if (reported.has(key)) continue;
      reported.add(key);
      progress.clear();
      process.stdout.write(`${colorReport(text, process.stdout)}\n\n`);
    }
  }

  progress.clear();
  const found = reported.size === 0 ? 'no errors' : count(reported.size, 'error');
  process.stdout.write(
    `Checked ${count(files.length, 'file')}, ${withMacros} with macros: ${found}.\n`,
  );
  return reported.size === 0 ? 0 : 1;
}
