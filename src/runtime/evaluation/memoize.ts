export type Cache<T> = (key: string, compute: (key: string) => T) => T

/** Remembers up to `capacity` results, and starts afresh when it is full. */
export function boundedCache<T extends object | null>(capacity: number): Cache<T> {
  const results = new Map<string, T>()
  return (key, compute) => {
    let result = results.get(key)
    if (result === undefined) {
      result = compute(key)
      if (results.size >= capacity) results.clear()
      results.set(key, result)
    }
    return result
  }
}

export function memoize<T extends object | null>(capacity: number, compute: (key: string) => T): (key: string) => T {
  const cache = boundedCache<T>(capacity)
  return (key) => cache(key, compute)
}

interface Store<Key, Kept> {
  get(key: Key): Kept | undefined
  set(key: Key, value: Kept): unknown
}

/** What a `Map` or `WeakMap` has under the key. If that is nothing, it is made first. */
export function kept<Key, Kept>(store: Store<Key, Kept>, key: Key, make: () => Kept): Kept {
  let value = store.get(key)
  if (value === undefined) {
    value = make()
    store.set(key, value)
  }
  return value
}

/** Adds the item, and says whether the set lacked it. */
export function addIfNew<Item>(seen: Set<Item>, item: Item): boolean {
  if (seen.has(item)) return false
  seen.add(item)
  return true
}

export const MOST_REMEMBERED_ARGUMENTS = 3

/** For a pure function of up to three arguments that nearly always gets the same ones as the last time. */
export function rememberingLast<A, B, C, Result>(
  compute: (a: A, b: B, c: C) => Result,
): (a: A, b?: B, c?: C) => Result {
  let last: { readonly a: A; readonly b: B | undefined; readonly c: C | undefined; readonly result: Result } | undefined
  return (...args) => {
    const { 0: a, 1: b, 2: c } = args
    if (last === undefined || !Object.is(last.a, a) || !Object.is(last.b, b) || !Object.is(last.c, c)) {
      last = { a, b, c, result: compute(...(args as [A, B, C])) }
    }
    return last.result
  }
}

/** Computes the result when it is first asked for. */
export function once<Result extends object>(compute: () => Result): () => Result {
  let result: Result | undefined
  return () => {
    result ??= compute()
    return result
  }
}
