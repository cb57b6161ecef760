const { createRequire } = require('node:module');
const path = require('node:path');
const { getCacheKey } = require('../../fixtures/harness/transformer');
const { root } = require('../lib/workspace');

const requireIn = (folder) => createRequire(path.join(root, folder, 'index.js'));

const withBabel =
  (load) =>
  (source, filename, { modules, ie }) => {
    const targets = ie ? { ie: '11' } : { node: 'current' };
    const { code, map } = load('@babel/core').transformSync(source, {
      filename,
      babelrc: false,
      configFile: false,
      sourceMaps: true,
      targets,
      presets: [
        [load.resolve('@babel/preset-env'), { modules }],
        load.resolve('@babel/preset-typescript'),
      ],
      plugins: [require.resolve('babel-plugin-macros')],
    });
    return { code, map };
  };

/** Our plugin prints TypeScript, which Oxc then compiles. */
async function withVite(source, filename) {
  const load = requireIn('fixtures/projects');
  const context = { meta: { watchMode: false }, addWatchFile() {} };
  const expanded = load('automacros/vite')().transform.call(context, source, filename);
  const { code } = await load('vite').transformWithOxc(expanded?.code ?? source, filename);
  return { code };
}

const COMPILERS = {
  babel7: withBabel(requireIn('.')),
  babel8: withBabel(require),
  vite: withVite,
};

const compile = (source, filename, { transformerConfig }) =>
  COMPILERS[transformerConfig.compiler](source, filename, transformerConfig);

module.exports = { getCacheKey, process: compile, processAsync: compile };
