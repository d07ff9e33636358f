import { type Algorithm, authenticationCode, hexDigest } from '../../runtime/hashes/digests.ts'
import { BINARY, STRING } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { anything, integers, optional, typedAs } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { asBytes, takingBytes } from '../strings/arguments.ts'
import type { Work } from '../work.ts'

const DIGEST_COST = 2000
const DIGEST: Work = { call: 2000, each: 4 }
const SHA2_BY_BITS: Readonly<Record<number, Algorithm | undefined>> = {
  0: 'sha256',
  224: 'sha224',
  256: 'sha256',
  384: 'sha384',
  512: 'sha512',
}

/** `hashOf` gets the arguments after the bytes, and may know no hash for them. */
function digest(more: Computed['parameters'], hashOf: (bits: number) => Algorithm | undefined): Expanded {
  return takingBytes({
    parameters: [...typedAs(BINARY, 'expr'), ...more],
    returns: STRING,
    nullable: more.length > 0,
    cost: DIGEST_COST,
    work: DIGEST,
    implement:
      ({ budget }) =>
      (bytes: Uint8Array, bits: number) => {
        const hash = hashOf(bits)
        budget.spend(bytes.length)
        return hash ? hexDigest(hash, bytes) : null
      },
  })
}

function hashNamed(algorithm: string): Algorithm {
  const name = algorithm.toUpperCase()
  const bits = /^SHA-?(1|224|256|384|512)$/.exec(name)?.[1]
  if (bits) return SHA2_BY_BITS[Number(bits)] ?? 'sha1'
  if (name === 'MD5') return 'md5'
  const reason = `hmac takes SHA-224, SHA-256, SHA-384, SHA-512, SHA-1 or MD5, not '${abbreviate(algorithm)}'.`
  throw new ExpressionError('INVALID_PARAMETER_VALUE.HMAC_ALGORITHM', reason)
}

const authentication: Computed = {
  parameters: [...typedAs(BINARY, 'key', 'message'), optional('algorithm', STRING)],
  returns: BINARY,
  raises: true,
  cost: 2 * DIGEST_COST,
  work: DIGEST,
  implement:
    ({ budget }) =>
    (key: Uint8Array, message: Uint8Array, algorithm?: string) => {
      const hash = algorithm === undefined ? 'sha256' : hashNamed(algorithm)
      if (key.length === 0) {
        throw new ExpressionError('INVALID_PARAMETER_VALUE.HMAC_CRYPTO_ERROR', 'The key of hmac cannot be empty.')
      }
      budget.spend(key.length + message.length)
      return authenticationCode(hash, key, message)
    },
}

export const digestFunctions: FunctionFamily = {
  /** The MD5 digest of the bytes, or of a string's UTF-8, in lower-case hexadecimal digits. */
  md5: digest([], () => 'md5'),
  /** The SHA-1 digest of the bytes, or of a string's UTF-8, in lower-case hexadecimal digits. */
  sha1: { ...digest([], () => 'sha1'), aliases: ['sha'] },
  /** The SHA-2 digest of 224, 256, 384 or 512 bits, in lower-case hexadecimal digits. 0 means 256, and any other length gives NULL. */
  sha2: digest(integers('bitLength'), (bits) => SHA2_BY_BITS[bits]),
  /** The message's authentication code, as bytes. The algorithm is `'SHA-256'`, the default, another SHA-2, `'SHA-1'` or `'MD5'`. */
  hmac: {
    parameters: [...anything('key', 'message'), optional('algorithm', STRING)],
    parts: { authentication },
    expand: ([key, message, ...algorithm], forms) =>
      forms.call(authentication, asBytes(key, forms), asBytes(message, forms), ...algorithm),
  },
}
