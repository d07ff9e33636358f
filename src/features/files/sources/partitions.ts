// Hive partitions: folders such as `year=2024`, whose columns are typed and unescaped as Spark does it.

import { fieldsNamed } from '../../../compiler/analyze/columns.ts'
import { planCast } from '../../../runtime/cast/plan.ts'
import { parseDate, parseTimestampNtz } from '../../../runtime/datetime/text.ts'
import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import { parseDecimal } from '../../../runtime/numbers/decimal.ts'
import { exactResultConverter } from '../../../runtime/values/results.ts'
import { castRefusal } from '../../../types/castable.ts'
import { widerNumericType } from '../../../types/coercion.ts'
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  MAX_PRECISION,
  quoteName,
  STRING,
  type StructField,
  TIME,
  TIMESTAMP,
  typeSql,
  VOID,
} from '../../../types/data-type.ts'
import { abbreviate, unlessRaises } from '../../../types/errors.ts'
import type { Value } from '../../../types/value.ts'
import { InputError } from '../errors.ts'
import type { ListedFile } from '../host.ts'

const NULL_FOLDER = '__HIVE_DEFAULT_PARTITION__'
const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
/** What Java's `Double.parseDouble` takes, but for hexadecimal. */
const JAVA_DOUBLE = /^ *[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[fFdD]?) *$/

/** A column that has one value in all rows of a file. */
export interface Constant extends StructField {
  /** In the engines' form. */
  readonly value: Value
  /** As a row holds it. */
  readonly inRow: unknown
}

/** The partition columns of some files. `declared` overrules their types. */
export function partitionColumns(files: readonly ListedFile[], declared: readonly StructField[]): StructField[] {
  const columns = new Map<string, StructField>()
  for (const folder of new Set(files.flatMap(({ folders }) => folders))) {
    const [spelt, text] = split(folder)
    const { name, type } = columns.get(spelt.toLowerCase()) ?? { name: spelt, type: VOID }
    columns.set(name.toLowerCase(), { name, type: widerType(type, typeOfText(text)) })
  }
  return Array.from(columns.values(), ({ name, type }) => ({
    name,
    type: declared[fieldsNamed(declared, name)[0]]?.type ?? type,
  }))
}

/** Gives the values that a file's path has for these columns. */
export function partitionReader(columns: readonly StructField[], zone: string): (file: ListedFile) => Constant[] {
  const known = new Map<string, Constant[]>()
  function constantsOf(folder: string, file: string): Constant[] {
    const [name, text] = split(folder)
    return fieldsNamed(columns, name).map((index) => {
      const { name, type } = columns[index]
      const value = isNull(text) ? null : castText(text, type, zone)
      if (value !== undefined) return { name, type, value, inRow: exactResultConverter(type)(value) }
      const reason = `The partition ${quoteName(name)} is "${abbreviate(unescaped(text))}", which is no ${typeSql(type)}.`
      throw new InputError(file, undefined, `${reason} Give its type with --schema.`)
    })
  }
  return ({ name, folders }) => {
    const all = folders.flatMap((folder) => getOrCreate(known, folder, () => constantsOf(folder, name)))
    // Of two folders for one column, the inner one counts.
    return all.filter((constant, i) => all.findLastIndex((other) => other.name === constant.name) === i)
  }
}

function split(folder: string): [name: string, text: string] {
  const at = folder.indexOf('=')
  return [unescaped(folder.slice(0, at)), folder.slice(at + 1)]
}

/** Spark escapes only ASCII, and reads each escape as one character. */
function unescaped(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
}

function isNull(text: string): boolean {
  return text === NULL_FOLDER || text === ''
}

function castText(text: string, type: DataType, zone: string): Value | undefined {
  if (castRefusal(STRING, type, 'ansi')) return undefined
  return unlessRaises(() => planCast(STRING, type, 'ansi', zone).run(unescaped(text) as never))
}

function typeOfText(text: string): DataType {
  if (isNull(text)) return VOID
  const whole = /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined
  if (whole !== undefined && BigInt.asIntN(64, whole) === whole)
    return BigInt.asIntN(32, whole) === whole ? INT : BIGINT
  const decimal = NUMERAL.test(text) ? parseDecimal(text) : undefined
  if (decimal && decimal.scale <= 0) {
    const precision = String(decimal.unscaled).replace('-', '').length - decimal.scale
    if (precision <= MAX_PRECISION) return decimalType(precision, 0)
  }
  if (JAVA_DOUBLE.test(text)) return DOUBLE
  if (/^\d{4}-\d\d-\d\d$/.test(text) && parseDate(text) !== null) return DATE
  const plain = unescaped(text)
  if (/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(plain) && parseTimestampNtz(plain) !== null) return TIMESTAMP
  return /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?$/.test(plain) ? TIME : STRING
}

/** A DOUBLE would round a long integer, so those two meet as text. */
function widerType(a: DataType, b: DataType): DataType {
  const kinds = [a.kind, b.kind]
  if (kinds.includes('double') && (kinds.includes('bigint') || kinds.includes('decimal'))) return STRING
  return widerNumericType(a, b, false) ?? STRING
}
