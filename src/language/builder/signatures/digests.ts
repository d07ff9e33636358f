// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Digests {
  /** The message's authentication code, as bytes. The algorithm is `'SHA-256'`, the default, another SHA-2, `'SHA-1'` or `'MD5'`. */
  hmac(key: Operand, message: Operand, algorithm?: Operand): Column
  /** The MD5 digest of the bytes, or of a string's UTF-8, in lower-case hexadecimal digits. */
  md5(expr: Operand): Column
  /** The SHA-1 digest of the bytes, or of a string's UTF-8, in lower-case hexadecimal digits. */
  sha1(expr: Operand): Column
  /** The SHA-1 digest of the bytes, or of a string's UTF-8, in lower-case hexadecimal digits. */
  sha(expr: Operand): Column
  /** The SHA-2 digest of 224, 256, 384 or 512 bits, in lower-case hexadecimal digits. 0 means 256, and any other length gives NULL. */
  sha2(expr: Operand, bitLength: Operand): Column
}
