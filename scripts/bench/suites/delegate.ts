import assert from 'node:assert/strict';
import { autoDelegate } from 'automacros/delegate.macro';
import { type Order, orders } from '../models';
import type { Race } from '../race';

interface Shop {
  price(cents: number, quantity: number): number;
  total(order: Order): number;
}

class RealShop implements Shop {
  shipping = 5;
  price(cents: number, quantity: number): number {
    return cents * quantity + this.shipping;
  }
  total({ lines }: Order): number {
    let sum = this.shipping;
    for (const { price, quantity } of lines) sum += price * quantity;
    return sum;
  }
}

const Forwarding = autoDelegate<Shop>();

/** Gives the delegate as receiver too, and binds each method only once. */
function proxyOf(target: Shop): Shop {
  const bound = new Map<PropertyKey, unknown>();
  return new Proxy(target, {
    get(_, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof value !== 'function') return value;
      if (!bound.has(key)) bound.set(key, value.bind(target));
      return bound.get(key);
    },
  });
}

/** Each call has its own shop, as in a program that has many, so that none is folded into a constant. */
interface Call {
  shop: Shop;
  order: Order;
}
const through =
  (wrap: (shop: Shop) => Shop) =>
  (order: Order): Call => ({ shop: wrap(new RealShop()), order });
const forwarded = through((shop) => new Forwarding(shop));
const direct = through((shop) => shop);
const proxied = through(proxyOf);

const goals = { direct: { within: 1.3 }, Proxy: { faster: 8 } };

export const races: Race<Order>[] = [
  {
    name: 'call a small method',
    inputs: orders,
    contestants: {
      automacros: { prepare: forwarded, run: ({ shop, order }: Call) => shop.price(order.id, 3) },
      direct: { prepare: direct, run: ({ shop, order }: Call) => shop.price(order.id, 3) },
      Proxy: { prepare: proxied, run: ({ shop, order }: Call) => shop.price(order.id, 3) },
    },
    check: (price: number, { id }) => assert.equal(price, id * 3 + 5),
    goals,
  },
  {
    name: 'call a method that sums a list',
    inputs: orders,
    contestants: {
      automacros: { prepare: forwarded, run: ({ shop, order }: Call) => shop.total(order) },
      direct: { prepare: direct, run: ({ shop, order }: Call) => shop.total(order) },
      Proxy: { prepare: proxied, run: ({ shop, order }: Call) => shop.total(order) },
    },
    check: (total: number, order) => assert.equal(total, new RealShop().total(order)),
    // The method's own work is most of the time here, which bounds the lead over a Proxy.
    goals: { direct: goals.direct },
  },
];
