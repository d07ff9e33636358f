import { arrayType, FLOAT, INT, STRING } from '../../../src/types/data-type.ts'
import { argument } from '../call-argument.ts'
import type { Production } from '../grower.ts'
import {
  bigints,
  binaries,
  booleans,
  doubles,
  floats,
  integralPools,
  ints,
  numberTexts,
  numericPools,
  pool,
  pools,
  strings,
  tinyints,
} from '../pools.ts'
import { enclosed } from '../tree.ts'
import { alike, type Family, type Shape } from './family.ts'

const distances = pool('bits', INT, [0, 1, 2, 7, 31], [[8, 15, 32, 33, 63, 64, -1, 100]])
const bases = pool('base', INT, [2, 10, 10, 16, 36], [[-10, -16, -2, 1, 0, 37, -37, 8]])
const numerals = pool(
  'numeral',
  STRING,
  ['100', '-10', 'ff', 'Z', '0', '12.5'],
  [
    ['', ' ', ' 11 ', '-', '-0', '+1', '1g1', '\t1', '１'],
    ['ffffffffffffffff', '10000000000000000', '-8000000000000000', '18446744073709551615', '18446744073709551616'],
    ['9223372036854775807', '9223372036854775808', '-9223372036854775809', `${'0'.repeat(70)}1`],
  ],
)
const vectors = { ...pool('vector', arrayType(FLOAT), [], []), parts: [floats] }
const DEGREES = [[], ['1F'], ['2F'], ["float('inf')"], ['3F']]
const SCALES = ['0', '1', '2', '-1', '-2', '5', '17', '-9', '-19', '40', '-40', 'NULL']
const withScale = numericPools.flatMap((each) => SCALES.map((scale): Shape => [each, each, scale]))
const unary = [...numericPools.map((each): Shape => [each, each]), [doubles, numberTexts] as const]
const hashed = (result) =>
  pools.flatMap((each): Shape[] => [
    [result, each],
    [result, each, strings],
    [result, ints, each, each],
  ])

function operator(name: string, format: (texts: string[]) => string, operands = (each) => [each, each]): Production {
  return {
    name,
    weight: (each) => (integralPools.includes(each) ? 6 : 0),
    grow(grower, each, depth) {
      const children = operands(each).map((operand, index) => argument(grower, operand, index === 0, depth))
      return enclosed(each, children, (texts) => `(${format(texts.map((text) => `(${text})`))})`)
    },
  }
}

export const numbers: Family = {
  shapes: {
    ...alike(
      'mod pmod try_add try_subtract try_multiply try_divide try_mod',
      numericPools.map((each) => [each, each, each]),
    ),
    div: numericPools.map((each) => [bigints, each, each]),
    ...alike('abs negative positive', unary),
    ...alike('round bround floor ceil', [...unary, ...unary, ...unary, ...withScale]),
    ...alike(
      'shiftleft shiftright shiftrightunsigned',
      integralPools.map((each) => [each, each, distances]),
    ),
    bit_count: [...integralPools, booleans].map((each) => [ints, each]),
    bit_get: integralPools.map((each) => [tinyints, each, distances]),
    bitmap_count: [[bigints, binaries]],
    conv: [numerals, numerals, numerals, bigints, strings].map((each) => [strings, each, bases, bases]),
    ...alike('vector_inner_product vector_cosine_similarity vector_l2_distance', [[floats, vectors, vectors]]),
    vector_norm: DEGREES.map((degree) => [floats, vectors, ...degree]),
    hash: hashed(ints),
    xxhash64: hashed(bigints),
    crc32: [
      [bigints, binaries],
      [bigints, strings],
    ],
  },
  productions: [
    {
      // No pool of results holds an array of FLOAT, so the call is written as text.
      name: 'vector_normalize',
      weight: (each) => (each === strings ? 12 : 0),
      grow(grower, each, depth) {
        const children = [vectors, ...grower.dice.pick(DEGREES)].map((arg) => argument(grower, arg, false, depth))
        return enclosed(each, children, (texts) => `string(vector_normalize(${texts.join(', ')}))`)
      },
    },
    ...['&', '|', '^'].map((name) => operator(name, ([a, b]) => `${a} ${name} ${b}`)),
    ...['<<', '>>', '>>>'].map((name) =>
      operator(
        name,
        ([a, b]) => `${a} ${name} ${b}`,
        (each) => [each, distances],
      ),
    ),
    operator(
      '~',
      ([a]) => `~${a}`,
      (each) => [each],
    ),
  ],
}
