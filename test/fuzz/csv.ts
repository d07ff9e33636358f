// The scanner, and threads, must find the rows, the values and the faults that reading each line as text does.
import { deepStrictEqual } from 'node:assert'
import { CsvFormat } from '../../src/features/files/csv/format.ts'
import { Head } from '../../src/features/files/csv/head.ts'
import { csvOptionsOf } from '../../src/features/files/csv/options.ts'
import { CsvTable } from '../../src/features/files/csv/table.ts'
import { REFUSED } from '../../src/features/json-lines/bytes.ts'
import { UTC } from '../../src/runtime/datetime/zone.ts'
import { BOOLEAN, DATE, DOUBLE, INT, NUMBER, STRING } from '../../src/types/data-type.ts'
import type { Dice } from '../generators/dice.ts'
import { diceFrom } from './batches.ts'
import { chunksOf } from './json-text.ts'
import { readChunks, readOnThreads } from './text-rows.ts'

const NUMBERS =
  `0 -0 1 7 -7 15 1234 12345 -999 0.5 -0.25 2.50 1. .5 1.2.3 - 007 00.5 -01 1e3 1234E567 +5 1,5 1,234.5 NaN
  999999999999999 9007199254740993 0.30000000000000004 123456789.12345 2147483648`.split(/\s+/)
const WORDS = `a b ab abcd abcde true FALSE n/a 2024-01-31 é 日本 😀 # ${'z'.repeat(27)} ${'y'.repeat(70)}`.split(' ')
const SPECIAL = [...`"'\\,;\t|§ \n\r\0\ufeff`, '\r\n']
/** In Latin-1. */
const DAMAGE = [...`"'\\,;\t \n\xff\x80\xc3`, '\xed\xa0\x80', '\xe2\x82']
const TYPES = [undefined, undefined, undefined, STRING, STRING, NUMBER, DOUBLE, INT, DATE, BOOLEAN]

function caseFrom(dice: Dice) {
  const options = {
    delimiter: dice.pick([',', ',', ',', ';', '\t', '\t', '|', ' ', '§']),
    quote: dice.pick([undefined, undefined, undefined, "'", 'none']),
    escape: dice.pick([undefined, undefined, '\\']),
    comment: dice.pick([undefined, '#', 'é']),
    keepBlanks: dice.chance(0.2),
    decimalMark: dice.pick([undefined, '.', '.', ',']),
    null: dice.pick([[], [], ['n/a'], ['-999', 'a']]),
    headerLine: 1,
  }
  const quote = options.quote === "'" ? "'" : '"'
  const escapeMark = options.escape ?? dice.pick([quote, quote, '\\'])
  const names = dice.several(1, dice.pick([4, 4, 30]), () => dice.pick(['a', 'c', '1'])).map((name, i) => name + i)
  const isNumeric = names.map(() => dice.chance(0.4))
  const oddness = dice.pick([0.01, 0.1, 0.5]) / names.length

  function cell(i: number): string {
    if (dice.chance(0.1)) return ''
    const pieces = dice.chance(oddness)
      ? [...WORDS, ...SPECIAL]
      : isNumeric[i]
        ? NUMBERS.slice(0, dice.pick([11, 99]))
        : WORDS
    const text = dice.several(1, isNumeric[i] ? 1 : 3, () => dice.pick(pieces)).join('')
    const escaped = [...text].map((each) => (each === quote || each === escapeMark ? escapeMark + each : each))
    const isPlain = !SPECIAL.some((each) => text.includes(each)) || dice.chance(oddness)
    const written = isPlain && dice.chance(0.8) ? text : quote + escaped.join('') + quote
    return dice.chance(oddness) ? dice.pick([` ${written}`, `${written}\t`]) : written
  }

  const ending = dice.chance(0.1) ? options.delimiter : ''
  const header = names.join(options.delimiter) + ending
  const odd = ['', ' ', header, `\ufeff${header}`, header.replace(/\w/g, ''), `#${quote}`, `${header}x`]
  const lines = dice.several(1, dice.pick([10, 60, 60, 900]), () => {
    const text = dice.chance(0.05) ? dice.pick(odd) : names.map((_, i) => cell(i)).join(options.delimiter) + ending
    const bytes = Buffer.from(text).toString('latin1')
    const at = dice.between(0, bytes.length)
    return dice.chance(oddness) ? bytes.slice(0, at) + dice.pick(DAMAGE) + bytes.slice(at + dice.between(0, 1)) : bytes
  })
  const lineBreak = dice.pick(['\n', '\n', '\r\n', '\r'])
  const bytes = Buffer.from(lines.join(lineBreak) + dice.pick([lineBreak, '']), 'latin1')

  const types = new Map(names.map((name, i) => [name, isNumeric[i] ? dice.pick(TYPES) : dice.pick(TYPES.slice(0, 5))]))
  const reading = { zone: UTC, options, declaredField: (name) => ({ name, type: types.get(name) }) } as never
  const sample = Buffer.from(lines.slice(0, dice.pick([0, 3, 60])).join('\n'), 'latin1')
  const head = new Head(new Uint8Array(Buffer.concat([Buffer.from(`${header}\n`), sample])), false)
  const table = new CsvTable(dice.pick(['a.csv', 'part-00000']), head, csvOptionsOf(options as never), reading)
  return { bytes, table, columns: [...new Set(dice.several(0, 3, () => dice.pick(names)))] }
}

function jobFrom(dice: Dice, columns: string[]) {
  const filter = { columns: columns.slice(0, 2), test: (row) => String(row[columns[0]]).length !== 2 }
  const output = { columns, whole: 'object', itemFor: (row, whole) => [{ ...row }, whole()] }
  return dice.pick([{ filter }, { filter, output }, { output }]) as never
}

/** Gives how many rows were read, and how many of them by the scanner. */
export function checkCsv(seed: number): { rows: number; scanned: number } {
  const dice = diceFrom(seed)
  const { bytes, table, columns } = caseFrom(dice)
  const job = jobFrom(dice, columns)
  const withScan = (change) => {
    const format = new CsvFormat(table, job)
    return Object.assign(format, { scan: change(format.scan) })
  }
  let scanned = 0
  const counting = (scan) => (block, start) => {
    const end = scan(block, start)
    if (end !== REFUSED) scanned++
    return end
  }
  const refusing = () => () => REFUSED

  const expected = readChunks(withScan(refusing), job, [bytes])
  deepStrictEqual(readChunks(withScan(counting), job, bytes.length > 5000 ? [bytes] : chunksOf(bytes, dice)), expected)
  return { rows: expected.rows, scanned }
}

/** Gives how many ranges were read again. */
export async function checkCsvRanges(seed: number): Promise<number> {
  const dice = diceFrom(seed)
  const { bytes, table, columns } = caseFrom(dice)
  const job = jobFrom(dice, columns)
  const { summary, repeated } = await readOnThreads(() => new CsvFormat(table, job), job, bytes, dice)
  deepStrictEqual(summary, readChunks(new CsvFormat(table, job), job, [bytes]))
  return repeated
}
