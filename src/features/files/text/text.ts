import { isAscii, isUtf8 } from 'node:buffer'
import { EncodingError } from '../errors.ts'
import { hexOf, type Input } from '../input.ts'

/** Gives the text of some bytes. Without any, the input has ended. It may yield what precedes a fault, then throw. */
type Decode = (bytes?: Buffer) => Iterable<string>

export interface TextOptions {
  /** Overrules what the first bytes tell. */
  readonly encoding?: string | undefined
  /** If it is given, text that is not UTF-8 is read as Windows-1252, and this is called. */
  readonly onWindows1252?: () => void
}

/** A file's text, a piece at a time. */
export async function* readText(input: Input, options: TextOptions = {}): AsyncGenerator<string> {
  const encoding = await encodingOf(input, options.encoding)
  if (encoding === 'utf-32') throw new EncodingError('This looks like UTF-32. Save it as UTF-8.')
  const onWindows1252 = options.encoding ? undefined : options.onWindows1252
  const decode = encoding === 'utf-8' ? utf8Decoder(onWindows1252) : decoderOf(encoding)
  for await (const bytes of input.chunks()) yield* decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
  yield* decode()
}

export async function encodingOf(input: Input, given: string | undefined): Promise<string> {
  if (given !== undefined) return new TextDecoder(given).encoding
  return encodingOfHead(await input.peek((head) => head.length >= 4 || head.at(-1) === 0x0a))
}

/** A file's first bytes as text, for a look at them. Nothing is checked. */
export function headText(head: Uint8Array): string {
  const encoding = encodingOfHead(head)
  // Reading UTF-32 then gives its own error.
  return encoding === 'utf-32' ? '{' : new TextDecoder(encoding).decode(head, { stream: true })
}

/** A byte-order mark tells the encoding. So does a zero byte, since a file mostly starts with an ASCII character. */
function encodingOfHead(head: Uint8Array): string {
  const start = hexOf(head.subarray(0, 4))
  if (/^(fffe0000|0000|..000000)/.test(start)) return 'utf-32'
  if (/^(fffe|..00)/.test(start)) return 'utf-16le'
  return /^(feff|00)/.test(start) ? 'utf-16be' : 'utf-8'
}

function decoderOf(encoding: string): Decode {
  const decoder = new TextDecoder(encoding, { fatal: true })
  return (bytes) => {
    try {
      // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
      return [decoder.decode(bytes, { stream: bytes !== undefined })]
    } catch {
      throw new EncodingError(`From here on, the text is not valid ${encoding.toUpperCase().replace(/16.E/, '16')}.`)
    }
  }
}

/** Several times as fast as a TextDecoder that streams. */
function utf8Decoder(onWindows1252: (() => void) | undefined): Decode {
  let held: Buffer = Buffer.alloc(0)
  let wasAscii = true
  let fallback: Decode | undefined
  return function* (bytes) {
    if (fallback) return yield* fallback(bytes)
    const all = held.length === 0 && bytes ? bytes : Buffer.concat(bytes ? [held, bytes] : [held])
    const whole = all.subarray(0, bytes ? endOfWholeCharacters(all) : all.length)
    held = all.subarray(whole.length)
    if (isUtf8(whole)) {
      wasAscii &&= isAscii(whole)
      return yield whole.toString()
    }
    // Text with some good UTF-8 in it is damaged UTF-8, and nothing else.
    if (onWindows1252 && wasAscii && !/[\x80-\ufffc]/.test(whole.toString())) {
      onWindows1252()
      fallback = decoderOf('windows-1252')
      return yield* fallback(all)
    }
    yield whole.toString('utf8', 0, endOfValidLines(whole))
    const remedy = onWindows1252 ? 'name its encoding with --encoding' : 'convert it with iconv'
    throw new EncodingError(`The text is not valid UTF-8. Save it as UTF-8, or ${remedy}.`)
  }
}

function endOfValidLines(bytes: Buffer): number {
  let valid = 0
  for (
    let end = bytes.indexOf(0x0a);
    end >= 0 && isUtf8(bytes.subarray(valid, end));
    end = bytes.indexOf(0x0a, valid)
  ) {
    valid = end + 1
  }
  return valid
}

/** Leaves out a last character of several bytes, which the next piece may complete. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at
  }
  return bytes.length
}
