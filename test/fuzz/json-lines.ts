// The scanners must show a filter the values that the parsing path does, and fail on the same lines in the same words.
import { deepStrictEqual } from 'node:assert'
import { internalsOf } from '../../src/compiler/seam.ts'
import { jsonFormat } from '../../src/features/files/json/line-format.ts'
import { BlockCutter } from '../../src/features/json-lines/blocks.ts'
import { REFUSED } from '../../src/features/json-lines/bytes.ts'
import { kernelScanner } from '../../src/features/json-lines/kernel-scanner.ts'
import { LineFilter } from '../../src/features/json-lines/line-filter.ts'
import { type FastScanner, lineScanner } from '../../src/features/json-lines/line-scanner.ts'
import { rowParser } from '../../src/features/json-lines/parse.ts'
import { wantedBy } from '../../src/features/json-lines/wanted.ts'
import { compile, type Evaluator, prepare } from '../../src/index.ts'
import { parseSchema } from '../../src/language/sql/parse-type.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import { diceFrom } from './batches.ts'
import { NOW, outcome } from './engines.ts'
import { chunksOf, jsonLinesFrom } from './json-text.ts'
import { readChunks, readOnThreads } from './text-rows.ts'

const PATHS = [
  ...'a a b u u,a u,a u,b u,u,a a,b n u.a 0 é \ud800 __proto__ u,constructor length q"\\ */'.split(' '),
  'a_key_of_some_length_2',
  'k'.repeat(90),
].map((path) => path.split(','))
const TYPES = [
  'DOUBLE',
  'BIGINT',
  'DECIMAL(38, 20)',
  'STRING',
  'INT NOT NULL',
  'ARRAY<DECIMAL(38, 20)>',
  'ARRAY<DOUBLE>',
  'MAP<STRING, FLOAT>',
]
const TESTS = ['IS NOT NULL', 'IS NULL', '> 1', "<> 'x'", '= 9007199254740993']

const sqlOf = (path: string[]) => path.map((name) => `\`${name}\``).join('.')

/** What `filterJsonLines` gives, up to its first bad line. */
function filtered(evaluator: Evaluator, chunks: Uint8Array[]) {
  const [filter, cutter] = [new LineFilter(evaluator, kernelScanner), new BlockCutter()]
  let text = ''
  const take = (blocks) => {
    for (const block of blocks) for (const lines of filter.matchesIn(block)) text += Buffer.from(lines)
  }
  try {
    for (const chunk of chunks) take(cutter.take(chunk))
    take(cutter.finish())
    return { text }
  } catch (error) {
    return { text, rowIndex: (error as { rowIndex: number }).rowIndex }
  }
}

/** The same from the parser alone. */
function parsed({ test }: Evaluator, parse: (text: string) => object, bytes: Buffer) {
  let text = ''
  for (const [rowIndex, latin1] of bytes
    .toString('latin1')
    .split(/\r\n?|\n/)
    .entries()) {
    try {
      const line = new TextDecoder('utf-8', { fatal: true }).decode(Buffer.from(latin1, 'latin1'))
      if (line.trim() !== '' && test(parse(line))) text += `${line}\n`
    } catch {
      return { text, rowIndex }
    }
  }
  return { text }
}

/** What the path leads to, or else what stands in its way. */
function valueAt(value: unknown, [name, ...rest]: string[]): unknown {
  if (name === undefined || value?.constructor === Array || typeof value !== 'object' || value === null) return value
  return Object.hasOwn(value, name) ? valueAt(value[name], rest) : 'unscaled' in value ? value : undefined
}

