import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { xxhash64 } from 'hyparquet/src/xxhash.js'
import { expect, test } from 'vitest'
import {
  decompressHadoopLz4,
  decompressLz4Block,
  decompressSnappy,
  decompressZstd,
  xxh64,
} from '../../../src/features/files/decoders/codecs.ts'
import { ZstdStream } from '../../../src/features/files/decoders/zstd.ts'

const CONTENTS: Record<string, { size: number; sha256: string }> = JSON.parse(
  readFileSync('test/fixtures/zstd/contents.json', 'utf8'),
)
const packed = (name) => readFileSync(`test/fixtures/zstd/${name}.zst`)
const described = (bytes) => ({ size: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex') })

function streamed(bytes: Uint8Array, step = bytes.length): Buffer {
  const stream = new ZstdStream()
  const parts: Uint8Array[] = []
  for (let at = 0; at < bytes.length; at += step) parts.push(...stream.push(bytes.subarray(at, at + step)))
  stream.end()
  return Buffer.concat(parts)
}

test.each(Object.entries(CONTENTS))('Zstandard: %s', (name, content) => {
  expect(described(decompressZstd(packed(name), content.size))).toEqual(content)
  for (const step of [1, 7, 1 << 20]) expect(described(streamed(packed(name), step))).toEqual(content)
})

test('Zstandard frames may follow each other, with skippable ones between', () => {
  const skippable = Buffer.from('532a4d1802000000ffff502a4d1800000000', 'hex')
  const bytes = Buffer.concat([skippable, packed('short'), packed('empty'), skippable, packed('text'), skippable])
  const expected = Buffer.concat([streamed(packed('short')), streamed(packed('text'))])
  expect(described(streamed(bytes, 5))).toEqual(described(expected))
  expect(described(decompressZstd(bytes, expected.length))).toEqual(described(expected))
})

test('Zstandard that is cut short, has the wrong size or is followed by other bytes is refused', () => {
  const bytes = packed('fast')
  for (const length of [2, 5, 100, bytes.length - 1]) {
    expect(() => streamed(bytes.subarray(0, length))).toThrow('cut short')
  }
  for (const size of [3999, 4001]) expect(() => decompressZstd(bytes, size)).toThrow('damaged')
  expect(() => streamed(Buffer.concat([bytes, Buffer.from('more')]))).toThrow('not part of it')
})

test.each(['text', 'small-blocks', 'small-alphabet', 'runs'])(
  'a changed byte in %s is found, or changes nothing',
  (name) => {
    const { size } = CONTENTS[name]
    const change = fc.tuple(fc.nat(packed(name).length - 1), fc.integer({ min: 1, max: 255 }))
    const holds = ([at, bits]) => {
      const bytes = packed(name)
      bytes[at] ^= bits
      let result: Uint8Array
      try {
        result = decompressZstd(bytes, size)
      } catch (error) {
        return void expect(error.message).toContain('Zstandard')
      }
      expect(described(result)).toEqual(CONTENTS[name])
    }
    fc.assert(fc.property(change, holds), { seed: 1, numRuns: 200 })
  },
)

/** Literal bytes and then a match, several times over, and the bytes that they stand for. */
const sequences = fc
  .array(
    fc.tuple(
      fc.uint8Array({ minLength: 1, maxLength: 300, size: 'medium' }),
      fc.nat(),
      fc.integer({ min: 4, max: 64 }),
    ),
    {
      minLength: 1,
    },
  )
  .map((all) => {
    const output: number[] = []
    const steps = all.map(([literals, pick, length]) => {
      output.push(...literals)
      const distance = 1 + (pick % (pick % 3 === 0 ? output.length : Math.min(output.length, 20)))
      for (let i = 0; i < length; i++) output.push(output[output.length - distance])
      return { literals, distance, length }
    })
    return { steps, output: Uint8Array.from(output) }
  })

test('Snappy gives the bytes that its literals and copies stand for', () => {
  const holds = ({ steps, output }) => {
    const elements = steps.flatMap(({ literals, distance, length }) => {
      const [count, low, high] = [literals.length - 1, distance & 255, distance >> 8]
      const tag = count < 60 ? [count << 2] : [61 << 2, count & 255, count >> 8]
      const long = length % 2 ? [((length - 1) << 2) | 2, low, high] : [((length - 1) << 2) | 3, low, high, 0, 0]
      return [...tag, ...literals, ...(length < 12 && high < 8 ? [(high << 5) | ((length - 4) << 2) | 1, low] : long)]
    })
    const bytes = Uint8Array.from([output.length | 128, output.length >> 7, ...elements])
    expect(described(decompressSnappy(bytes, output.length))).toEqual(described(output))
    expect(() => decompressSnappy(bytes, output.length - 1)).toThrow('damaged')
    expect(() => decompressSnappy(bytes.subarray(0, -1), output.length)).toThrow('damaged')
  }
  fc.assert(fc.property(sequences, holds), { seed: 1 })
})

test("LZ4 does too, bare and in Hadoop's frames", () => {
  const more = (length) => (length < 15 ? [] : length < 270 ? [length - 15] : [255, length - 270])
  const holds = ({ steps, output }) => {
    const block = steps.flatMap(({ literals, distance, length }) => [
      ...[(Math.min(literals.length, 15) << 4) | Math.min(length - 4, 15), ...more(literals.length), ...literals],
      ...[distance & 255, distance >> 8, ...more(length - 4)],
    ])
    const framed = [output.length, block.length].flatMap((size) => [0, 0, size >> 8, size & 255]).concat(block)
    expect(described(decompressLz4Block(Uint8Array.from(block), output.length))).toEqual(described(output))
    expect(described(decompressHadoopLz4(Uint8Array.from(block), output.length))).toEqual(described(output))
    const twice = decompressHadoopLz4(Uint8Array.from([...framed, ...framed]), 2 * output.length)
    expect(described(twice)).toEqual(described(Buffer.concat([output, output])))
    expect(() => decompressLz4Block(Uint8Array.from(block), output.length - 1)).toThrow('damaged')
  }
  fc.assert(fc.property(sequences, holds), { seed: 1 })
})

test('XXH64 agrees with another implementation at every length', () => {
  const bytes = packed('noise')
  for (let length = 0; length < 100; length++) {
    expect(xxh64(bytes.subarray(0, length))).toBe(xxhash64(bytes.subarray(0, length)))
  }
})
