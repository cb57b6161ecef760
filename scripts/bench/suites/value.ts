import assert from 'node:assert/strict';
import { autoValue, options } from 'automacros/value.macro';
import { Data, Schema } from 'effect';
import { deepEqual } from 'fast-equals';
import Immutable from 'immutable';
import * as hand from '../hand-written/value';
import { type Order, orders, people, type Person } from '../models';
import type { Race } from '../race';

const Person = autoValue<Person>();
const Order = autoValue<Order>();
const SoftPerson = autoValue<Person>().use(options({ freeze: false }));

const PersonRecord = Immutable.Record({ name: '', age: 0, email: '', active: false });
const LineRecord = Immutable.Record({ sku: '', quantity: 0, price: 0 });
const OrderRecord = Immutable.Record({
  id: 0,
  customer: '',
  tags: Immutable.List<string>(),
  lines: Immutable.List<object>(),
});
const orderRecord = ({ id, customer, tags, lines }: Order) =>
  OrderRecord({
    id,
    customer,
    tags: Immutable.List(tags),
    lines: Immutable.List(lines.map((line) => LineRecord(line))),
  });

class PersonSchema extends Schema.Class<PersonSchema>('Person')({
  name: Schema.String,
  age: Schema.Number,
  email: Schema.String,
  active: Schema.Boolean,
}) {}
class OrderSchema extends Schema.Class<OrderSchema>('Order')({
  id: Schema.Number,
  customer: Schema.String,
  tags: Schema.Array(Schema.String),
  lines: Schema.Array(
    Schema.Struct({ sku: Schema.String, quantity: Schema.Number, price: Schema.Number }),
  ),
}) {}
class PersonData extends Data.Class<Person> {}

const HAND = { 'hand-written': { within: 1.1 } };
const AGAINST_CLASSES = {
  ...HAND,
  'Immutable.Record': { faster: 8 },
  'Effect Schema.Class': { faster: 5 },
};
const AGAINST_EQUALS = { ...HAND, 'fast-equals': { faster: 5 } };
const AGAINST_HASH = { 'Immutable.Record': { faster: 8 } };

const holds = (result: unknown, expected: unknown): void =>
  assert.deepEqual(JSON.parse(JSON.stringify(result)), expected);

/** Hashes differ between contestants, so each must give equal inputs one hash, and other inputs others. */
function hashCheck(): Race['check'] {
  const seen = new Map<string, unknown>();
  return (hash: number, input, contestant) => {
    assert.ok(Number.isInteger(hash));
    const key = `${contestant} ${hash}`;
    assert.equal(seen.get(key) ?? input, input);
    seen.set(key, input);
  };
}

/** Two equal values that share no object. */
const twice =
  <T, V>(make: (input: T) => V) =>
  (input: T): V[] => [make(input), make(structuredClone(input))];
const bump =
  <T extends object>(key: keyof T) =>
  (result: unknown, input: T): void =>
    holds(result, { ...input, [key]: 1 });

const small: Race<Person>[] = [
  {
    name: 'construct, small',
    inputs: people,
    contestants: {
      automacros: (props) => Person.create(props),
      'hand-written': (props) => hand.Person.create(props),
      'Immutable.Record': (props) => PersonRecord(props),
      'Effect Schema.Class': (props) => new PersonSchema(props),
    },
    check: holds,
    goals: AGAINST_CLASSES,
  },
  {
    name: 'construct with freeze: false, small',
    inputs: people,
    contestants: {
      automacros: (props) => SoftPerson.create(props),
      'Effect Data.Class': (props) => new PersonData(props),
    },
    check: holds,
    goals: { 'Effect Data.Class': { faster: 3 } },
  },
  {
    name: 'equals, small',
    inputs: people,
    contestants: {
      automacros: {
        prepare: twice(Person.create),
        run: (pair: InstanceType<typeof Person>[]) => pair[0].equals(pair[1]),
      },
      'hand-written': {
        prepare: twice(hand.Person.create),
        run: (pair: hand.Person[]) => pair[0].equals(pair[1]),
      },
      'fast-equals': {
        prepare: twice((props: Person) => props),
        run: (pair: Person[]) => deepEqual(pair[0], pair[1]),
      },
    },
    check: (result) => assert.equal(result, true),
    goals: AGAINST_EQUALS,
  },
  {
    name: 'hashCode, small',
    inputs: people,
    contestants: {
      automacros: {
        prepare: Person.create,
        run: (value: InstanceType<typeof Person>) => value.hashCode(),
      },
      'hand-written': {
        prepare: hand.Person.create,
        run: (value: hand.Person) => value.hashCode(),
      },
    },
    check: hashCheck(),
    goals: HAND,
  },
  {
    name: 'wither, small',
    inputs: people,
    contestants: {
      automacros: {
        prepare: Person.create,
        run: (value: InstanceType<typeof Person>) => value.withAge(1),
      },
      'hand-written': {
        prepare: hand.Person.create,
        run: (value: hand.Person) => value.withAge(1),
      },
    },
    check: bump<Person>('age'),
    goals: HAND,
  },
  {
    name: 'construct and first hash, small',
    inputs: people,
    contestants: {
      automacros: (props) => Person.create(props).hashCode(),
      'Immutable.Record': (props) => PersonRecord(props).hashCode(),
    },
    check: hashCheck(),
    goals: AGAINST_HASH,
  },
];

const nested: Race<Order>[] = [
  {
    name: 'construct, nested',
    inputs: orders,
    contestants: {
      automacros: (props) => Order.create(props),
      'hand-written': (props) => hand.Order.create(props),
      'Immutable.Record': orderRecord,
      'Effect Schema.Class': (props) => new OrderSchema(props),
    },
    check: holds,
    goals: AGAINST_CLASSES,
  },
  {
    name: 'equals, nested',
    inputs: orders,
    contestants: {
      automacros: {
        prepare: twice(Order.create),
        run: (pair: InstanceType<typeof Order>[]) => pair[0].equals(pair[1]),
      },
      'hand-written': {
        prepare: twice(hand.Order.create),
        run: (pair: hand.Order[]) => pair[0].equals(pair[1]),
      },
      'fast-equals': {
        prepare: twice((props: Order) => props),
        run: (pair: Order[]) => deepEqual(pair[0], pair[1]),
      },
    },
    check: (result) => assert.equal(result, true),
    goals: AGAINST_EQUALS,
  },
  {
    name: 'hashCode, nested',
    inputs: orders,
    contestants: {
      automacros: {
        prepare: Order.create,
        run: (value: InstanceType<typeof Order>) => value.hashCode(),
      },
      'hand-written': { prepare: hand.Order.create, run: (value: hand.Order) => value.hashCode() },
    },
    check: hashCheck(),
    goals: HAND,
  },
  {
    name: 'wither, nested',
    inputs: orders,
    contestants: {
      automacros: {
        prepare: Order.create,
        run: (value: InstanceType<typeof Order>) => value.withId(1),
      },
      'hand-written': { prepare: hand.Order.create, run: (value: hand.Order) => value.withId(1) },
    },
    check: bump<Order>('id'),
    goals: HAND,
  },
  {
    name: 'construct and first hash, nested',
    inputs: orders,
    contestants: {
      automacros: (props) => Order.create(props).hashCode(),
      'Immutable.Record': (props) => orderRecord(props).hashCode(),
    },
    check: hashCheck(),
    goals: AGAINST_HASH,
  },
];

export const races = [...small, ...nested];
