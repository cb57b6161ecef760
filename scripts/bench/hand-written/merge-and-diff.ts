import type { Line, Order, Person } from '../models';

function required<T>(value: T, name: string): T {
  if (value == null) throw new TypeError(`Missing ${name}`);
  return value;
}

export function mergePeople(a: Person, b: Person): Person {
  return {
    name: required(a.name ?? b.name, 'name'),
    age: required(a.age ?? b.age, 'age'),
    email: required(a.email ?? b.email, 'email'),
    active: required(a.active ?? b.active, 'active'),
  };
}

const copyLine = ({ sku, quantity, price }: Line): Line => ({
  sku: required(sku, 'sku'),
  quantity: required(quantity, 'quantity'),
  price: required(price, 'price'),
});

export function mergeOrders(a: Order, b: Order): Order {
  const lines = [];
  for (const line of a.lines) lines.push(copyLine(line));
  for (const line of b.lines) lines.push(copyLine(line));
  return {
    id: required(a.id ?? b.id, 'id'),
    customer: required(a.customer ?? b.customer, 'customer'),
    tags: [...a.tags, ...b.tags],
    lines,
  };
}

export function diffPeople(a: Person, b: Person) {
  const sameAge = a.age === b.age || (a.age !== a.age && b.age !== b.age);
  const name = { changed: a.name !== b.name, original: a.name, updated: b.name };
  const age = { changed: !sameAge, original: a.age, updated: b.age };
  const email = { changed: a.email !== b.email, original: a.email, updated: b.email };
  const active = { changed: a.active !== b.active, original: a.active, updated: b.active };
  const changes = [];
  if (name.changed) changes.push({ path: ['name'], original: a.name, updated: b.name });
  if (age.changed) changes.push({ path: ['age'], original: a.age, updated: b.age });
  if (email.changed) changes.push({ path: ['email'], original: a.email, updated: b.email });
  if (active.changed) changes.push({ path: ['active'], original: a.active, updated: b.active });
  return { changed: changes.length > 0, fields: { name, age, email, active }, changes };
}
