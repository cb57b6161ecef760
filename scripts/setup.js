// Brings a clone to a working state.
const { installIfStale, root, run } = require('./lib/workspace');

installIfStale(root);
run(process.execPath, ['scripts/build.js']);
