// Files of JSON Lines as many writers make them, and as accidents leave them.
import type { Dice } from '../generators/dice.ts'

/** Keys as they are written. Some spell one name in two ways, and some differ only in a late byte. */
const KEYS = String.raw`a a a b b u u u n \u0061 \u0075 u.a 0 é \u00e9 \ud800 � __proto__ constructor length q\"\\ */
  a_key_of_some_length_1 a_key_of_some_length_2 ${'k'.repeat(90)}`
  .split(/\s+/)
  .concat('')

const NUMBERS = `0 -0 1 2 -1 7 15 1234 12345678 0.1 -0.0 2.50 0.30000000000000004 1e2 1E+2 1.5e-7 1e999 2147483648
  999999999999999 99999999.9999999 9007199254740991 9007199254740992 9007199254740993 -9007199254740993
  0.10000000000000000001 9007199254740993.0 1234567890123456789e-3 ${'9'.repeat(401)}
  NaN Infinity -Infinity +Infinity +INF -INF`.split(/\s+/)

const PIECES =
  String.raw`x y SFO 1 2024-01-15 NaN é 日本 😀 ${'\ufeff \x7f'} \" \\ \/ \n \t \u0000 \u00E9 \ud83d\ude00 \ud800
  { } [ ] , : 9007199254740993 ${'z'.repeat(27)}`
    .split(/[ \n]+/)
    .concat(' ')

/** Bytes, in Latin-1, that are wrong in most places. */
const DAMAGE = [
  ...String.raw`" \ { } [ ] , : - + . e 0 00 1. 1e tru nul fals falsy INF -NaN Infinit \x \u12 \u12g4 '`.split(' '),
  ...`00 1f 09 20 0d 0a 0c 80 ff c3 dc c080 c1bf e09fbf e0a080 e282 ed9fbf eda080 f08fbfbf f09f98 f48fbfbf f4908080
    f5808080 efbbbf`
    .split(/\s+/)
    .map((hex) => Buffer.from(hex, 'hex').toString('latin1')),
]

const BROKEN_NUMBERS = ['', '-', '+1', '01', '-01', '1.', '.5', '-.5', '1.2.3', '1e', '1e+', '1.e1', '0x1']

const STYLES = [
  { comma: ',', colon: ':', inside: '' },
  { comma: ',', colon: ':', inside: '' },
  { comma: ', ', colon: ': ', inside: '' },
  { comma: ' ,\t', colon: ' : ', inside: ' ' },
]

type Style = (typeof STYLES)[number]
type Write = (style: Style) => string

function numeral(dice: Dice): string {
  if (dice.chance(0.7)) return dice.pick(NUMBERS)
  const digits = (most: number) => dice.several(1, most, () => dice.between(0, 9)).join('')
  return `${dice.pick(['', '-'])}${BigInt(digits(10))}${dice.chance(0.7) ? `.${digits(10)}` : ''}`
}

/** A writer of values that mostly keep one shape. */
function shape(dice: Dice, depth: number): Write {
  const kinds = ['number', 'number', 'string', 'string', 'word', ...(depth < 3 ? ['object', 'object', 'array'] : [])]
  const usual = writerOf(dice.pick(kinds), dice, depth)
  return (style) => (dice.chance(0.1) ? shape(dice, depth + 1) : usual)(style)
}

function writerOf(kind: string, dice: Dice, depth: number): Write {
  if (kind === 'number') return () => numeral(dice)
  if (kind === 'string') return () => `"${dice.several(0, 4, () => dice.pick(PIECES)).join('')}"`
  if (kind === 'word') return () => dice.pick(['null', 'true', 'false'])
  if (kind === 'array') {
    const item = shape(dice, depth + 1)
    return (style) => `[${style.inside}${dice.several(0, 3, () => item(style)).join(style.comma)}${style.inside}]`
  }
  const member = () => ({ key: dice.pick(KEYS), write: shape(dice, depth + 1) })
  const usual = dice.several(1, depth === 0 ? 8 : 4, member)
  return (style) => {
    const members = usual.filter(() => dice.chance(0.85))
    if (dice.chance(0.1)) members.splice(dice.between(0, members.length), 0, member())
    if (dice.chance(0.05)) members.reverse()
    const texts = members.map(({ key, write }) => `"${key}"${style.colon}${write(style)}`)
    return `{${style.inside}${texts.join(style.comma)}${style.inside}}`
  }
}

function damaged(line: string, dice: Dice): string {
  const numbers = [...line.matchAll(/(?<=:)-?[\d.]+/g)]
  if (numbers.length > 0 && dice.chance(0.3)) {
    const { 0: number, index } = dice.pick(numbers)
    return line.slice(0, index) + dice.pick(BROKEN_NUMBERS) + line.slice(index + number.length)
  }
  const at = dice.between(0, line.length)
  if (dice.chance(0.1)) return line.slice(0, at)
  return line.slice(0, at) + (dice.chance(0.8) ? dice.pick(DAMAGE) : '') + line.slice(at + dice.between(0, 1))
}

export function jsonLinesFrom(dice: Dice): Buffer {
  const row = writerOf('object', dice, 0)
  const [style, lineBreak] = [dice.pick(STYLES), dice.pick(['\n', '\n', '\r\n', '\r'])]
  const deep = (depth: number) => `{"${dice.pick(['a', 'z'])}":${'['.repeat(depth)}${']'.repeat(depth)}}`
  const lines = dice.several(1, 60, () => {
    const odd = ['', ' \t', '\u00a0', '{}', '{', '[1]', '1', 'null', deep(dice.between(62, 67))]
    const text = dice.chance(0.05) ? dice.pick(odd) : row(dice.chance(0.05) ? dice.pick(STYLES) : style)
    const padded = dice.chance(0.05) ? dice.pick([` ${text}`, `${text}\t `, `\ufeff${text}`]) : text
    const bytes = Buffer.from(padded).toString('latin1')
    return dice.chance(0.3) ? damaged(bytes, dice) : bytes
  })
  return Buffer.from(lines.join(lineBreak) + dice.pick([lineBreak, '']), 'latin1')
}

export function chunksOf(bytes: Uint8Array, dice: Dice): Uint8Array[] {
  const longest = dice.pick([1, 5, 200, bytes.length + 1])
  const chunks: Uint8Array[] = []
  for (let at = 0; at < bytes.length; at += chunks[chunks.length - 1].length) {
    chunks.push(bytes.subarray(at, at + dice.between(0, longest)))
  }
  return chunks
}
