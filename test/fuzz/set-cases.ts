// Constant lists on both sides of each threshold at which a set changes its structure.
import fc from 'fast-check'
import { THRESHOLDS } from '../../src/runtime/sets/thresholds.ts'
import type { FuzzCase } from './engines.ts'

const INT_MAX = 2 ** 31 - 1
const around = (...limits: number[]) => fc.constantFrom(...limits.flatMap((limit) => [limit - 1, limit, limit + 1]))
const sizes = fc.oneof(
  { weight: 10, arbitrary: around(1, THRESHOLDS.int32Chain, THRESHOLDS.numberChain, THRESHOLDS.stringChain) },
  { weight: 10, arbitrary: fc.nat(300) },
  { weight: 1, arbitrary: around(THRESHOLDS.bloomFilter) },
)
const listOf = <T>(item: fc.Arbitrary<T>) => sizes.chain((size) => fc.array(item, { minLength: size, maxLength: size }))

/** `size` ints from `start` over a span: without a gap, dense, at the largest bitmap, or sparse. */
const spreadInts = fc
  .tuple(
    sizes,
    fc.constantFrom(0, 1, -7, -INT_MAX - 1, INT_MAX),
    fc.oneof(fc.constant(0), fc.nat(2000), around(8 * THRESHOLDS.smallBitmapBytes), fc.constant(2 ** 32 - 1)),
  )
  .map(([size, start, wanted]) => {
    const span = Math.max(wanted, size - 1)
    const first = Math.min(start, INT_MAX - span)
    return Array.from({ length: size }, (_, i) => first + Math.round((i * span) / Math.max(1, size - 1)))
  })

const longs = fc.oneof(
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc
    .tuple(
      fc.constantFrom(0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, -(2n ** 53n), 2n ** 63n - 3n, 2n - 2n ** 63n),
      fc.bigInt(-2n, 2n),
    )
    .map(([a, b]) => a + b),
)
const doubles = fc.oneof(
  fc.double(),
  fc.constantFrom(Number.NaN, -0, 0, Infinity, -Infinity, 2 ** 53, 2 ** 63, -(2 ** 63), 0.5, 1),
)
const texts = fc.oneof(
  fc.string({ unit: fc.constantFrom('a', 'b', 'B', ' ', '\0', 'é', '😀', '\uff5e'), maxLength: 5 }),
  fc.constantFrom('__proto__', 'constructor', '', '0', '7'),
)
const textLists = fc.oneof(
  listOf(texts),
  listOf(fc.uuid()),
  listOf(fc.nat(999).map((n) => `https://example.com/users/${n}/profile`)),
  // Strings that differ at one place each, which no few characters tell apart.
  listOf(fc.nat(60).map((n) => `${'x'.repeat(n)}y${'x'.repeat(60 - n)}`)),
)

function neighbours(value: unknown): unknown[] {
  if (typeof value === 'bigint') return [value - 1n, value, value ^ (2n ** 32n), Number(value)]
  if (typeof value === 'number') return [value - 1, value, value + 1, value + 0.5, value + 2 ** 32, -value]
  const text = String(value)
  return [text, `${text} `, text.slice(1), text.toUpperCase(), `${text.slice(0, 9)}#${text.slice(10)}`]
}

const lists = (types: (string | undefined)[], values: fc.Arbitrary<unknown[]>) =>
  fc.record({ type: fc.constantFrom(...types), values })

export const setCases: fc.Arbitrary<FuzzCase> = fc
  .record({
    list: fc.oneof(
      lists(['INT', 'INT', 'SMALLINT', 'BIGINT', 'DOUBLE', 'DECIMAL(12,1)', undefined], spreadInts),
      lists(['INT', 'BIGINT', 'DOUBLE', 'DECIMAL(25,2)', undefined], listOf(longs)),
      lists(['INT', 'BIGINT', 'FLOAT', 'DOUBLE', undefined], listOf(doubles)),
      lists(['STRING', 'STRING', 'STRING COLLATE UTF8_LCASE', 'STRING COLLATE UNICODE_CI_RTRIM', undefined], textLists),
    ),
    extra: fc.constantFrom('', '', ', NULL', ', :list', ', y'),
    not: fc.constantFrom('', 'NOT '),
    picks: fc.array(fc.nat(), { minLength: 3, maxLength: 3 }),
  })
  .map(({ list: { type, values }, extra, not, picks }) => {
    const near = [values[0], values.at(-1), ...picks.map((pick) => values[pick % values.length])]
    const probes = [null, 0, ...near.filter((value) => value !== undefined).flatMap(neighbours)]
    return {
      sql: `x ${not}IN (:list${extra})`,
      schema: type && `x ${type}, y ${type}`,
      rows: probes.map((x, i) => ({ x, y: i % 3 === 0 ? x : null })),
      options: { params: { list: values } },
    }
  })
