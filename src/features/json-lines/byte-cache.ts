/** Gives the value of some bytes. It may read up to three bytes past them. */
export type ReadBytes<Value> = (view: DataView, start: number, end: number) => Value

const SLOT_BITS = 12
/** A slot holds the length, and then the bytes in words of four. */
const SLOT_WORDS = 8

/** Making a string costs more than checking a whole line, and most that a filter reads come again and again. */
export function cachedByBytes<Value>(read: ReadBytes<Value>, longest = 4 * (SLOT_WORDS - 1)): ReadBytes<Value> {
  const words = new Int32Array(SLOT_WORDS << SLOT_BITS)
  const values = new Array<Value>(1 << SLOT_BITS)
  let misses = 0

  function fill(view: DataView, start: number, end: number, slot: number, tail: number): Value {
    const value = read(view, start, end)
    let at = slot * SLOT_WORDS
    words[at++] = end - start
    words[at++] = tail
    for (let from = start; from + 4 < end; from += 4) words[at++] = view.getInt32(from, true)
    values[slot] = typeof value === 'string' && misses++ < values.length ? (interned(value) as Value) : value
    return values[slot]
  }

  return (view, start, end) => {
    const length = end - start
    if (length === 0 || length > longest) return read(view, start, end)
    const tailStart = start + ((length - 1) & ~3)
    const tail = view.getInt32(tailStart, true) << (8 * (-length & 3))
    let hash = Math.imul(tail, 0x9e3779b1)
    for (let from = start; from < tailStart; from += 4) hash = Math.imul(hash ^ view.getInt32(from, true), 0x9e3779b1)
    const slot = hash >>> (32 - SLOT_BITS)
    let at = slot * SLOT_WORDS
    let isSame = words[at++] === length && words[at++] === tail
    for (let from = start; isSame && from < tailStart; from += 4) isSame = words[at++] === view.getInt32(from, true)
    return isSame ? values[slot] : fill(view, start, end, slot, tail)
  }
}

/** V8 keeps one copy of each key, and compares two of those by their addresses alone. */
function interned(text: string): string {
  return Object.keys({ __proto__: null, [text]: 0 })[0]
}
