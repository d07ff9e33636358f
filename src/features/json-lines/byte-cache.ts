/** Gives the value of some bytes. It may read up to four bytes past them. */
export type ReadBytes<Value> = (view: DataView, start: number, end: number) => Value

const SLOT_BITS = 12
/** A slot holds the length, and then the bytes in words of four. */
const SLOT_WORDS = 8
/** So many slots are tried, and then the last is taken over. */
const PROBES = 3
const LONGEST = 4 * (SLOT_WORDS - 1)
const MULTIPLIER = 0x9e3779b1 | 0

/** Making a string costs more than checking a whole line, and most that a filter reads come again and again. */
export function cachedByBytes<Value>(read: ReadBytes<Value>): ReadBytes<Value> {
  const words = new Int32Array(SLOT_WORDS << SLOT_BITS)
  const values = new Array<Value>(1 << SLOT_BITS)

  function holds(slot: number, view: DataView, start: number, end: number, tail: number): boolean {
    let at = slot * SLOT_WORDS
    let isSame = words[at++] === end - start && words[at++] === tail
    for (let from = start; isSame && from + 4 < end; from += 4) isSame = words[at++] === view.getInt32(from, true)
    return isSame
  }

  function lookUp(view: DataView, start: number, end: number): Value {
    const length = end - start
    if (length === 0 || length > LONGEST) return read(view, start, end)
    const tail = view.getInt32(start + ((length - 1) & ~3), true) << (8 * (-length & 3))
    let hash = Math.imul(tail, MULTIPLIER)
    for (let from = start; from + 4 < end; from += 4) hash = Math.imul(hash ^ view.getInt32(from, true), MULTIPLIER)
    let slot = hash >>> (32 - SLOT_BITS)
    for (let step = 1; words[slot * SLOT_WORDS] !== 0; slot ^= step++) {
      if (holds(slot, view, start, end, tail)) return values[slot]
      if (step === PROBES) break
    }

    const value = read(view, start, end)
    let at = slot * SLOT_WORDS
    values[slot] = words[at] === 0 && typeof value === 'string' ? (interned(value) as Value) : value
    words[at++] = length
    words[at++] = tail
    for (let from = start; from + 4 < end; from += 4) words[at++] = view.getInt32(from, true)
    return values[slot]
  }

  // This much is small enough for V8 to inline.
  return (view, start, end) => {
    const length = end - start
    const tail = view.getInt32(start, true) << (32 - 8 * length)
    const slot = Math.imul(tail, MULTIPLIER) >>> (32 - SLOT_BITS)
    const isKnown =
      (length - 1) >>> 0 < 4 && words[slot * SLOT_WORDS] === length && words[slot * SLOT_WORDS + 1] === tail
    return isKnown ? values[slot] : lookUp(view, start, end)
  }
}

/** V8 keeps one copy of each key, and compares two of those by their addresses alone. */
function interned(text: string): string {
  return Object.keys({ __proto__: null, [text]: 0 })[0]
}
