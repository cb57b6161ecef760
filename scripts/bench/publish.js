// Writes a whole run into docs/benchmarks.md, between its two markers, and draws its chart.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const prettier = require('prettier');
const { root } = require('../lib/workspace');
const { drawChart } = require('./chart');
const { cellsOf } = require('./report');

const page = path.join(root, 'docs/benchmarks.md');

function tableOf(races) {
  const rows = races.flatMap(({ name, results }) =>
    results.map((result, i) => [i === 0 ? name : '', ...cellsOf(result, i)]),
  );
  const head = ['Work', 'Contestant', 'Median', 'Ratio', 'Goal'];
  return [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function setting() {
  const peers = Object.keys(require('./package.json').devDependencies).map((name) => {
    const manifest = fs.readFileSync(
      path.join(__dirname, 'node_modules', name, 'package.json'),
      'utf8',
    );
    return `${name} ${JSON.parse(manifest).version}`;
  });
  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}, ${os.type()}`;
  return `Measured on Node ${process.versions.node}, on ${machine}, with ${peers.join(', ')}.`;
}

async function publish(races) {
  const sections = [...new Set(races.map(({ suite }) => suite))].map(
    (suite) => `### ${suite}\n\n${tableOf(races.filter((race) => race.suite === suite))}`,
  );
  const figures = ['<!-- figures -->', setting(), ...sections, '<!-- end of figures -->'].join(
    '\n\n',
  );
  const text = fs
    .readFileSync(page, 'utf8')
    .replace(/<!-- figures -->[^]*<!-- end of figures -->/, () => figures);
  fs.writeFileSync(
    page,
    await prettier.format(text, { ...(await prettier.resolveConfig(page)), filepath: page }),
  );
  fs.writeFileSync(page.replace(/md$/, 'svg'), drawChart(races));
}

module.exports = { publish };
