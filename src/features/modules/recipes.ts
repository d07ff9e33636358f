// How a module makes each value that its generated code refers to: from the runtime's exports, calls of them, and plain data.

import { generate } from 'astring'
import { literal } from '../../codegen/nodes.ts'
import type { Make } from '../../runtime/evaluation/make.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { Decimal } from '../../runtime/numbers/decimal.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { ANY } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { type Export, GLOBALS, RUNTIME_EXPORTS } from './runtime-exports.ts'

/** An export of the runtime, or an expression. One that stands in several places gets a name, which starts from its `stem`. */
export type Recipe = Export | { readonly stem: string; readonly parts: readonly Part[] }

/** Source text stands as it is. */
export type Part = Recipe | string

/** Longer text is written once, however often it is used. */
const LONGEST_REPEATED_TEXT = 40

const TYPED_ARRAYS = [Uint8Array, Int32Array, Float64Array]

export class Recipes {
  private readonly noted = new Map<unknown, () => Part>()
  private readonly written = new Map<unknown, Part>()

  constructor() {
    // Every type has this one method, which is not exported.
    this.note(ANY.toString, () => this.property(ANY, 'toString'))
  }

  readonly make: Make = (factory, ...args) => {
    const made = factory(...args)
    this.note(made, () => this.call(factory, ...args))
    return made
  }

  /** Says how a function or an object is made, and so its methods too. Most are never needed, so `write` waits. */
  note(value: unknown, write: () => Part): void {
    if (Object(value) !== value || this.noted.has(value)) return
    this.noted.set(value, write)
    for (const [key, member] of Object.entries(value as object)) {
      if (typeof member === 'function') this.note(member, () => this.property(value, key))
    }
  }

  of(value: unknown): Part {
    const isShared =
      Object(value) === value ||
      typeof value === 'symbol' ||
      (typeof value === 'string' && value.length > LONGEST_REPEATED_TEXT)
    return isShared ? getOrCreate(this.written, value, () => this.write(value)) : primitiveText(value)
  }

  call(factory: { name: string }, ...args: unknown[]): Recipe {
    return { stem: factory.name, parts: [this.of(factory), '(', ...this.list(args), ')'] }
  }

  instance(ofClass: { name: string }, ...args: unknown[]): Recipe {
    return { stem: ofClass.name, parts: ['new ', this.call(ofClass, ...args)] }
  }

  private property(holder: unknown, key: string): Recipe {
    return { stem: key, parts: [this.of(holder), `.${key}`] }
  }

  private write(value: unknown): Part {
    if (typeof value === 'string') return { stem: 'text', parts: [primitiveText(value)] }
    return GLOBALS.get(value) ?? RUNTIME_EXPORTS.get(value) ?? this.noted.get(value)?.() ?? this.data(value as object)
  }

  private data(value: object): Recipe {
    if (Array.isArray(value)) return { stem: 'list', parts: ['[', ...this.list(value), ']'] }
    if (value instanceof Date) return this.instance(Date, value.getTime())
    if (value instanceof Decimal) return this.instance(Decimal, value.unscaled, value.scale)
    if (value instanceof Map) return { stem: 'map', parts: ['new Map(', this.data([...value]), ')'] }
    const typed = TYPED_ARRAYS.find((each) => value instanceof each)
    if (typed) return { stem: 'list', parts: [`new ${typed.name}([`, ...this.list(value as Uint8Array), '])'] }
    if (Object.getPrototypeOf(value) !== Object.prototype) {
      throw new ExpressionError('UNSUPPORTED_FEATURE.MODULE', `A module cannot hold ${describeValue(value)}.`)
    }
    const entries = Object.entries(value).filter(([, member]) => member !== undefined)
    const parts = entries.flatMap(([key, member], i) => [`${i > 0 ? ', ' : ''}${keyText(key)}: `, this.of(member)])
    return { stem: 'toString' in value && 'kind' in value ? 'type' : 'data', parts: ['{', ...parts, '}'] }
  }

  private list(values: Iterable<unknown>): Part[] {
    const parts: Part[] = []
    for (const value of values) {
      if (parts.length > 0) parts.push(', ')
      parts.push(this.of(value))
    }
    return parts
  }
}

function primitiveText(value: unknown): string {
  if (typeof value === 'string') return generate(literal(value))
  if (typeof value === 'bigint') return `${value}n`
  return Object.is(value, -0) ? '-0' : String(value)
}

/** In a literal, a plain `__proto__` would set the prototype. */
function keyText(key: string): string {
  return /^[A-Za-z]\w*$/.test(key) ? key : `[${primitiveText(key)}]`
}
