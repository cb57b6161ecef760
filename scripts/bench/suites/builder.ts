import assert from 'node:assert/strict';
import { autoBuilder, builder } from 'automacros/builder.macro';
import { autoValue } from 'automacros/value.macro';
import * as hand from '../hand-written/builder';
import { Person as HandPerson } from '../hand-written/value';
import { type Order, orders, people, type Person } from '../models';
import type { Race } from '../race';

const PersonBuilder = autoBuilder<Person>();
const OrderBuilder = autoBuilder<Order>();
const PersonValue = autoValue<Person>().use(builder());

const goals = { 'hand-written': { within: 1.1 } };

function check(result: object, expected: unknown): void {
  assert.deepEqual(JSON.parse(JSON.stringify(result)), expected);
  assert.ok([result, ...Object.values(result)].every(Object.isFrozen));
}

const small: Race<Person>[] = [
  {
    name: 'builder, small',
    inputs: people,
    contestants: {
      automacros: ({ name, age, email, active }) =>
        new PersonBuilder().name(name).age(age).email(email).active(active).build(),
      'hand-written': ({ name, age, email, active }) =>
        new hand.PersonBuilder().name(name).age(age).email(email).active(active).build(),
    },
    check,
    goals,
  },
  {
    name: 'toBuilder and build, small value class',
    inputs: people,
    contestants: {
      automacros: {
        prepare: PersonValue.create,
        run: (person: InstanceType<typeof PersonValue>) => person.toBuilder().age(1).build(),
      },
      'hand-written': {
        prepare: HandPerson.create,
        run: (person: HandPerson) => hand.PersonBuilder.from(person).age(1).buildValue(),
      },
    },
    check: (result, person) => check(result, { ...person, age: 1 }),
    goals,
  },
];

const nested: Race<Order>[] = [
  {
    name: 'builder, nested lists',
    inputs: orders,
    contestants: {
      automacros({ id, customer, tags, lines }) {
        const order = new OrderBuilder().id(id).customer(customer).addAllTags(tags);
        for (const line of lines) order.addLines(line);
        return order.build();
      },
      'hand-written'({ id, customer, tags, lines }) {
        const order = new hand.OrderBuilder().id(id).customer(customer).addAllTags(tags);
        for (const line of lines) order.addLines(line);
        return order.build();
      },
    },
    check,
    goals,
  },
  {
    name: 'builder, nested builders',
    inputs: orders,
    contestants: {
      automacros({ id, customer, tags, lines }) {
        const order = new OrderBuilder().id(id).customer(customer).addAllTags(tags);
        for (const { sku, quantity, price } of lines)
          order.addLines((line) => line.sku(sku).quantity(quantity).price(price));
        return order.build();
      },
      'hand-written'({ id, customer, tags, lines }) {
        const order = new hand.OrderBuilder().id(id).customer(customer).addAllTags(tags);
        for (const { sku, quantity, price } of lines)
          order.addLines((line) => line.sku(sku).quantity(quantity).price(price));
        return order.build();
      },
    },
    check,
    goals,
  },
];

export const races = [...small, ...nested];
