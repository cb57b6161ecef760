// Codecs as a careful person would write them: types are checked both ways, and unknown keys dropped.
import type { Line, Order, Person } from '../models';
import { isObject } from './validate';

function refuse(path: string): never {
  throw new TypeError(`${path} has the wrong type`);
}
const string = (value: unknown, path: string) => (typeof value === 'string' ? value : refuse(path));
const number = (value: unknown, path: string) =>
  Number.isFinite(value) ? (value as number) : refuse(path);
const boolean = (value: unknown, path: string) =>
  typeof value === 'boolean' ? value : refuse(path);
const array = (value: unknown, path: string): unknown[] =>
  Array.isArray(value) ? value : refuse(path);

export function parsePerson(text: string): Person {
  const data: unknown = JSON.parse(text);
  if (!isObject(data)) refuse('person');
  return {
    name: string(data.name, 'name'),
    age: number(data.age, 'age'),
    email: string(data.email, 'email'),
    active: boolean(data.active, 'active'),
  };
}

function readLine(data: unknown): Line {
  if (!isObject(data)) refuse('line');
  return {
    sku: string(data.sku, 'sku'),
    quantity: number(data.quantity, 'quantity'),
    price: number(data.price, 'price'),
  };
}

export function parseOrder(text: string): Order {
  const data: unknown = JSON.parse(text);
  if (!isObject(data)) refuse('order');
  return {
    id: number(data.id, 'id'),
    customer: string(data.customer, 'customer'),
    tags: array(data.tags, 'tags').map((tag) => string(tag, 'tags')),
    lines: array(data.lines, 'lines').map(readLine),
  };
}

const NEEDS_ESCAPES = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

function quote(value: unknown, path: string) {
  const text = string(value, path);
  return NEEDS_ESCAPES.test(text) ? JSON.stringify(text) : '"' + text + '"';
}

export function writePerson({ name, age, email, active }: Person) {
  return `{"name":${quote(name, 'name')},"age":${number(age, 'age')},"email":${quote(email, 'email')},"active":${boolean(active, 'active')}}`;
}

export function writeOrder({ id, customer, tags, lines }: Order) {
  let text = `{"id":${number(id, 'id')},"customer":${quote(customer, 'customer')},"tags":[`;
  for (let i = 0; i < tags.length; i++) text += (i ? ',' : '') + quote(tags[i], 'tags');
  text += '],"lines":[';
  for (let i = 0; i < lines.length; i++) {
    const { sku, quantity, price } = lines[i];
    text += `${i ? ',' : ''}{"sku":${quote(sku, 'sku')},"quantity":${number(quantity, 'quantity')},"price":${number(price, 'price')}}`;
  }
  return text + ']}';
}
