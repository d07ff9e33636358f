import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pickCodes, readCodes } from '../../../src/features/files/columnar/parquet/runs.ts'
import { fresh } from '../../../src/features/files/columnar/parquet/workspace.ts'

const varint = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >>> 7)])

function packed(codes, width) {
  const bits = codes.reduce((all, code, i) => all | (BigInt(code) << BigInt(i * width)), 0n)
  return Array.from({ length: Math.ceil((codes.length * width) / 8) }, (_, i) => Number((bits >> BigInt(8 * i)) & 255n))
}

/** The bytes of some runs, and the codes that they stand for. */
const pages = fc.integer({ min: 1, max: 32 }).chain((width) => {
  const code = fc.integer({ min: 0, max: 2 ** width - 1 })
  const repeated = fc.tuple(code, fc.integer({ min: 1, max: 300 })).map(([value, count]) => ({
    bytes: [...varint(2 * count), ...packed([value], width)],
    codes: Array(count).fill(value),
  }))
  const groups = fc.array(fc.array(code, { minLength: 8, maxLength: 8 }), { minLength: 1 }).map((each) => ({
    bytes: [...varint(2 * each.length + 1), ...packed(each.flat(), width)],
    codes: each.flat(),
  }))
  return fc.array(fc.oneof(repeated, groups), { minLength: 1 }).map((runs) => ({
    width,
    bytes: Uint8Array.from(runs.flatMap(({ bytes }) => bytes)),
    codes: Int32Array.from(runs.flatMap(({ codes }) => codes)),
  }))
})

test('picking some codes gives what unpacking all does, wherever the page starts', () => {
  const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 60 })
  fc.assert(
    fc.property(pages, picks, fc.nat(500), ({ width, bytes, codes }, numbers, margin) => {
      expect(readCodes(bytes, width, codes.length, fresh)).toEqual(codes)
      const indexes = Int32Array.from(new Set(numbers.map((n) => n % codes.length))).sort()
      const first = margin - indexes[0]
      const positions = Uint32Array.from(indexes, (index) => first + index)
      expect(pickCodes(bytes, width, positions, first)).toEqual(indexes.map((index) => codes[index]))
    }),
    { seed: 1, numRuns: 300 },
  )
})

test('a code beyond the runs, or in bytes that are cut off, is refused', () => {
  fc.assert(
    fc.property(pages, fc.nat(), ({ width, bytes, codes }, cut) => {
      const refusal = 'does not hold the values that it counts'
      expect(() => pickCodes(bytes, width, Uint32Array.of(codes.length), 0)).toThrow(refusal)
      const short = bytes.subarray(0, cut % bytes.length)
      expect(() => pickCodes(short, width, Uint32Array.of(codes.length - 1), 0)).toThrow(refusal)
    }),
    { seed: 2, numRuns: 300 },
  )
})
