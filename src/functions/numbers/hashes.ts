import { crc32 } from '../../runtime/hashes/crc32.ts'
import { murmur3 } from '../../runtime/hashes/murmur3.ts'
import { type Hasher, valueHasher } from '../../runtime/hashes/values.ts'
import { xxhash64 } from '../../runtime/hashes/xxhash64.ts'
import { toWhole } from '../../runtime/numbers/whole.ts'
import { isInferred } from '../../types/coercion.ts'
import { BIGINT, BINARY, type DataType, holdsVariant, INT } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { anything, holdsMap, mismatch, repeated } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { takingBytes } from '../strings/arguments.ts'
import { PARSE, SCAN, SPELL } from '../work.ts'

function hashFunction<Hash>(
  hasher: Hasher<Hash>,
  seed: Hash,
  returns: DataType,
  finish: (hash: Hash) => Value,
): Computed {
  return {
    parameters: [...anything('expr'), repeated('more', 'anything')],
    returns(args, { name }) {
      const parameters = args.map(({ type }) => type)
      if (parameters.some(holdsMap)) throw mismatch('HASH_MAP_TYPE', `${name} takes no map.`)
      if (parameters.some(holdsVariant)) throw mismatch('HASH_VARIANT_TYPE', `${name} takes no VARIANT.`)
      return { parameters, returns }
    },
    acceptsNull: true,
    raises: ({ parameters }) => parameters.some(isInferred),
    work: returns === INT ? PARSE : SPELL,
    implement({ parameters }) {
      const steps = parameters.map((type) => valueHasher(type, hasher))
      const [first, second] = steps
      if (steps.length === 1) return (value: Value) => finish(first(value, seed))
      if (steps.length === 2) return (a: Value, b: Value) => finish(second(b, first(a, seed)))
      return (...values: Value[]) => finish(steps.reduce((hash, step, i) => step(values[i], hash), seed))
    },
  }
}

const checksum: Computed = {
  parameters: [{ name: 'expr', type: BINARY }],
  returns: BIGINT,
  work: SCAN,
  implement: () => (bytes: Uint8Array) => crc32(bytes, bytes.length),
}

export const hashFunctions: FunctionFamily = {
  /** Spark's 32-bit Murmur3 hash of the arguments, never NULL. It depends on their types, so a number needs a schema or a cast. */
  hash: hashFunction(murmur3, 42, INT, (hash) => hash),
  /** Spark's 64-bit xxHash of the arguments, never NULL. It depends on their types, so a number needs a schema or a cast. */
  xxhash64: hashFunction(xxhash64, 42n, BIGINT, (hash) => toWhole(BigInt.asIntN(64, hash))),
  /** The CRC-32 checksum of the bytes, or of a string's UTF-8. */
  crc32: takingBytes(checksum),
}
