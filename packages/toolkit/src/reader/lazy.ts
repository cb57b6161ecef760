import { Circularity } from './refusal';

/** Computes on first use. A computation that throws is tried again; one that needs itself is refused. */
export function lazy<T>(compute: () => T): () => T {
  let state: 'new' | 'running' | 'done' = 'new';
  let value: T;
  return () => {
    if (state === 'done') return value;
    if (state === 'running') throw new Circularity();
    state = 'running';
    try {
      value = compute();
      state = 'done';
      return value;
    } finally {
      if (state === 'running') state = 'new';
    }
  };
}

interface Store<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The entry for `key`, made first if there is none. */
export function cached<K, V>(store: Store<K, V>, key: K, make: () => NoInfer<V>): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = make();
  store.set(key, value);
  return value;
}
