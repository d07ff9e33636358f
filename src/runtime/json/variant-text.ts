// From JSON to a VARIANT, and back.
import { DOUBLE } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { formatter } from '../cast/to-string.ts'
import { secondsOf } from '../datetime/convert.ts'
import { formatOffset, type Zone } from '../datetime/zone.ts'
import type { Budget } from '../evaluation/budget.ts'
import { toBase64 } from '../strings/encodings.ts'
import { isNull, isObject, isWord, type Json, numberOf } from './parse.ts'
import { floatingJson, quoteJson } from './print.ts'
import {
  Container,
  isElements,
  numeralScalar,
  Scalar,
  sortedFields,
  VARIANT_NULL,
  type Variant,
  walking,
} from './variant.ts'

/** Undefined if an object has a key twice. */
export function variantOfJson(node: Json, budget: Budget): Variant {
  if (typeof node === 'string') return node
  if (isNull(node)) return VARIANT_NULL
  budget.charge(isWord(node) ? 20 : 100)
  if (isWord(node)) return variantOfWord(node.word)
  if (!isObject(node)) {
    const elements = node.map((element) => variantOfJson(element, budget))
    return elements.includes(undefined) ? undefined : new Container(elements, budget)
  }
  const fields = new Map<string, Variant>()
  for (const [name, value] of node.fields) {
    const part = variantOfJson(value, budget)
    if (part === undefined || fields.has(name)) return undefined
    fields.set(name, part)
  }
  return new Container(fields, budget)
}

function variantOfWord(word: string): Variant {
  const number = numberOf(word)
  if (number === undefined) return word === 'true'
  // A JavaScript number stands for the numeral that it prints as.
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === word) return number
  return word.includes('I') ? new Scalar(DOUBLE, number) : numeralScalar(word)
}

export function variantJson(variant: Variant, zone: Zone, budget: Budget): string {
  return walking(budget, (open) => {
    const write = (part: Variant, depth: number): string => {
      const shape = open(part, depth)
      if (shape instanceof Scalar) return scalarJson(shape, zone)
      if (isElements(shape)) return `[${Array.from(shape, (element) => write(element, depth + 1))}]`
      return `{${sortedFields(shape).map(([name, field]) => `${quoteJson(name)}:${write(field, depth + 1)}`)}}`
    }
    return write(variant, 0)
  })
}

function scalarJson({ type, value }: Scalar, zone: Zone): string {
  const format = formatter(type, zone, true) as (value: unknown) => string
  switch (type.kind) {
    case 'string':
      return quoteJson(value as string)
    case 'float':
    case 'double':
      return floatingJson(value as number, format)
    case 'binary':
      return binaryJson(value as Uint8Array)
    case 'timestamp':
      return `"${format(value)}${formatOffset(zone.offsetAt(secondsOf(value as Whole))).slice(0, 6)}"`
    case 'date':
    case 'timestamp_ntz':
      return `"${format(value)}"`
    default:
      return format(value)
  }
}

export function binaryJson(bytes: Uint8Array): string {
  return `"${toBase64(bytes).replaceAll('\r\n', '')}"`
}
