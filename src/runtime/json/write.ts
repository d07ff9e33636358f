// TO_JSON: from a value of any type to text.

import { type DataType, isNumeric } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { MapValue, Value } from '../../types/value.ts'
import { formatter } from '../cast/to-string.ts'
import { UTC } from '../datetime/zone.ts'
import type { Budget } from '../evaluation/budget.ts'
import { fieldFormatter, joinWithin, untypedWriter } from '../records/fields.ts'
import type { RecordOptions } from '../records/options.ts'
import { floatingJson, quoteJson } from './print.ts'
import { sortedFields } from './variant.ts'
import { binaryJson, variantJson } from './variant-text.ts'

type Write = (value: never) => string
type Field = readonly [name: string, write: () => string]

export function jsonWriter(root: DataType, options: RecordOptions, budget: Budget): Write {
  const isPretty = options.flag('pretty')
  const sortsKeys = options.flag('sortKeys')
  const skipsNulls = options.flag('ignoreNullFields', true)
  const isAscii = options.flag('writeNonAsciiCharacterAsCodePoint')
  const quote = (text: string): string =>
    isAscii ? quoteJson(text).replace(/[^\0-\x7f]/g, asCodePoint) : quoteJson(text)

  function object(fields: readonly Field[], level: number): string {
    const ordered = sortsKeys ? sortedFields(fields) : fields
    const [newLine, colon] = isPretty ? ['\n'.padEnd(2 * level + 3), ' : '] : ['', ':']
    const inside = joinWithin(budget, ordered, ',', ([name, write]) => newLine + quote(name) + colon + write())
    return `{${inside}${isPretty && !inside ? ' ' : newLine.slice(0, -2)}}`
  }

  /** `level` counts the objects around the value, and `depth` the values without a schema. */
  function writer(type: DataType, level: number, depth: number): Write {
    const part = (inner: DataType, innerLevel: number): ((value: Value) => string) => {
      const write = writer(inner, innerLevel, depth)
      return (value) => (value === null ? 'null' : write(value as never))
    }
    switch (type.kind) {
      case 'array': {
        const element = part(type.element, level)
        const gap = isPretty ? ' ' : ''
        return (elements: readonly Value[]) =>
          `[${joinWithin(budget, elements, ',', (each) => gap + element(each))}${gap}]`
      }
      case 'map': {
        const [key, entry] = [keyWriter(type.key), part(type.value, level + 1)]
        return ({ keys, values }: MapValue) =>
          object(
            keys.map((each, i) => [key(each), () => entry(values[i])]),
            level,
          )
      }
      case 'struct': {
        const writers = type.fields.map((field) => part(field.type, level + 1))
        const fieldOf = (value: Value, i: number): Field[] =>
          value === null && skipsNulls ? [] : [[type.fields[i].name, () => writers[i](value)]]
        return (values: readonly Value[]) => object(values.flatMap(fieldOf), level)
      }
      case 'any':
        return untypedWriter((suggested) => writer(suggested, level, depth + 1), options, depth)
      case 'variant':
        return (variant: Value) => variantJson(variant, options.zone, budget)
      case 'binary':
        return binaryJson
      default: {
        const format = fieldFormatter(type, options)
        if (!isNumeric(type) && type.kind !== 'boolean') return (value) => quote(format(value))
        return (value) =>
          typeof value === 'number' ? floatingJson(value, format as (value: number) => string) : format(value)
      }
    }
  }

  return writer(root, 0, 0)
}

function asCodePoint(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
}

/** Spark prints a key as it holds it, so that a date is its count of days. */
function keyWriter(type: DataType): (key: Value) => string {
  const partsOf = (types: (index: number) => DataType) => (parts: Value) =>
    `[${(parts as Value[]).map((part, i) => (part === null ? 'null' : keyWriter(types(i))(part)))}]`
  if (type.kind === 'array') return partsOf(() => type.element)
  if (type.kind === 'struct') return partsOf((i) => type.fields[i].type)
  if (type.kind === 'binary') {
    throw new ExpressionError(
      'UNSUPPORTED_FEATURE',
      'to_json cannot write a BINARY key. Use hex or base64 on it first.',
    )
  }
  return isNumeric(type) || type.kind === 'interval' ? (formatter(type, UTC, false) as (key: Value) => string) : String
}