/** The kernel refuses a line with NaN, or with an escape in a key, before it reaches much else. */
function withoutRarities(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1').replace(/NaN|[+-]?Infinity|[+-]INF/g, '5')
  return Buffer.from(text.replace(/"(?:\\u\w{4}|q\\"\\\\)"(?= ?:)/g, '"z"'), 'latin1')
}

function caseFrom(seed: number) {
  const dice = diceFrom(seed)
  const bytes = (dice.chance(0.6) ? withoutRarities : Buffer.from)(jsonLinesFrom(dice))
  const hasSchema = dice.chance(0.3)
  const paths = dice.several(1, 4, () => dice.pick(hasSchema ? [['a'], ['b'], ['u', 'a']] : PATHS))
  const schema = hasSchema
    ? `a ${dice.pick(TYPES)}, b ${dice.pick(TYPES)}, u STRUCT<a: ${dice.pick(TYPES)}>`
    : undefined
  const sql = paths.map((path) => `${sqlOf(path)} ${dice.pick(hasSchema ? TESTS.slice(0, 2) : TESTS)}`).join(' OR ')
  const watched = dice.several(0, 2, () => dice.pick(PATHS))
  const evaluator = compile(sql, { schema })
  const declared = schema ? parseSchema(schema, DEFAULT_LIMITS, false) : []
  const newFormat = () => jsonFormat({ filter: evaluator } as never, { declared } as never, watched)
  return { dice, bytes, paths, evaluator, declared, newFormat }
}

/** Gives how many rows were read, and how many of them the kernel took. */
export function checkJsonLines(
  seed: number,
  fastScanner: FastScanner = kernelScanner,
): { rows: number; scanned: number } {
  const { dice, bytes, paths, evaluator, declared, newFormat } = caseFrom(seed)
  const read = paths.filter((path) => evaluator.explain().includes(path[0]))
  let scanned = 0
  const counting: FastScanner = (root, values) => {
    const scan = fastScanner(root, values)
    return (block, start) => {
      const end = scan(block, start)
      if (end !== REFUSED) scanned++
      return end
    }
  }

  function observed(chunks: Uint8Array[], change: object) {
    const values: unknown[] = []
    const test = (row: object) => {
      values.push(read.map((path) => valueAt(row, path)))
      return evaluator.test(row)
    }
    return { ...readChunks({ ...newFormat(), ...change }, { filter: { test } } as never, chunks), values }
  }
  function scanning(fast: FastScanner | undefined) {
    const { root } = wantedBy(internalsOf(evaluator).predicate(), [])
    return { ...observed(chunksOf(bytes, dice), { scan: lineScanner(root, fast), scanned: root.object }), notes: {} }
  }

  const expected = observed([bytes], { scan: () => REFUSED })
  deepStrictEqual(scanning(counting), { ...expected, notes: {} })
  deepStrictEqual(scanning(undefined), { ...expected, notes: {} })
  deepStrictEqual(observed([bytes], {}), expected)
  // Without a filter, as for rules, whole columns are read.
  const itemFor = (row) => [read.map((path) => valueAt(row, path)), evaluator.test(row)]
  const job = { output: { columns: evaluator.columns, itemFor }, paths } as never
  const format = () => jsonFormat(job, { declared } as never, [])
  deepStrictEqual(readChunks(format(), job, [bytes]), readChunks({ ...format(), scan: () => REFUSED }, job, [bytes]))
  deepStrictEqual(filtered(evaluator, chunksOf(bytes, dice)), parsed(evaluator, rowParser(undefined, declared), bytes))
  return { rows: expected.rows, scanned }
}

/** Threads find what one reader does, also where objects wrap over lines. Gives how many ranges were read again. */
export async function checkJsonRanges(seed: number): Promise<number> {
  const { dice, bytes: lines, evaluator, newFormat } = caseFrom(seed)
  const wrapped = lines.toString('latin1').replace(/[:,[]/g, (mark) => (dice.chance(0.03) ? `${mark}\n` : mark))
  const [bytes, job] = [Buffer.from(wrapped, 'latin1'), { filter: evaluator } as never]
  const { summary, repeated } = await readOnThreads(newFormat, job, bytes, dice)
  deepStrictEqual(summary, readChunks(newFormat(), job, [bytes]))
  return repeated
}

/** A filter of any kind reads no more of a row than the scanner takes. */
export function checkJsonPredicate({ sql, rows, options, schema: given }, hasSchema: boolean): void {
  const schema = hasSchema ? given : undefined
  const settings = { ...options, schema, clock: () => NOW }
  const bare = (_: string, value: unknown) => (typeof value === 'bigint' ? `<${value}>` : value)
  const lines = [...rows, ...rows].map((row) => JSON.stringify(row, bare).replace(/"<(-?\d+)>"/g, '$1'))
  const declared = schema ? parseSchema(schema, DEFAULT_LIMITS, false) : []
  const parse = rowParser(undefined, declared)

  for (const make of [() => compile(sql, settings), () => prepare(sql, settings).bind()]) {
    if ('error' in outcome(() => make().count([]))) return
    const { test } = make()
    const expected = { text: '', faults: [] as unknown[] }
    for (const [i, line] of lines.entries()) {
      try {
        if (test(parse(line))) expected.text += `${line}\n`
      } catch (error) {
        expected.faults.push([i + 1, (error as Error).message])
      }
    }
    const job = { filter: make() } as never
    const { text, faults } = readChunks(jsonFormat(job, { declared } as never, []), job, [
      Buffer.from(lines.join('\n')),
    ])
    deepStrictEqual({ text, faults }, expected)
  }
}
