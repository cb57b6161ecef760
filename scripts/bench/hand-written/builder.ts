// Builders as one would write them, with the guarantees of the generated ones: one error for all
// that is missing, the caller's arrays left alone, and results that are copied and frozen deeply.
import type { Line, Order, Person } from '../models';
import { Person as PersonValue } from './value';

function missing(values: Record<string, unknown>, below: string[] = []): TypeError {
  const names = Object.keys(values).filter((name) => values[name] == null);
  return new TypeError(`Missing: ${[...names, ...below]}`);
}

export class PersonBuilder {
  private _name?: string = undefined;
  private _age?: number = undefined;
  private _email?: string = undefined;
  private _active?: boolean = undefined;

  name(name: string): this {
    this._name = name;
    return this;
  }

  age(age: number): this {
    this._age = age;
    return this;
  }

  email(email: string): this {
    this._email = email;
    return this;
  }

  active(active: boolean): this {
    this._active = active;
    return this;
  }

  build(): Person {
    const { _name: name, _age: age, _email: email, _active: active } = this;
    if (name == null || age == null || email == null || active == null)
      throw missing({ name, age, email, active });
    return Object.freeze({ name, age, email, active });
  }

  /** The constructor finds what is missing. */
  buildValue(): PersonValue {
    return new PersonValue(this._name!, this._age!, this._email!, this._active!);
  }

  static from(person: Person): PersonBuilder {
    return new PersonBuilder()
      .name(person.name)
      .age(person.age)
      .email(person.email)
      .active(person.active);
  }
}

export class LineBuilder {
  private _sku?: string = undefined;
  private _quantity?: number = undefined;
  private _price?: number = undefined;

  sku(sku: string): this {
    this._sku = sku;
    return this;
  }

  quantity(quantity: number): this {
    this._quantity = quantity;
    return this;
  }

  price(price: number): this {
    this._price = price;
    return this;
  }

  buildAt(index: number, absent: string[]): Line {
    return frozenLine(this._sku, this._quantity, this._price, index, absent);
  }
}

function frozenLine(
  sku: string | undefined,
  quantity: number | undefined,
  price: number | undefined,
  index: number,
  absent: string[],
): Line {
  if (sku == null) absent.push(`lines[${index}].sku`);
  if (quantity == null) absent.push(`lines[${index}].quantity`);
  if (price == null) absent.push(`lines[${index}].price`);
  return Object.freeze({ sku, quantity, price }) as Line;
}

export class OrderBuilder {
  private _id?: number = undefined;
  private _customer?: string = undefined;
  private _tags: string[] = [];
  private _lines: (Line | LineBuilder)[] = [];

  id(id: number): this {
    this._id = id;
    return this;
  }

  customer(customer: string): this {
    this._customer = customer;
    return this;
  }

  addAllTags(tags: Iterable<string>): this {
    for (const tag of tags) this._tags.push(tag);
    return this;
  }

  addLines(...lines: (Line | ((line: LineBuilder) => unknown))[]): this {
    for (const line of lines) {
      if (typeof line === 'function') {
        const builder = new LineBuilder();
        line(builder);
        this._lines.push(builder);
      } else {
        this._lines.push(line);
      }
    }
    return this;
  }

  build(): Order {
    const { _id: id, _customer: customer } = this;
    const absent: string[] = [];
    const lines = this._lines.map((line, i) =>
      line instanceof LineBuilder
        ? line.buildAt(i, absent)
        : frozenLine(line.sku, line.quantity, line.price, i, absent),
    );
    if (id == null || customer == null || absent.length > 0)
      throw missing({ id, customer }, absent);
    const tags = Object.freeze([...this._tags]);
    return Object.freeze({ id, customer, tags, lines: Object.freeze(lines) }) as Order;
  }
}
