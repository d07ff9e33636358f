// Rows that are printed straight into bytes must be those that the writers of strings give.
import { arrowType, codedType, vectorOf } from '../../src/features/files/columnar/arrow-shapes.ts'
import { columnJson } from '../../src/features/files/columnar/column-json.ts'
import { jsonLinesOf } from '../../src/features/files/columnar/row-bytes.ts'
import { objectWriter } from '../../src/features/files/json/json-text.ts'
import { timeZone } from '../../src/runtime/datetime/zone.ts'
import type { Dice } from '../generators/dice.ts'
import { diceFrom } from './batches.ts'

const TYPES = [
  arrowType('Int', { bitWidth: 64, signed: true }),
  arrowType('Int', { bitWidth: 64, signed: false }),
  arrowType('Timestamp', { unit: 2, timezone: 'UTC' }),
  arrowType('Timestamp', { unit: 2, timezone: null }),
  arrowType('Timestamp', { unit: 3, timezone: null }),
  arrowType('Duration', { unit: 2 }),
  arrowType('Decimal', { bitWidth: 64, precision: 18, scale: 0 }),
  arrowType('FloatingPoint', { precision: 2 }),
  arrowType('Utf8'),
]
const PIECES = ['a', ' ~', '"', '\\', '\n', '\x7f', 'é', '😀', 'x'.repeat(70)]

/** Near a power of two or of ten, or a round number. */
function integerOf(dice: Dice): bigint {
  const base = dice.chance(0.5)
    ? 2n ** BigInt(dice.between(0, 62))
    : 10n ** BigInt(dice.between(0, 15)) * BigInt(dice.pick([1, 864]))
  return BigInt(dice.pick([-1, 1])) * (base + BigInt(dice.between(-1, 1)))
}

function chunkOf(dice: Dice, type: (typeof TYPES)[number], length: number) {
  const validity = Uint8Array.from({ length }, () => dice.between(0, 255) | dice.between(0, 255))
  const presence = { length, validity, nullCount: dice.between(0, 1) }
  if (type !== TYPES.at(-1)) return { ...presence, values: BigInt64Array.from({ length }, () => integerOf(dice)) }
  const texts = Array.from({ length }, () => Buffer.from(dice.several(0, 3, () => dice.pick(PIECES)).join('')))
  const offsets = Int32Array.from({ length: length + 1 }, (_, i) => Buffer.concat(texts.slice(0, i)).length)
  return { ...presence, offsets, values: Buffer.concat(texts) }
}

export function checkRowBytes(seed: number): void {
  const dice = diceFrom(seed)
  const zone = timeZone(dice.pick(['UTC', 'Europe/London']))
  const length = dice.between(1, 12)
  const vectors = dice.several(1, 3, () => {
    const [type, cut] = [dice.pick(TYPES), dice.between(0, length)]
    const dictionary = vectorOf(type, [chunkOf(dice, type, cut), chunkOf(dice, type, length - cut)])
    const values = Int32Array.from({ length }, () => dice.between(0, length - 1))
    return dice.chance(0.7) ? dictionary : vectorOf(codedType(type), [{ length, nullCount: 0, values, dictionary }])
  })
  const names = vectors.map(() => dice.pick(PIECES))
  const lineAt = objectWriter<number>(names.map((name, i) => [name, columnJson(name, vectors[i], zone)]))
  const members = dice.chance(0.3) ? `"part":${JSON.stringify(dice.pick(PIECES))}` : undefined
  const ending = members ? `,${members}}\n` : '}\n'
  const expected = Array.from({ length }, (_, row) => lineAt(row).slice(0, -1) + ending).join('')
  const printed = Buffer.from(jsonLinesOf(names, vectors, zone, members)).toString()
  if (printed !== expected) throw new Error(`It printed\n${printed}in place of\n${expected}`)
}
