// The scanners must show a filter the values that the parsing path does, and fail on the same lines in the same words.
import { deepStrictEqual } from 'node:assert'
import { BlockCutter } from '../../src/features/json-lines/blocks.ts'
import { generateJsonScanner } from '../../src/features/json-lines/generate-scanner.ts'
import { LineFilter, type LineOptions } from '../../src/features/json-lines/line-filter.ts'
import { rowParser } from '../../src/features/json-lines/parse.ts'
import { compile, type Evaluator, interpret, prepare } from '../../src/index.ts'
import { parseSchema } from '../../src/language/sql/parse-type.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import { diceFrom } from './batches.ts'
import { NOW, outcome } from './engines.ts'
import { chunksOf, jsonLinesFrom } from './json-text.ts'

const PATHS = [
  ...'a a b u u,a u,a u,b u,u,a a,b n u.a 0 é \ud800 __proto__ u,constructor length q"\\ */'.split(' '),
  'a_key_of_some_length_2',
  'k'.repeat(90),
].map((path) => path.split(','))
const TYPES = ['DOUBLE', 'BIGINT', 'DECIMAL(38, 20)', 'STRING', 'INT NOT NULL', 'ARRAY<DECIMAL(38, 20)>']
const TESTS = ['IS NOT NULL', 'IS NULL', '> 1', "<> 'x'", '= 9007199254740993']
const EAGER = { firstWait: 0, secondWait: 1, sample: 2 }

const sqlOf = (path: string[]) => path.map((name) => `\`${name}\``).join('.')

/** Everything that comes of the lines, however they were cut into outcomes. */
function run(evaluator: Evaluator, chunks: Uint8Array[], options: Partial<LineOptions>) {
  const filter = new LineFilter(evaluator, { wantsLines: true, numbersLines: true, ...options }, generateJsonScanner)
  const cutter = new BlockCutter()
  const outcomes = [
    ...chunks.flatMap((chunk) => [...filter.filter(cutter.take(chunk))]),
    ...filter.filter(cutter.finish()),
  ]
  const all = { text: '', matches: [] as number[], faults: [] as unknown[], seen: [] as number[], rows: 0, line: 0 }
  for (const { lines, lineNumbers, linesRead, rows, seen, fault } of outcomes) {
    all.text += Buffer.from(lines).toString('latin1')
    all.matches.push(...lineNumbers.map((number) => all.line + number))
    all.seen.push(...seen)
    all.rows += rows
    all.line += linesRead
    if (fault) all.faults.push([all.line, fault.message])
  }
  return all
}

/** What the path leads to, or else what stands in its way. */
function valueAt(value: unknown, [name, ...rest]: string[]): unknown {
  if (name === undefined || value?.constructor === Array || typeof value !== 'object' || value === null) return value
  return Object.hasOwn(value, name) ? valueAt(value[name], rest) : 'unscaled' in value ? value : undefined
}

/** Gives how many rows were read, and how many of them by a scanner. */
export function checkJsonLines(seed: number): { rows: number; scanned: number } {
  const dice = diceFrom(seed)
  const bytes = jsonLinesFrom(dice)
  const hasSchema = dice.chance(0.3)
  const paths = dice.several(1, 4, () => dice.pick(hasSchema ? [['a'], ['b'], ['u', 'a']] : PATHS))
  const schema = hasSchema
    ? `a ${dice.pick(TYPES)}, b ${dice.pick(TYPES)}, u STRUCT<a: ${dice.pick(TYPES)}>`
    : undefined
  const sql = paths.map((path) => `${sqlOf(path)} ${dice.pick(hasSchema ? TESTS.slice(0, 2) : TESTS)}`).join(' OR ')
  const watched = dice.several(0, 2, () => dice.pick(PATHS))

  function observed(make: typeof compile, chunks: Uint8Array[], pace: NonNullable<LineOptions['pace']>) {
    const evaluator = make(sql, { schema })
    const { test, explain } = evaluator
    const read = paths.filter((path) => explain().includes(path[0]))
    const [rows, values] = [[] as object[], [] as unknown[]]
    const spy = (row: object) => {
      rows.push(row)
      values.push(read.map((path) => valueAt(row, path)))
      return test(row)
    }
    Object.defineProperty(evaluator, 'test', { value: spy })
    const result = run(evaluator, chunks, { pace, watched })
    // A scanner shows one object for every line.
    return { result: { ...result, values }, scanned: rows.length - new Set(rows).size }
  }

  const parsed = observed(compile, [bytes], 'never').result
  const generated = observed(compile, chunksOf(bytes, dice), { ...EAGER, sample: dice.between(1, 6) })
  deepStrictEqual(generated.result, parsed)
  // Each engine is held to its own parsing run, since generated code may skip a term that would meet a bad value.
  deepStrictEqual(
    observed(interpret, chunksOf(bytes, dice), EAGER).result,
    observed(interpret, [bytes], 'never').result,
  )

  const lines = bytes.toString('latin1').split(/\r\n?|\n/)
  const kept = parsed.matches.map((number) => `${lines[number - 1].replace(/^\xef\xbb\xbf/, '')}\n`)
  deepStrictEqual(parsed.text, kept.join(''))
  return { rows: parsed.rows, scanned: generated.scanned }
}

/** A filter of any kind reads no more of a row than the scanner takes. */
export function checkJsonPredicate({ sql, rows, options, schema: given }, hasSchema: boolean): void {
  const schema = hasSchema ? given : undefined
  const settings = { ...options, schema, clock: () => NOW }
  const bare = (_: string, value: unknown) => (typeof value === 'bigint' ? `<${value}>` : value)
  const lines = [...rows, ...rows].map((row) => JSON.stringify(row, bare).replace(/"<(-?\d+)>"/g, '$1'))
  const parse = rowParser(undefined, schema ? parseSchema(schema, DEFAULT_LIMITS, false) : [])

  for (const make of [() => compile(sql, settings), () => prepare(sql, settings).bind()]) {
    if ('error' in outcome(() => make().count([]))) return
    const { test } = make()
    const expected = { matches: [] as number[], faults: [] as unknown[] }
    for (const [i, line] of lines.entries()) {
      try {
        if (test(parse(line))) expected.matches.push(i + 1)
      } catch (error) {
        expected.faults.push([i + 1, (error as Error).message])
      }
    }
    const { matches, faults } = run(make(), [Buffer.from(lines.join('\n'))], { pace: EAGER })
    deepStrictEqual({ matches, faults }, expected)
  }
}
