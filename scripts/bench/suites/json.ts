import assert from 'node:assert/strict';
import { autoJson } from 'automacros/json.macro';
import fastJson from 'fast-json-stringify';
import * as hand from '../hand-written/json';
import { type Order, orders, people, type Person } from '../models';
import type { Race } from '../race';
import { orderSchema, personSchema } from '../schemas';

const MODELS = [
  {
    name: 'small',
    ours: autoJson<Person>(),
    parse: hand.parsePerson,
    write: hand.writePerson,
    schema: personSchema,
    values: people,
  },
  {
    name: 'nested lists',
    ours: autoJson<Order>(),
    parse: hand.parseOrder,
    write: hand.writeOrder,
    schema: orderSchema,
    values: orders,
  },
];

/** Joined text is a tree of pieces until something reads it, as sending it would. */
function flattened(write: (value: never) => string) {
  return (value: unknown) => {
    const text = write(value as never);
    Buffer.byteLength(text);
    return text;
  };
}

export const races: Race[] = MODELS.flatMap(({ name, ours, parse, write, schema, values }) => [
  {
    name: `JSON parse, ${name}`,
    inputs: values.map((value) => JSON.stringify(value)),
    contestants: {
      automacros: ours.parse,
      'hand-written': parse,
      'JSON.parse, unchecked': (text: string) => JSON.parse(text),
    },
    check: (result: unknown, text: string) => assert.deepEqual(result, JSON.parse(text)),
    goals: { 'hand-written': { within: 1.1 }, 'JSON.parse, unchecked': { within: 1.3 } },
  } as Race,
  {
    name: `JSON stringify, ${name}`,
    inputs: values,
    contestants: {
      automacros: flattened(ours.stringify),
      'hand-written': flattened(write),
      'fast-json-stringify': flattened(fastJson(schema as never)),
      'JSON.stringify, unchecked': flattened(JSON.stringify),
    },
    check: (text: string, value: unknown) => assert.equal(text, JSON.stringify(value)),
    goals: { 'hand-written': { within: 1.1 }, 'fast-json-stringify': { within: 1.1 } },
  },
]);
