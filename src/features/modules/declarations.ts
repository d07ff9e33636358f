// The types of a built module. Like the module, they import nothing.

import type { DataType, StructField } from '../../types/data-type.ts'
import type { Family, Sample } from './samples.ts'

export interface Interface {
  /** The columns that are read. Undefined without a schema. */
  readonly columns: readonly StructField[] | undefined
  /** A parameter that stands both alone and as a list is here twice. */
  readonly parameters: readonly {
    readonly name: string
    readonly path: readonly string[]
    readonly isList: boolean
    readonly taken: readonly Sample[]
  }[]
  readonly dataType: DataType
  readonly isPredicate: boolean
  readonly isLenient: boolean
}

type ByKind = Partial<Record<DataType['kind'], string>>

const NUMBERS: ByKind = Object.fromEntries(
  ['tinyint', 'smallint', 'int', 'float', 'double'].map((kind) => [kind, 'number']),
)
const MOMENTS = ['date', 'timestamp', 'timestamp_ntz']
const INTERVALS = ['year_month', 'day_time', 'interval']

const countsOf = (fields: string): string => `{ ${fields.replace(/\w+/g, 'readonly $&: number;')} toJSON(): string }`

/** As in evaluator/row-type.ts, more is converted at run time, but is more often a slip. */
const CELLS: ByKind = {
  ...NUMBERS,
  ...Object.fromEntries(MOMENTS.map((kind) => [kind, 'string | { toJSON(): string | null }'])),
  ...Object.fromEntries([...INTERVALS, 'time'].map((kind) => [kind, 'string | object'])),
  boolean: 'boolean | 0 | 1',
  bigint: 'bigint | number',
  decimal: 'string | number | bigint | object',
  string: 'string',
  binary: 'Uint8Array',
  array: 'ArrayLike<unknown> & object',
  struct: 'object',
  map: 'object',
}

const RESULTS: ByKind = {
  ...NUMBERS,
  ...Object.fromEntries(MOMENTS.map((kind) => [kind, 'Date'])),
  ...Object.fromEntries(INTERVALS.map((kind) => [kind, countsOf('months days seconds microseconds')])),
  time: countsOf('hour minute second millisecond microsecond nanosecond'),
  boolean: 'boolean',
  bigint: 'bigint',
  number: 'number | bigint',
  decimal: '{ readonly unscaled: bigint; readonly scale: number; toNumber(): number; toString(): string }',
  string: 'string',
  binary: 'Uint8Array',
}

const VALUES: Record<Family, string> = { number: 'number | bigint', text: 'string', date: 'Date', boolean: 'boolean' }
const WORDS: Record<Family, string> = { number: 'numbers', text: 'text', date: 'Dates', boolean: 'booleans' }

export function declarationsOf({ columns, parameters, dataType, isPredicate, isLenient }: Interface): string {
  const ifPredicate = (type: string): string => (isPredicate ? type : 'never')
  const methods = [
    [
      'Whether a WHERE clause would keep the row: true only for TRUE, not for NULL.',
      'test',
      `<Given extends Row>(row: Given) => ${ifPredicate('boolean')}`,
    ],
    [
      'The rows that `test` keeps, in order, in a new array.',
      'filter',
      `<Given extends Row>(rows: Iterable<Given>) => ${ifPredicate('Given[]')}`,
    ],
    [
      'How many of the rows `test` keeps.',
      'count',
      `<Given extends Row>(rows: Iterable<Given>) => ${ifPredicate('number')}`,
    ],
    [
      "The expression's value for a row. SQL's NULL is `null`.",
      'evaluate',
      `<Given extends Row>(row?: Given) => ${resultType(dataType)}`,
    ],
  ]
  const row = `export type Row = ${rowType(isLenient ? undefined : columns)}\n`
  if (parameters.length === 0) {
    return `${row}\n${methods.map(([doc, name, type]) => `/** ${doc} */\nexport declare const ${name}: ${type}\n`).join('')}`
  }
  return `${row}
export interface Params {
${paramsLines(parameters, isLenient)}}

export interface Bound {
${methods.map(([doc, name, type]) => `  /** ${doc} */\n  readonly ${name}: ${type}\n`).join('')}}

/** The values are copied. The methods of the result work unbound. */
export declare const bind: (params: Params) => Bound
`
}

