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

/** The value that a `Map` or `WeakMap` has under the key. If it is missing, it is made and stored first. */
export function getOrCreate<Key, Kept>(store: Store<Key, Kept>, key: Key, make: () => Kept): Kept {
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

/** For a pure function that nearly always gets the same argument as the last time. */
export function rememberingLast<Input, Result>(compute: (input: Input) => Result): (input: Input) => Result {
  let last: { readonly input: Input; readonly result: Result } | undefined
  return (input) => {
    if (last === undefined || !Object.is(last.input, input)) last = { input, result: compute(input) }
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
