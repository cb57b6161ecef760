const path = require('node:path');
const base = require('../../jest.config');
const { root } = require('../lib/workspace');

const [unit, modern] = base.projects.map((project) => ({ ...project, rootDir: root }));
const here = (name) => path.join(__dirname, name);

const cases = (displayName, settings) => ({
  ...modern,
  displayName,
  transform: { '\\.[cm]?tsx?$': [here('transformer.js'), settings] },
});

const moduleCases = (displayName, settings) => ({
  ...cases(displayName, { ...settings, modules: false }),
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  setupFilesAfterEnv: [here('jest-global.mjs')],
});

module.exports = {
  ...base,
  rootDir: root,
  projects: [
    cases('Babel 8, CommonJS, IE 11', { compiler: 'babel8', modules: 'commonjs', ie: true }),
    moduleCases('Babel 8, ES modules', { compiler: 'babel8' }),
    moduleCases('Babel 7, ES modules', { compiler: 'babel7' }),
    cases('React Native', { compiler: 'reactNative' }),
    moduleCases('Vite', { compiler: 'vite' }),
    {
      ...unit,
      displayName: 'Babel 8, errors',
      testEnvironment: here('environment.js'),
      testMatch: ['<rootDir>/fixtures/test/errors.test.js'],
    },
  ],
};
