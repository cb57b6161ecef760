/** Tests that hold for a value of another realm too, such as a frame or Jest's sandbox. */

/** Whether `value` is an instance of the built-in class with this name. */
export function isBuiltin(value: unknown, name: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

export function isValidDate(value: unknown): value is Date {
  return (value instanceof Date || isBuiltin(value, 'Date')) && !isNaN((value as Date).getTime());
}
