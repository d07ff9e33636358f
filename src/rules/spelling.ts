import { kept } from '../runtime/evaluation/memoize.ts'

/** A longer list is told from others by which one it is, not by what it holds. */
const LONGEST_SPELT_LIST = 32

/** Spells plain data for use in a key. Two values get one spelling only if they are equal. */
export class Speller {
  private readonly numbers = new WeakMap<object, number>()
  private count = 0

  spell(value: unknown): string {
    if (typeof value === 'string') return `${value.length}"${value}`
    if (typeof value === 'bigint') return `${value}n`
    const isObject = (typeof value === 'object' && value !== null) || typeof value === 'function'
    if (!isObject) return Object.is(value, -0) ? '-0' : String(value)
    const isList = Array.isArray(value) || value instanceof Int32Array || value instanceof Uint8Array
    if (isList && value.length <= LONGEST_SPELT_LIST) {
      // Lists that hold lists may hold one many times over.
      const parts = Array.from<unknown>(value)
      if (!parts.some(Array.isArray)) return `[${parts.map((part) => this.spell(part))}]`
    }
    return `#${kept(this.numbers, value, () => this.count++)}`
  }
}
