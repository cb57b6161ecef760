import assert from 'node:assert/strict';
import Ajv from 'ajv';
import { type } from 'arktype';
import { autoValidator } from 'automacros/validate.macro';
import { z } from 'zod';
import * as hand from '../hand-written/validate';
import { type Order, orders, people, type Person } from '../models';
import type { Race } from '../race';
import { orderSchema, personSchema } from '../schemas';

const zodPerson = z.object({
  name: z.string(),
  age: z.number(),
  email: z.string(),
  active: z.boolean(),
});
const zodOrder = z.object({
  id: z.number(),
  customer: z.string(),
  tags: z.array(z.string()),
  lines: z.array(z.object({ sku: z.string(), quantity: z.number(), price: z.number() })),
});

const MODELS = [
  {
    name: 'small',
    ours: autoValidator<Person>(),
    byHand: hand.isPerson,
    schema: personSchema,
    zod: zodPerson,
    ark: type({ name: 'string', age: 'number', email: 'string', active: 'boolean' }),
    good: people,
    spoiled: people.map((person) => ({ ...person, age: String(person.age), email: null })),
  },
  {
    name: 'nested lists',
    ours: autoValidator<Order>(),
    byHand: hand.isOrder,
    schema: orderSchema,
    zod: zodOrder,
    ark: type({
      id: 'number',
      customer: 'string',
      tags: 'string[]',
      lines: type({ sku: 'string', quantity: 'number', price: 'number' }).array(),
    }),
    good: orders,
    spoiled: orders.map((order) => ({
      ...order,
      tags: [...order.tags, 7],
      lines: order.lines.map((line, i) => (i === 3 ? { ...line, price: 'free' } : line)),
    })),
  },
];

export const races: Race[] = MODELS.flatMap(
  ({ name, ours, byHand, schema, zod, ark, good, spoiled }): Race[] => {
    const compiledZod = z.compile(zod);
    const allErrors = new Ajv({ allErrors: true }).compile(schema);
    return [
      {
        name: `is, ${name}`,
        inputs: good,
        contestants: {
          automacros: ours.is,
          'hand-written': byHand,
          arktype: ark.allows,
          'zod, compiled': (value) => z.validate(compiledZod, value),
          Ajv: new Ajv().compile(schema),
        },
        check: (result: boolean) => assert.equal(result, true),
        goals: {
          'hand-written': { within: 1.1 },
          arktype: { within: 1.1 },
          'zod, compiled': { within: 1.1 },
          Ajv: { faster: 1.3 },
        },
      },
      {
        name: `collect two issues, ${name}`,
        inputs: spoiled,
        contestants: {
          automacros(value) {
            const result = ours.validate(value);
            return result.ok ? [] : result.issues;
          },
          Ajv: (value) => (allErrors(value) ? [] : allErrors.errors),
          'zod, compiled': (value) => compiledZod.safeParse(value).error?.issues,
        },
        check: (issues: unknown[]) => assert.equal(issues.length, 2),
        goals: { Ajv: { within: 1.1 } },
      },
    ];
  },
);
