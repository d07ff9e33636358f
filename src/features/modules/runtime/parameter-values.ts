// The values that a built module's `bind` can take. Their shape is all that decides the tree before it is analyzed.

import { ofOneKind, valueAt } from '../../../language/parameters/fields.ts'
import { quickForm, quickType } from '../../../language/parameters/shapes.ts'
import { isInstance, isList } from '../../../runtime/values/js-values.ts'
import type { Span } from '../../../types/errors.ts'
import type { Value } from '../../../types/value.ts'

export interface Given {
  /** Such as `int`, `true` or `null`. A list has that of its items, with ` null` if it holds one, or else `none`. */
  readonly shape: string
  /** In the engines' form. A list is a copy, without its NULLs. */
  readonly held: Value
}

/** From the narrowest to the widest. */
export const NUMBERS = ['int', 'bigint', 'double']

export function givenValue(value: unknown): Given | undefined {
  if (value === null || typeof value === 'boolean') return { shape: `${value}`, held: value }
  const type = quickType(value)
  return type && { shape: type.kind, held: quickForm(value) as Value }
}

/** Numbers of several types count as the widest, which is the type that IN would give them. */
export function givenList(value: unknown): Given | undefined {
  const held: Value[] = []
  let [shape, hasNull] = ['none', false]
  for (const item of itemsOf(value)) {
    if (item === null || item === undefined) {
      hasNull = true
      continue
    }
    const own = typeof item === 'boolean' ? 'boolean' : quickType(item)?.kind
    if (own === undefined) return undefined
    if (shape === 'none') shape = own
    else if (shape !== own) {
      if (!NUMBERS.includes(shape) || !NUMBERS.includes(own)) return undefined
      if (NUMBERS.indexOf(own) > NUMBERS.indexOf(shape)) shape = own
    }
    held.push(quickForm(item) as Value)
  }
  // A DOUBLE cannot hold every BIGINT.
  if (shape === 'double' && held.some((item) => typeof item === 'bigint')) return undefined
  return { shape: hasNull ? `${shape} null` : shape, held }
}

/** Each place in the tuples has the shape that a list of its values would have, as in `int+string`. */
export function givenTuples(width: number): (value: unknown) => Given | undefined {
  return (value) => {
    const items = [...itemsOf(value)]
    const tuples = items.filter((item) => item !== null && item !== undefined)
    if (tuples.length === 0) return givenList(items)
    if (!tuples.every((tuple): tuple is unknown[] => isList(tuple) && tuple.length === width)) return undefined
    const places = Array.from({ length: width }, (_, i) => givenList(tuples.map((tuple) => tuple[i])))
    if (!places.every((place) => place !== undefined)) return undefined
    const shape = places.map((place) => place.shape.split(' ')[0]).join('+')
    const held = tuples.map((tuple) => Array.from(tuple, (part) => (part === null ? null : quickForm(part)) ?? null))
    return { shape: tuples.length < items.length ? `${shape} null` : shape, held: held as Value }
  }
}

/** Takes from a parameter's value what `Arguments` would. */
export function picker(
  path: readonly string[],
  isLenient: boolean,
  span: Span | undefined,
): (given: unknown) => unknown {
  return (given) => {
    const value = valueAt(given, path, isLenient, span)
    return isLenient ? ofOneKind(value) : value
  }
}

/** For several parameters that stand side by side in IN. */
export function givenLists(values: unknown): Given | undefined {
  return givenList((values as unknown[]).flatMap((value) => [...itemsOf(value)]))
}

function itemsOf(value: unknown): Iterable<unknown> {
  return isList(value) || isInstance(value, Set) ? value : [value]
}

/** Starts the key of a case whose tree is right for narrower values too. */
export const WIDENED = 'widened '

/** The key for these values once each number counts as the widest among them, and TRUE as FALSE. */
export function widenedKey(values: readonly Given[]): string {
  const widest = NUMBERS.findLast((number) => values.some(({ shape }) => shape === number))
  const widened = ({ shape, held }: Given): string | undefined => {
    if (typeof held === 'boolean') return 'boolean'
    // A DOUBLE cannot hold every BIGINT.
    return NUMBERS.includes(shape) && typeof held === 'number' ? widest : shape
  }
  return WIDENED + values.map(widened).join()
}
