// Checks the source, without the tests, with the TypeScript version that ESLint uses too.
const { packageNames, run, tscPath } = require('./lib/workspace');

for (const name of packageNames()) {
  run(process.execPath, [
    tscPath('typescript'),
    '--project',
    `packages/${name}`,
    '--noEmit',
    '--composite',
    'false',
    '--tsBuildInfoFile',
    'null',
  ]);
}
