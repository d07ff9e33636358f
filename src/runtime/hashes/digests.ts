import { hmac } from '@noble/hashes/hmac.js'
import { md5, sha1 } from '@noble/hashes/legacy.js'
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'

const HASHES = { md5, sha1, sha224, sha256, sha384, sha512 }

export type Algorithm = keyof typeof HASHES

export function hexDigest(algorithm: Algorithm, bytes: Uint8Array): string {
  return bytesToHex(HASHES[algorithm](bytes))
}

export function authenticationCode(algorithm: Algorithm, key: Uint8Array, message: Uint8Array): Uint8Array {
  return hmac(HASHES[algorithm], key, message)
}
