import { type DataType, DEFAULT_COLLATION, isComplex, isInt32, type StructType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { collation } from '../collations/collation.ts'
import type { Row, Rows } from '../relations/tuples.ts'
import { int32Set } from './int32-set.ts'
import { numberSet } from './number-set.ts'
import { type Sampling, stringSet } from './string-set.ts'
import { THRESHOLDS } from './thresholds.ts'
import { type Bulk, TupleIndex } from './tuple-index.ts'
import { valueIndex } from './value-index.ts'

interface Members {
  readonly bulk?: Bulk
  /** How many distinct values it holds. */
  readonly size: number
  /** Takes any value of the set's type but NULL. */
  readonly has: (value: Value) => boolean
}

/** Every member is an int32, and `hasInt32` takes nothing else. */
interface Int32Members extends Members {
  readonly hasInt32: (value: number) => boolean
}

/** The constants of an IN list. Generated code inlines the probes whose parts are exposed here. */
export type ValueSet =
  | (Members & { readonly strategy: 'chain'; readonly values: readonly Value[] })
  | (Int32Members & { readonly strategy: 'range'; readonly min: number; readonly max: number })
  | (Int32Members & { readonly strategy: 'bitmap'; readonly min: number; readonly words: Int32Array })
  | (Int32Members & { readonly strategy: 'int32 table' })
  | (Members & { readonly strategy: 'string table'; readonly sampling?: Sampling; readonly probe: StringProbe })
  | (Members & { readonly strategy: 'int64 table'; readonly hasWords: (high: number, low: number) => boolean })
  /** Where values without a schema are sought among texts, `ofTexts` answers for those that are strings. */
  | (Members & { readonly strategy: 'hash table' | 'sorted'; readonly ofTexts?: ValueSet })

type StringProbe = (hash: number, text: string) => boolean

export const INT64_DIGITS = 18

/** Picks a structure from the values, which may repeat. The type is ordered and has no untyped part. */
export function buildSet(type: DataType, values: ArrayLike<Value> & Iterable<Value>): ValueSet {
  if (type.kind === 'string') {
    const { key } = collation(type.collation)
    const texts = values as string[]
    if (type.collation === DEFAULT_COLLATION) {
      const areShort = texts.every(({ length }) => length <= THRESHOLDS.internedLength)
      return chain(texts, areShort ? THRESHOLDS.stringChain : THRESHOLDS.longStringChain) ?? stringSet(texts)
    }
    if (!key) return indexed(type, texts)
    const keys = stringSet(texts.map(key))
    return { ...keys, sampling: undefined, has: (value) => keys.has(key(value as string)) } as ValueSet
  }
  if (type.kind === 'struct' && type.fields.length > 1) return tupleSet(type, values as Rows)
  if (type.kind === 'binary' || type.kind === 'interval' || isComplex(type)) return indexed(type, values)
  if (type.kind === 'boolean') return chain([...new Set(values)], 2) as ValueSet

  const numbers = values as ArrayLike<number | bigint>
  if (isInt32(type) || allInt32(numbers)) {
    return chain(values, THRESHOLDS.int32Chain) ?? int32Set(numbers as ArrayLike<number>)
  }
  if (type.kind === 'decimal' && type.precision > INT64_DIGITS) {
    return chain(values, THRESHOLDS.numberChain) ?? indexed(type, values)
  }
  // Without a schema a large integer may come as a number or as a bigint, which `===` would tell apart.
  const reaches = (size: number): boolean =>
    type.kind === 'number' && (values as number[]).some((value) => Math.abs(Number(value)) >= size)
  const hasTwoForms = reaches(2 ** 53)
  if (hasTwoForms && reaches(2 ** 63)) return indexed(type, values)
  return (hasTwoForms ? undefined : chain(values, THRESHOLDS.numberChain)) ?? numberSet(numbers, hasTwoForms)
}

function chain(values: Iterable<Value>, most: number): ValueSet | undefined {
  const distinct = new Set<Value>()
  for (const value of values) if (distinct.add(value).size > most) return undefined
  const members = [...distinct]
  return { strategy: 'chain', size: members.length, values: members, has: (value) => members.includes(value) }
}

function allInt32(values: ArrayLike<number | bigint>): boolean {
  if (values instanceof Int32Array) return true
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (typeof value !== 'number' || (value | 0) !== value) return false
  }
  return true
}

/** Here NULL equals NULL. */
function tupleSet({ fields }: StructType, values: Rows): ValueSet {
  const index = new TupleIndex(
    fields.map(({ type }) => type),
    values,
  )
  const has = (value: Value): boolean => index.find(value as Row) >= 0
  return { strategy: 'hash table', size: index.table.size, has, bulk: { index, test: has } }
}

function indexed(type: DataType, values: ArrayLike<Value>): ValueSet {
  const { strategy, size, find } = valueIndex(type, values)
  return { strategy, size, has: (value) => find(value) >= 0 }
}
