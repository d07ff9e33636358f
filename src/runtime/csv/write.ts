// TO_CSV.
import type { DataType, StructType } from '../../types/data-type.ts'
import type { MapValue, Value } from '../../types/value.ts'
import type { Budget } from '../evaluation/budget.ts'
import { fieldFormatter, joinWithin, untypedWriter } from '../records/fields.ts'
import type { RecordOptions } from '../records/options.ts'
import { toHex } from '../strings/encodings.ts'
import { csvQuoter } from './syntax.ts'

type Write = (value: never) => string

export function csvWriter(
  { fields }: StructType,
  options: RecordOptions,
  budget: Budget,
): (values: readonly Value[]) => string {
  const { separator, quoted } = csvQuoter(options)
  const ofNull = options.text('nullValue')

  /** `depth` counts the values without a schema around this one. */
  function writer(type: DataType, depth: number): Write {
    const part = (inner: DataType): ((value: Value, isFirst: boolean) => string) => {
      const write = writer(inner, depth)
      return (value, isFirst) => {
        if (value === null) return ofNull === undefined ? '' : ` ${ofNull}`
        return (isFirst ? '' : ' ') + write(value as never)
      }
    }
    switch (type.kind) {
      case 'array': {
        const element = part(type.element)
        return (elements: readonly Value[]) =>
          `[${joinWithin(budget, elements, ',', (each, i) => element(each, i === 0))}]`
      }
      case 'map': {
        const [key, entry] = [part(type.key), part(type.value)]
        return ({ keys, values }: MapValue) =>
          `{${joinWithin(budget, keys, ',', (each, i) => `${key(each, i === 0)} ->${entry(values[i], false)}`)}}`
      }
      case 'struct': {
        const parts = type.fields.map((field) => part(field.type))
        return (values: readonly Value[]) =>
          `{${joinWithin(budget, values, ',', (each, i) => parts[i](each, i === 0))}}`
      }
      case 'any':
        return untypedWriter((suggested) => writer(suggested, depth + 1), options, depth)
      case 'binary':
        return (bytes: Uint8Array) => `[${toHex(bytes).replace(/..\B/g, '$& ')}]`
      default:
        return fieldFormatter(type, options)
    }
  }

  const writers = fields.map(({ type }) => writer(type, 0))
  return (values) =>
    joinWithin(budget, values, separator, (value, i) =>
      quoted(value === null ? null : writers[i](value as never), i === 0),
    )
}
