// Whatever the reader skips or tests on a dictionary, it must give the rows that the reference gives.
import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { dataset } from '../../src/files.ts'
import { interpret } from '../../src/index.ts'
import type { Dice } from '../generators/dice.ts'
import { diceFrom } from './batches.ts'

type Row = Record<string, unknown>

interface Sample {
  readonly blob: Blob
  readonly rows: readonly Row[]
  /** The SQL type of each column that filters may compare. */
  readonly types: Readonly<Record<string, string>>
  /** Filters take their constants from these rows, which the file need not hold. */
  readonly pool: readonly Row[]
}

const INTEGERS = ['PLAIN', 'RLE_DICTIONARY', 'DELTA_BINARY_PACKED', 'BYTE_STREAM_SPLIT']
const FLOATS = ['PLAIN', 'RLE_DICTIONARY', 'BYTE_STREAM_SPLIT']
const TEXTS = ['PLAIN', 'RLE_DICTIONARY', 'DELTA_LENGTH_BYTE_ARRAY', 'DELTA_BYTE_ARRAY']
/** There is only one zero, since the writer's dictionary makes one entry of both. */
const ODD_DOUBLES = [Number.NaN, -0, Infinity]

/** A SQL type, its Parquet type and encodings, and the value that stands for a small integer. */
const KINDS: [string, object, string[], (n: number) => unknown][] = [
  ['INT', { type: 'INT32' }, INTEGERS, (n) => (n % 11 === 0 ? Math.imul(n, 0x9e3779b1) : n)],
  ['SMALLINT', { type: 'INT32', converted_type: 'INT_16' }, INTEGERS, (n) => n],
  ['BIGINT', { type: 'INT32', converted_type: 'UINT_32' }, ['PLAIN', 'RLE_DICTIONARY'], (n) => n >>> 0],
  ['BIGINT', { type: 'INT64' }, INTEGERS, (n) => BigInt(n) << BigInt(n % 7 === 0 ? 47 : 0)],
  ['DOUBLE', { type: 'DOUBLE' }, FLOATS, (n) => ODD_DOUBLES[n] ?? n / 4],
  ['FLOAT', { type: 'FLOAT' }, FLOATS, (n) => Math.fround(n / 10)],
  ['BOOLEAN', { type: 'BOOLEAN' }, ['PLAIN', 'RLE'], (n) => n > 0],
  [
    'STRING',
    { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
    TEXTS,
    (n) => (n === 0 ? '' : `${'né😀'.repeat(n & 3)}${n}`),
  ],
  ['BINARY', { type: 'BYTE_ARRAY' }, TEXTS, (n) => Uint8Array.of(n >> 8, n).subarray(n & 1)],
  ['DATE', { type: 'INT32', converted_type: 'DATE' }, INTEGERS, (n) => new Date(n * 86_400_000)],
  ['TIMESTAMP', { type: 'INT64', converted_type: 'TIMESTAMP_MICROS' }, INTEGERS, (n) => new Date(n * 1001)],
  ['TIMESTAMP', { type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' }, INTEGERS, (n) => new Date(n * 1001)],
  ['DECIMAL(9,2)', { type: 'INT32', converted_type: 'DECIMAL', precision: 9, scale: 2 }, INTEGERS, (n) => n / 4],
  [
    'DECIMAL(20,2)',
    { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 9, converted_type: 'DECIMAL', precision: 20, scale: 2 },
    ['PLAIN', 'RLE_DICTIONARY'],
    (n) => n / 4,
  ],
]
const LIST = [
  { name: 'list', repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
  { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
  { name: 'element', repetition_type: 'OPTIONAL', type: 'INT32' },
]

/** Small integers that are sorted, come in runs, or have no order, with stretches of NULLs or none. */
function numbers(dice: Dice, count: number): (number | null)[] {
  const [distinct, run] = [dice.pick([1, 2, 9, 300, 20_000]), dice.pick([1, 1, 3, 40, 700])]
  const [isSorted, nulls] = [dice.chance(0.3), dice.pick([0, 0, 0.05, 0.5, 1])]
  let last: number | null = null
  return Array.from({ length: count }, (_, i) => {
    if (i % run !== 0) return last
    const n = isSorted ? Math.floor((i * distinct) / count) : dice.between(0, distinct - 1)
    last = dice.chance(nulls) ? null : n - (distinct >> 1)
    return last
  })
}

/** More than 4,096 rows are printed in several slices, which end inside pages. */
function writtenSample(dice: Dice): Sample {
  const count = dice.weighted([
    [1, 1],
    [8, dice.between(2, 600)],
    [1, dice.between(4000, 9000)],
  ])
  const columns = dice.several(1, 3, (i) => {
    const [sql, element, encodings, valueFor] = dice.pick(KINDS)
    const data = numbers(dice, count + 5).map((n) => (n === null ? null : valueFor(n)))
    const repetition_type = data.includes(null) || dice.chance(0.5) ? 'OPTIONAL' : 'REQUIRED'
    const encoding = dice.pick(dice.chance(0.5) ? encodings : encodings.slice(0, 2))
    return { name: `c${i}`, sql, data, encoding, element: { name: `c${i}`, repetition_type, ...element } }
  })
  const pool = Array.from({ length: count + 5 }, (_, id) => ({
    id,
    list: id % 5 === 0 ? null : Array.from({ length: id % 4 }, (_, i) => (i === 1 ? null : id + i)),
    ...Object.fromEntries(columns.map(({ name, data }) => [name, data[id]])),
  }))
  const rows = pool.slice(0, count)
  const columnData = [{ name: 'id' }, { name: 'list' }, ...columns].map(({ name, encoding }) => {
    const columnIndex = dice.chance(0.5)
    const indexes = { columnIndex, offsetIndex: columnIndex || dice.chance(0.5), bloomFilter: dice.chance(0.5) }
    return { name, encoding, data: rows.map((row) => row[name]), statistics: dice.chance(0.6), ...indexes }
  })
  const buffer = parquetWriteBuffer({
    columnData,
    schema: [
      { name: 'root', num_children: columnData.length },
      { name: 'id', repetition_type: 'REQUIRED', type: 'INT32' },
      ...LIST,
      ...columns.map(({ element }) => element),
    ],
    codec: dice.pick(['SNAPPY', 'UNCOMPRESSED']),
    rowGroupSize: Math.ceil(count / dice.pick([1, 2, 7])),
    pageSize: dice.pick([count > 1000 ? 1000 : 64, 1000, 1 << 20]),
  })
  const types = Object.fromEntries([['id', 'INT'], ...columns.map(({ name, sql }) => [name, sql])])
  return { blob: new Blob([buffer]), rows, pool, types }
}

const FROM_SPARK = { id: 'INT', k: 'BIGINT', i: 'INT', name: 'STRING', ratio: 'DOUBLE', day: 'DATE', tag: 'STRING' }
const DECIMALS = { price: 'DECIMAL(9,2)', wide: 'DECIMAL(25,2)', ts: 'TIMESTAMP' }
const FROM_PYARROW = { id: 'BIGINT', name: 'STRING', flag: 'BOOLEAN', ratio: 'DOUBLE' }
/** These have what the writer above lacks: pages of the first version, full dictionaries, and lists that span pages. */
const RECORDED: [string, Sample['types']][] = [
  ['spark/indexed.parquet', { ...FROM_SPARK, ...DECIMALS }],
  ['spark/indexed-v2.parquet', { ...FROM_SPARK, ...DECIMALS }],
  ['encodings/snappy-full-dictionary.parquet', FROM_PYARROW],
  ['encodings/lz4-old-lists.parquet', FROM_PYARROW],
  ['encodings/zstd.arrow', FROM_PYARROW],
]

async function all(rows: AsyncIterable<Row>): Promise<Row[]> {
  const found: Row[] = []
  for await (const row of rows) found.push(row)
  return found
}

async function recordedSample(dice: Dice): Promise<Sample> {
  const [name, types] = dice.pick(RECORDED)
  const blob = new Blob([readFileSync(`test/fixtures/${name}`)])
  const rows = await all((await dataset(blob)).filter('true'))
  return { blob, rows, pool: rows, types }
}

function conditionOf(dice: Dice, { types, pool }: Sample, schema: string): string {
  const term = (depth: number): string => {
    if (depth > 0 && dice.chance(0.6)) {
      return `(${dice.several(2, 3, () => term(depth - 1)).join(dice.chance(0.75) ? ' AND ' : ' OR ')})`
    }
    const [name, type] = dice.pick(Object.entries(types))
    const { evaluate } = interpret(type === 'BINARY' ? `hex(${name})` : `string(${name})`, { schema })
    const constant = (): string => {
      const text = evaluate(dice.pick(pool))
      return text === null ? 'NULL' : type === 'BINARY' ? `X'${text}'` : `CAST('${text}' AS ${type})`
    }
    const list = (): string => dice.several(1, dice.pick([2, 30]), constant).join()
    return dice.weighted<() => string>([
      [5, () => `${name} IN (${list()})`],
      [1, () => `${name} NOT IN (${list()})`],
      [4, () => `${name} ${dice.pick(['=', '=', '<=>'])} ${constant()}`],
      [3, () => `${name} ${dice.pick(['<', '>=', '<>'])} ${constant()}`],
      [1, () => `${name} BETWEEN ${constant()} AND ${constant()}`],
      [2, () => `${name} IS ${dice.pick(['', 'NOT '])}NULL`],
      [1, () => `coalesce(${name}, ${constant()}) = ${constant()}`],
      [1, () => `string(${name}) LIKE '%1'`],
      [1, () => `(${name} IS NULL) = (id < 30)`],
      [1, () => `(id + 1) % ${dice.between(2, 9)} = 0`],
    ])()
  }
  return term(2)
}

/** Gives what `explain` says of each filter, so that a test can see that every way of skipping is reached. */
export async function checkParquet(seed: number): Promise<string[]> {
  const dice = diceFrom(seed)
  const sample = dice.chance(0.3) ? await recordedSample(dice) : writtenSample(dice)
  const file = await dataset(sample.blob)
  const { schema } = file
  const typed = interpret(`struct(${Object.keys(sample.rows[0])})`, { schema }).evaluate
  const explanations: string[] = []
  for (const sql of ['true', ...dice.several(4, 4, () => conditionOf(dice, sample, schema))]) {
    const expected = interpret(sql, { schema, optimize: false })
      .filter(sample.rows)
      .map((row) => typed(row))
    const [rows, count] = [await all(file.filter(sql)), await file.count(sql)]
    const wrong = rows.findIndex((row, i) => !isDeepStrictEqual({ ...row }, expected[i]))
    if (count !== expected.length || rows.length !== count || wrong >= 0) {
      const found = `${count} were counted and ${rows.length} read`
      throw new Error(`${sql} has ${expected.length} matches in ${schema}, but ${found}.`, {
        cause: [rows[wrong], expected[wrong]],
      })
    }
    explanations.push(await file.explain(sql))
  }
  return explanations
}
