const path = require('node:path');
const { createProject, fixtures } = require('../../../fixtures/harness');
const { app, filesOf } = require('../../../fixtures/projects/drivers');

const ENTRIES = ['main.ts', 'report.test.js'].map((name) => path.join('src', name));

/** The example app's configuration and entries around other source, where the build tools resolve. */
function createApp(files) {
  const frame = Object.entries(filesOf(app)).filter(
    ([name]) => !name.startsWith('src') || ENTRIES.includes(name),
  );
  const parent = path.join(fixtures, 'projects/.scratch');
  return createProject({ ...Object.fromEntries(frame), ...files }, parent);
}

module.exports = { createApp };
