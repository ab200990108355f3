/** Computes a value when it is first asked for. */
export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

type Results<K, V> = Pick<Map<K, V>, 'has' | 'get'> & { set(key: K, value: V): unknown };

/** Computes a value once for each key. The results live as long as the returned function. */
export function oncePer<K, V>(
  compute: (key: K) => V,
  results: Results<K, V> = new Map<K, V>(),
): (key: K) => V {
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as V;
  };
}

/** Computes a value once for each object, and keeps it no longer than the object. */
export function oncePerObject<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  return oncePer(compute, new WeakMap<K, V>());
}
