interface Store<K, V> {
  readonly size?: number;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
  clear?(): void;
}

/** The value under a key, worked out and stored the first time. A store that has `most` entries starts afresh. */
export function remember<K, V>(store: Store<K, V>, key: K, compute: (key: K) => V, most = Infinity): V {
  let value = store.get(key);
  if (value === undefined) {
    if ((store.size ?? 0) >= most) store.clear?.();
    value = compute(key);
    store.set(key, value);
  }
  return value;
}

/** Runs once for each object, which must not change afterwards. */
export function memoised<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => remember(known, key, compute);
}
