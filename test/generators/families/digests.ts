import { INT, STRING } from '../../../src/types/data-type.ts'
import { binaries, pool, strings } from '../pools.ts'
import { alike, type Family, type Shape } from './family.ts'

const lengths = pool('digest_bits', INT, [0, 224, 256, 384, 512], [[1, 128, -256, 256]])
const algorithms = pool(
  'algorithm',
  STRING,
  ['SHA-224', 'SHA-256', 'SHA-384', 'SHA-512', 'SHA-1', 'MD5'],
  [['sha256', 'Sha1', 'md5', 'MD-5', 'SHA-0', 'SHA', '']],
)
const messages = [strings, binaries]

export const digests: Family = {
  shapes: {
    ...alike(
      'md5 sha1',
      messages.map((each) => [strings, each]),
    ),
    sha2: messages.map((each) => [strings, each, lengths]),
    hmac: messages.flatMap((each): Shape[] => [
      [binaries, strings, each],
      [binaries, each, strings, algorithms],
    ]),
  },
}
