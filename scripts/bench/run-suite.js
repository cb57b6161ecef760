// Runs one suite in this process, and sends each race's result to the parent.
const fs = require('node:fs');
const { compile } = require('../../fixtures/harness');
const { runRace } = require('./race');

require.extensions['.ts'] = (module, filename) => {
  const { code } = compile(fs.readFileSync(filename, 'utf8'), { filename, variant: 'modern' });
  module._compile(code, filename);
};

const [file, rounds, filter] = process.argv.slice(2);
const { races = [], measure } = require(file);

async function main() {
  for (const race of races.filter(({ name }) => name.includes(filter)))
    process.send(runRace(race, Number(rounds)));
  // What is not a race, such as a size, is measured by the suite itself.
  for (const result of (await measure?.()) ?? []) process.send(result);
}

main();