/** What `bind` says that a parameter takes, when it refuses a value. */
export function describeTaken(taken: readonly Sample[], isList: boolean): string {
  const places = familiesByPlace(taken)?.map((families) => families.map((family) => WORDS[family]).join(' or '))
  if (places) return `a list of arrays like [${places.join(', ')}]`
  const has = (shape: string): boolean => taken.some((sample) => sample.shape === shape)
  const numbers = has('double') ? WORDS.number : has('bigint') ? 'integers' : 'INT values'
  const words = familiesOf(taken).map((family) => (family === 'number' ? numbers : WORDS[family]))
  return `${isList ? 'a list of ' : ''}${words.join(' or ')}`
}

function familiesOf(taken: readonly Sample[]): Family[] {
  return [...new Set(taken.flatMap(({ family }) => family ?? []))]
}

/** Undefined unless the parameter is a list of tuples. */
function familiesByPlace(taken: readonly Sample[]): Family[][] | undefined {
  const tuples = taken.flatMap(({ places }) => (places ? [places] : []))
  return tuples[0]?.map((_, i) => [...new Set(tuples.flatMap((places) => places[i] ?? []))])
}

function unionOf(families: readonly Family[], takesNull: boolean): string {
  return [...families.map((family) => VALUES[family]), ...(takesNull ? ['null'] : [])].join(' | ') || 'never'
}

function paramsLines(parameters: Interface['parameters'], isLenient: boolean): string {
  const types = new Map<string, string>()
  for (const { name, path, isList, taken } of parameters) {
    const takesNull = taken.some(({ shape }) => shape.endsWith('null'))
    const tuple = familiesByPlace(taken)?.map((families) => unionOf(families, true))
    const value = tuple ? `readonly [${tuple.join(', ')}] | null` : unionOf(familiesOf(taken), takesNull)
    const holding = (inner: string, field: string): string => {
      const holder = isLenient
        ? `object & { readonly ${keyOf(field)}?: ${inner} | undefined }`
        : `{ readonly ${keyOf(field)}: ${inner} }`
      return isList ? `${holder} | ReadonlyArray<${holder}>` : holder
    }
    const type = path.reduceRight(
      holding,
      isList ? `ReadonlyArray<${value}> | ReadonlySet<${value}> | ${tuple ? 'null' : value}` : value,
    )
    types.set(name, types.has(name) ? `(${types.get(name)}) & (${type})` : type)
  }
  return Array.from(types, ([name, type]) => `  readonly ${keyOf(name)}: ${type}\n`).join('')
}

function rowType(columns: Interface['columns']): string {
  if (!columns?.length) return 'object'
  const lines = columns.map(({ name, type, required }) => {
    const cell = CELLS[type.kind] ?? 'unknown'
    return `  readonly ${keyOf(name)}${required ? `: ${cell}` : `?: ${cell} | null | undefined`}\n`
  })
  return `ReadonlyMap<string, unknown> | (object & {\n${lines.join('')}})`
}

function resultType(type: DataType): string {
  if (type.kind === 'array') return `Array<${resultType(type.element)}> | null`
  if (type.kind === 'map') return `Map<${resultType(type.key)}, ${resultType(type.value)}> | null`
  if (type.kind !== 'struct') return RESULTS[type.kind] ? `${RESULTS[type.kind]} | null` : 'unknown'
  // Of two fields with one name, an object keeps the last.
  const fields = new Map(type.fields.map(({ name, type }) => [keyOf(name), resultType(type)]))
  return `{ ${Array.from(fields, ([key, field]) => `${key}: ${field}`).join('; ')} } | null`
}

function keyOf(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name)
}
