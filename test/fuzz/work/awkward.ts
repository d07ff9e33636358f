// Large and awkward values of any type, as a row holds them.

import type { DataType } from '../../../src/types/data-type.ts'
import type { Dice } from '../../generators/dice.ts'
import type { Pool } from '../../generators/pools.ts'

const ZONES = Intl.supportedValuesOf('timeZone')

/** A text is a start, a piece that repeats, and an end. A piece with a `#` has its number there. */
type Form = readonly [start: string, piece: string, end: string]

const repeating = (...pieces: string[]): Form[] =>
  pieces.flatMap((piece): Form[] => [
    ['', piece, ''],
    ['a', piece, 'b'],
  ])

const LETTERS = repeating(
  ...[
    'a',
    'A',
    'ab',
    'a ',
    ' ',
    ',',
    'a,',
    '#,',
    '#:#,',
    'é',
    'İ',
    'Σ',
    'ς',
    'ΐ',
    'ß',
    'ﷺ',
    '😀',
    '\ud800',
    '\0',
    '\r\n',
    "'",
    '"',
  ],
  ...[
    '\u0301\u0316',
    '\u0001\u0301',
    'a\u0301\u0316',
    '\u034f',
    '🇦',
    '👨‍',
    'ー',
    'เ',
    'c',
    'l·',
    '\u0f73',
    '日',
    '\\',
    '%41',
    '%',
    '+',
  ],
)
const NUMBERS: readonly Form[] = [
  ...repeating('0', '9', '١', 'f', 'QUJD', '1 day ', '1,000'),
  ...([
    ['0.', '3', ''],
    ['', '0', '1'],
    ['1e', '9', ''],
    ['1', ' ', 'x'],
    ['', ' ', '1'],
    ['1.', '0', 'x'],
  ] as const),
  ...([
    ['2024-01-15', ' ', 'x'],
    ['2024-01-15 1:2:3.', '1', ''],
    ['', ' ', '2024-01-15'],
    ['1e-', '0', '300'],
  ] as const),
]
const DOCUMENTS: readonly Form[] = [
  ...['[],', '{},', '1,', '1e300,', '0.1,', '"",', '"\\u0001",', '{"a":1},', '{"a#":#},', '[[[[[[[[1]]]]]]]],'].flatMap(
    (piece): Form[] => [
      ['[', piece, '1]'],
      ['{"a":[', piece, '1]}'],
    ],
  ),
  ...([
    ['{', '"a#":1,', '"a":1}'],
    ['{', '"a":1,', '"a":1}'],
    ['', '[', ''],
    ['', '{"a":', ''],
    ['{"a":', '9', '}'],
  ] as const),
  ...([
    ['{"a":"', '\\n', '"}'],
    ['"', '""', '"'],
    ['http://', 'a.', 'b/'],
    ['http://a/?', 'k#=1&', ''],
    ['http://', 'a:', ''],
  ] as const),
]
const PATTERNS: readonly Form[] = [
  ...repeating(
    '_',
    '%a',
    'a_',
    '_a',
    'a?',
    'a*',
    '(a)',
    '(a|b)',
    'a{99}',
    '\\pL',
    '[^b]',
    'a#|',
    '$0',
    '%s',
    '%1$s',
    '%1$999f',
  ),
  ...repeating('y ', 'z ', 'zzzz ', 'VV ', 'MMMM ', '[y]', '[', '#', '0', 'EEEE'),
  ...([
    ['%', 'a', 'b%'],
    ['%', '_', 'b%'],
    ['%', 'a_', 'b%'],
    ['$', '.a', ''],
    ['$', '[*]', ''],
    ['$[', '9', ']'],
  ] as const),
  ...([
    ['(?i)', '[B-𞤀]', ''],
    ['a*b|', 'a', ''],
    ['', 'a?', '[cd]'],
    ['$', ' ', 'x'],
  ] as const),
]
const FORMS = [LETTERS, LETTERS, NUMBERS, DOCUMENTS, PATTERNS]

function textOf([start, piece, end]: Form, size: number): string {
  const count = Math.ceil(size / piece.length)
  const isNumbered = piece.length > 1 && piece.includes('#')
  const middle = isNumbered
    ? Array.from({ length: Math.ceil(count / 2) }, (_, i) => piece.replaceAll('#', String(i))).join('')
    : piece.repeat(count)
  // A row's text comes from a parser, and is flat.
  return JSON.parse(JSON.stringify(start + middle + end))
}

/** Draws the values of one case. Its texts tend to share a form, since a search is slowest where it nearly matches. */
export class Awkward {
  private readonly dice: Dice
  private readonly form: Form

  constructor(dice: Dice) {
    this.dice = dice
    this.form = dice.pick(dice.pick(FORMS))
  }

  /** A value of about `size` characters, as JSON. */
  value(pool: Pool, size: number): unknown {
    return this.maker(pool, pool.type, size)(0)
  }

  /** Makes values that are alike, and differ by their number where they can. */
  private maker(pool: Pool, type: DataType, size: number): (n: number) => unknown {
    const { dice } = this
    const parts = pool.parts ?? []
    if (type.kind === 'struct') {
      const makers = parts.map((part) => this.maker(part, part.type, size / parts.length))
      return (n) => Object.fromEntries(type.fields.map(({ name }, i) => [name, makers[i](n)]))
    }
    if (type.kind === 'array' || type.kind === 'map') {
      const length = Math.ceil(size / dice.pick([8, 8, 8, 100, Math.max(8, size / 20)]))
      const makers = parts.map((part) => this.maker(part, part.type, Math.max(1, size / length - 8)))
      // In no order, so that a sort has work to do.
      const numbers = Array.from({ length }, (_, i) => (i * 7919) % length)
      if (type.kind === 'array') return () => numbers.map(makers[0])
      return () => new Map(numbers.map((n) => [parts[0].nth?.(n) ?? n, makers[1](n)]))
    }
    const usual = dice.pick(dice.pick([pool.common, ...pool.edges]))
    if (type.kind === 'binary') return (n) => new Uint8Array(Math.ceil(size)).fill(dice.pick([97, 0xc3, n]))
    if (type.kind === 'string') return this.textMaker(usual, size)
    if (/int$/.test(type.kind) && dice.chance(0.3)) {
      const count = Math.min(
        Math.ceil(size),
        type.kind === 'tinyint' ? 127 : type.kind === 'smallint' ? 32767 : 2 ** 30,
      )
      const sign = dice.pick([1, 1, -1])
      return () => sign * count
    }
    // Times that lie years apart each miss the cache of their zone.
    const step = /date|timestamp/.test(type.kind) ? 30_000_001 : 1
    const { nth } = pool
    return nth && dice.chance(0.4) ? (n) => nth((n % 499) * step + n + 1) : () => usual
  }

  private textMaker(usual: unknown, size: number): (n: number) => unknown {
    const { dice } = this
    if (dice.chance(0.2)) return () => usual
    if (dice.chance(0.06)) {
      const start = dice.pick(['', '2024-01-15 1:2:3 '])
      const zone = dice.pick([(n: number) => ZONES[n % ZONES.length], (n: number) => `A${n}`])
      return (n) => start + zone(n)
    }
    const form = dice.chance(0.6) ? this.form : dice.pick(dice.pick(FORMS))
    const text = textOf(dice.chance(0.1) && usual ? ['', String(usual), ''] : form, size)
    const ending = dice.pick(['', '', 'b'])
    return dice.chance(0.5) ? () => text + ending : (n) => (n ? text + n : text + ending)
  }
}
