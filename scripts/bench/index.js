// npm run bench -- [suite...] [--race text] [--rounds n] [--publish]
const { fork } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { installIfStale } = require('../lib/workspace');
const { publish } = require('./publish');
const { printRace, verdictOf } = require('./report');

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    race: { type: 'string', default: '' },
    rounds: { type: 'string', default: '21' },
    publish: { type: 'boolean' },
  },
});

const folder = path.join(__dirname, 'suites');
const suites = fs
  .readdirSync(folder)
  .filter((name) => name.endsWith('.ts'))
  .map((name) => path.basename(name, '.ts'));

/** A process for each suite, so that one's optimisations and garbage do not touch the next. */
function runSuite(suite) {
  return new Promise((resolve, reject) => {
    const races = [];
    const args = [path.join(folder, `${suite}.ts`), flags.rounds, flags.race];
    fork(path.join(__dirname, 'run-suite.js'), args, { execArgv: ['--expose-gc'] })
      .on('message', (race) => {
        printRace(race);
        races.push({ suite, ...race });
      })
      .on('close', (status) =>
        status === 0 ? resolve(races) : reject(new Error(`The suite ${suite} failed.`)),
      );
  });
}

async function main() {
  const unknown = positionals.find((name) => !suites.includes(name));
  if (unknown)
    throw new Error(`There is no suite ${unknown}. The suites are ${suites.join(', ')}.`);
  if (flags.publish && (positionals.length > 0 || flags.race))
    throw new Error('Only a whole run can be published.');
  installIfStale(__dirname);

  const races = [];
  for (const suite of positionals.length > 0 ? positionals : suites)
    races.push(...(await runSuite(suite)));
  const verdicts = races.flatMap(({ results }) => results.map(verdictOf)).filter(Boolean);
  console.log(`\n${verdicts.filter(({ met }) => met).length} of ${verdicts.length} goals met`);
  if (flags.publish) await publish(races);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
