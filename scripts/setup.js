// Brings a clone to a working state: installs if the lockfile is newer than the install, and builds.
const fs = require('node:fs');
const path = require('node:path');
const { root, run } = require('./lib/workspace');

const modified = (file) =>
  fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}
run(process.execPath, ['scripts/build.js']);
