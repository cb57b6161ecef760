// Compiles the example with Babel, shows what its macro became, and runs it.
const fs = require('node:fs');
const path = require('node:path');
const { transformFileSync } = require('@babel/core');
const { root, run } = require('./lib/workspace');

const example = 'fixtures/example/person.ts';
const source = path.join(root, example);
const output = path.join(root, 'fixtures/.scratch/person.js');
const { code } = transformFileSync(source, { root, comments: false });

console.log(`--- ${example}\n\n${fs.readFileSync(source, 'utf8')}`);
console.log(`--- compiled by Babel\n\n${code}\n`);
console.log('--- its output\n');
fs.mkdirSync(path.dirname(output), { recursive: true });
fs.writeFileSync(output, code);
run(process.execPath, [output]);
