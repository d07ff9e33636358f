// What the functions that infer a schema share.
import { asDecimal, tightestType } from '../../types/coercion.ts'
import {
  arrayType,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  isComplex,
  isFloating,
  isNumeric,
  MAX_PRECISION,
  quoteName,
  structType,
  typeSql,
  VOID,
} from '../../types/data-type.ts'
import { getOrCreate } from '../evaluation/memoize.ts'
import { sortedFields } from '../json/variant.ts'
import { parseDecimal } from '../numbers/decimal.ts'
import { magnitude } from '../numbers/whole-math.ts'

export function sortedStruct(fields: Iterable<readonly [string, DataType]>): DataType {
  return structType(sortedFields(fields).map(([name, type]) => ({ name, type })))
}

/** The type that covers all these, where `otherwise` covers any two that have nothing else in common. */
export function coveringType(types: readonly DataType[], otherwise: DataType): DataType {
  const known = types.filter(({ kind }) => kind !== 'void')
  if (known.length < 2) return known[0] ?? VOID
  if (known.every((type) => type.kind === 'array')) {
    return arrayType(
      coveringType(
        known.map(({ element }) => element),
        otherwise,
      ),
    )
  }
  if (!known.every((type) => type.kind === 'struct')) return known.reduce((a, b) => coveringScalar(a, b) ?? otherwise)
  const byName = new Map<string, DataType[]>()
  for (const { fields } of known) for (const { name, type } of fields) getOrCreate(byName, name, () => []).push(type)
  return sortedStruct(Array.from(byName, ([name, each]) => [name, coveringType(each, otherwise)]))
}

function coveringScalar(a: DataType, b: DataType): DataType | undefined {
  if (isComplex(a) || isComplex(b)) return undefined
  const tightest = tightestType(a, b, false)
  if (tightest || !isNumeric(a) || !isNumeric(b)) return tightest
  if (isFloating(a) || isFloating(b)) return DOUBLE
  const [left, right] = [asDecimal(a), asDecimal(b)]
  const scale = Math.max(left.scale, right.scale)
  const precision = scale + Math.max(left.precision - left.scale, right.precision - right.scale)
  return precision > MAX_PRECISION ? DOUBLE : decimalType(precision, scale)
}

/** The type as DDL, with backticks only where they are needed. */
export function schemaText(type: DataType, structWord = 'STRUCT'): string {
  if (type.kind === 'array') return `ARRAY<${schemaText(type.element, structWord)}>`
  if (type.kind !== 'struct') return typeSql(type)
  const spell = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : quoteName(name))
  return `${structWord}<${type.fields.map((field) => `${spell(field.name)}: ${schemaText(field.type, structWord)}`).join(', ')}>`
}

/** The DECIMAL that just holds a numeral, if there is one. */
export function decimalOf(numeral: string): DecimalType | undefined {
  const exact = numeral.length > 1000 ? null : parseDecimal(numeral)
  if (!exact || exact.scale < 0) return undefined
  const precision = Math.max(String(magnitude(exact.unscaled)).length, exact.scale)
  return precision <= MAX_PRECISION ? decimalType(precision, exact.scale) : undefined
}
