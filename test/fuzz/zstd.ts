// Our Zstandard decoder beside the reference library, on what that library compresses and on damaged copies.
import zstd from '@foxglove/wasm-zstd'
import { decompressZstd } from '../../src/features/files/decoders/codecs.ts'
import { ZstdStream } from '../../src/features/files/decoders/zstd.ts'
import type { Dice } from '../generators/dice.ts'
import { diceFrom } from './batches.ts'

/** Literals from a small or a skewed alphabet, between copies from near and far. A block holds 128 KB. */
function contentOf(dice: Dice): Uint8Array {
  const bytes = new Uint8Array(dice.between(1, dice.pick([40, 3000, 3000, 300_000])))
  const [symbols, longestLiteral, longestCopy] = [
    dice.pick([1, 3, 60, 255]),
    dice.pick([2, 30, 3000]),
    dice.pick([0, 9, 300, 99_999]),
  ]
  const distances = dice.several(1, 4, () => dice.between(1, 40))
  for (let at = 0; at < bytes.length; ) {
    for (let left = dice.between(1, longestLiteral); left > 0; left--)
      bytes[at++] = dice.between(0, dice.between(0, symbols))
    const distance = Math.min(at, dice.chance(0.5) ? dice.pick(distances) : dice.between(1, at))
    for (let left = dice.between(0, longestCopy); left > 0 && at < bytes.length; left--, at++)
      bytes[at] = bytes[at - distance]
  }
  return bytes
}

function attempt(decode: () => Uint8Array): Uint8Array | Error {
  try {
    return decode()
  } catch (error) {
    return error as Error
  }
}

const areEqual = (a: Uint8Array | Error, b: Uint8Array): boolean =>
  a instanceof Uint8Array && Buffer.compare(a, b) === 0

/** The frames have no checksum, so damage may give other bytes. Ours must then be the reference's, or an error. */
export async function checkZstd(seed: number): Promise<void> {
  await zstd.isLoaded
  const dice = diceFrom(seed)
  const content = contentOf(dice)
  const packed = new Uint8Array(zstd.compress(content, dice.pick([-5, 1, 3, 7, 13])))
  if (!areEqual(decompressZstd(packed, content.length), content)) throw new Error('It decodes other bytes.')
  const stream = new ZstdStream()
  const cut = dice.between(0, packed.length)
  const streamed = Buffer.concat([...stream.push(packed.subarray(0, cut)), ...stream.push(packed.subarray(cut))])
  stream.end()
  if (!areEqual(streamed, content)) throw new Error('As a stream, it decodes other bytes.')

  for (let turn = 0; turn < 10; turn++) {
    const damaged = packed.slice()
    const at = dice.between(0, Math.min(packed.length - 1, dice.pick([60, Infinity])))
    damaged[at] ^= 1 << dice.between(0, 7)
    const ours = attempt(() => decompressZstd(damaged, content.length))
    if (ours instanceof Error) {
      if (!ours.message.includes('Zstandard')) throw ours
    } else if (
      !areEqual(
        attempt(() => zstd.decompress(damaged, content.length)),
        ours,
      ) &&
      !areEqual(ours, content)
    ) {
      throw new Error(`With byte ${at} damaged, it gives bytes that the reference does not.`)
    }
  }
}
