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
