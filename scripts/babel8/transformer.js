const { createRequire } = require('node:module');
const path = require('node:path');
const { getCacheKey } = require('../../fixtures/harness/transformer');
const { root } = require('../lib/workspace');

const requireIn = (folder) => createRequire(path.join(root, folder, 'index.js'));
const buildTools = requireIn('fixtures/projects');

const standardPresets = (load, { modules, ie }) => [
  [
    load.resolve('@babel/preset-env'),
    { modules, targets: ie ? { ie: '11' } : { node: 'current' } },
  ],
  load.resolve('@babel/preset-typescript'),
];

const reactNativePresets = (load) => [
  [load.resolve('@react-native/babel-preset'), { enableBabelRuntime: false }],
];

const withBabel = (load, presetsOf) => (source, filename, settings) => {
  const { code, map } = load('@babel/core').transformSync(source, {
    filename,
    babelrc: false,
    configFile: false,
    sourceMaps: true,
    presets: presetsOf(load, settings),
    plugins: [require.resolve('babel-plugin-macros')],
  });
  return { code, map };
};

/** Our plugin prints TypeScript, which Vite hands to Rolldown. */
function withVite(source, filename) {
  const context = { meta: { watchMode: false }, addWatchFile() {} };
  const expanded = buildTools('automacros/vite')().transform.call(context, source, filename);
  const { code, errors } = buildTools('rolldown/utils').transformSync(
    filename,
    expanded?.code ?? source,
  );
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'));
  return { code };
}

const COMPILERS = {
  babel7: withBabel(requireIn('.'), standardPresets),
  babel8: withBabel(require, standardPresets),
  reactNative: withBabel(buildTools, reactNativePresets),
  vite: withVite,
};

const compile = (source, filename, { transformerConfig }) =>
  COMPILERS[transformerConfig.compiler](source, filename, transformerConfig);

module.exports = { getCacheKey, process: compile };
