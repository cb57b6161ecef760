// The models as JSON Schemas, for the peers that take one.
const object = (properties: Record<string, object>) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});
const [string, number, boolean] = ['string', 'number', 'boolean'].map((type) => ({ type }));

export const personSchema = object({ name: string, age: number, email: string, active: boolean });

export const orderSchema = object({
  id: number,
  customer: string,
  tags: { type: 'array', items: string },
  lines: { type: 'array', items: object({ sku: string, quantity: number, price: number }) },
});
