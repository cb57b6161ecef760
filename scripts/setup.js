// Brings a clone to a working state. Arguments name further folders with a lockfile to install.
const path = require('node:path');
const { installIfStale, root, run } = require('./lib/workspace');

for (const folder of ['.', ...process.argv.slice(2)]) installIfStale(path.join(root, folder));
run(process.execPath, ['scripts/build.js']);
