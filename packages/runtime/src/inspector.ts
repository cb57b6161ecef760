import { MAX_DEPTH } from './limits.js';
import { adopt, type Key, type Run, tooDeep } from './run.js';
import { type Validator, validatorOf } from './validator.js';

/** Any class, even an abstract one or one whose constructor is private. */
export interface ClassOf<T> {
  readonly prototype: T;
  readonly name: string;
}

/** A validator, or anything with its `validate`. */
export type Validating<T> = Pick<Validator<T>, 'validate'>;

/** Gives the validator for a class, or `undefined` to leave it to the next factory. */
export type ValidatorFactory = (
  type: ClassOf<unknown>,
  inspector: Inspector,
) => Validating<unknown> | undefined;

/** A validator that runs all of these, and reports the issues of all. */
export function compose<T>(...validators: readonly Validating<T>[]): Validator<T> {
  return validatorOf((value) => {
    const failures = validators.map((each) => each.validate(value)).filter((result) => !result.ok);
    return failures.length > 0
      ? { ok: false, issues: failures.flatMap(({ issues }) => issues) }
      : { ok: true, value: value as T };
  });
}

/** Finds validators by class. What was added first wins, and a subclass falls back on its base. */
export class Inspector {
  private readonly factories: ValidatorFactory[] = [];
  private readonly found = new Map<unknown, Validator<unknown> | undefined>();

  add<T>(type: ClassOf<T>, validator: Validating<T>): this;
  add(factory: ValidatorFactory): this;
  add(first: ClassOf<unknown> | ValidatorFactory, validator?: Validating<unknown>): this {
    this.factories.push(
      validator ? (type) => (type === first ? validator : undefined) : (first as ValidatorFactory),
    );
    this.found.clear();
    return this;
  }

  /** The validator for a class, if there is one. */
  find<T>(type: ClassOf<T>): Validator<T> | undefined {
    if (!this.found.has(type)) this.found.set(type, this.search(type));
    return this.found.get(type) as Validator<T> | undefined;
  }

  /** The validator for a class. It is an error if there is none. */
  validator<T>(type: ClassOf<T>): Validator<T> {
    const validator = this.find(type);
    if (validator) return validator;
    throw new Error(
      `The inspector has no validator for ${type.name}. Give it one with add(${type.name}, validator).`,
    );
  }

  private search(type: ClassOf<unknown>): Validator<unknown> | undefined {
    for (const factory of this.factories) {
      const given = factory(type, this);
      if (given) return '~standard' in given ? (given as Validator<unknown>) : compose(given);
    }
    const base = Object.getPrototypeOf(type) as ClassOf<unknown> | null;
    return base?.prototype ? this.find(base) : undefined;
  }
}

/** The validator for an instance, by its class. */
export function validatorFor(inspector: Inspector, value: object): Validator<unknown> | undefined {
  return inspector.find((Object.getPrototypeOf(value) as object).constructor);
}

/** Each validator starts counting depth anew, so this counts the validators within each other. */
let nesting = 0;

export function inspect(
  validator: Validating<unknown>,
  value: object,
  run: Run,
  key: Key,
): object | undefined {
  if (run.stopped || nesting + 1 >= (run.limits.maxDepth ?? MAX_DEPTH)) return tooDeep(run, key);
  nesting++;
  try {
    const result = validator.validate(value);
    return result.ok ? value : adopt(run, key, result.issues);
  } finally {
    nesting--;
  }
}
