// For running Babel by hand in this repository. The tests' variants are in fixtures/harness.
module.exports = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
  plugins: ['macros'],
};
