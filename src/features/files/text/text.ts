// From a file's bytes to its text, or to UTF-8.
import { NOT_UTF8 } from '../../json-lines/line-filter.ts'
import { textOf } from '../../json-lines/values.ts'
import { EncodingError } from '../errors.ts'
import { hexOf, type Input, joinBytes } from '../input.ts'

export interface TextOptions {
  /** For a file without a byte-order mark. */
  readonly encoding?: string | undefined
}

/** A file's text, a piece at a time. What precedes a fault is given before it is thrown. */
export async function* readText(input: Input, options: TextOptions = {}): AsyncGenerator<string> {
  const encoding = await encodingOf(input, options.encoding)
  if (encoding === 'utf-32') throw new EncodingError('This looks like UTF-32. Save it as UTF-8.')
  if (encoding === 'utf-8') return yield* readUtf8(input)
  const decoder = new TextDecoder(encoding, { fatal: true })
  const decode = (bytes?: Uint8Array): string => {
    try {
      // Without `stream`, some releases of Node read Windows-1252 as Latin-1.
      return decoder.decode(bytes, { stream: bytes !== undefined })
    } catch {
      throw new EncodingError(`From here on, the text is not valid ${encoding.toUpperCase().replace(/16.E/, '16')}.`)
    }
  }
  for await (const bytes of input.chunks()) yield decode(bytes)
  yield decode()
}

/** A byte-order mark is believed before what is given. */
export async function encodingOf(input: Input, given: string | undefined): Promise<string> {
  return encodingOfHead(await input.peek((head) => head.length >= 4 || head.at(-1) === 0x0a), given)
}

/** A file's first bytes as text, for a look at them. Nothing is checked. */
export function headText(head: Uint8Array, given?: string): string {
  const encoding = encodingOfHead(head, given)
  // Reading UTF-32 then gives its own error.
  if (encoding === 'utf-32') return '{'
  return new TextDecoder(encoding).decode(head, { stream: encoding !== 'utf-8' })
}

/** Without a mark, a zero byte tells the encoding, since a file mostly starts with an ASCII character. */
function encodingOfHead(head: Uint8Array, given: string | undefined): string {
  const start = hexOf(head.subarray(0, 4))
  if (/^(fffe0000|0000feff)/.test(start)) return 'utf-32'
  if (start.startsWith('efbbbf')) return 'utf-8'
  if (given !== undefined && !/^(fffe|feff)/.test(start)) {
    // The name alone leaves the order of the bytes open.
    return /^utf-16$/i.test(given) && start.startsWith('00') ? 'utf-16be' : new TextDecoder(given).encoding
  }
  if (/^(0000|..000000)/.test(start)) return 'utf-32'
  if (start.startsWith('feff')) return 'utf-16be'
  if (/^(fffe|..00)/.test(start)) return 'utf-16le'
  return start.startsWith('00') ? 'utf-16be' : 'utf-8'
}

/** Decoding whole characters is several times as fast as a TextDecoder that streams, and finds the line of a fault. */
async function* readUtf8(input: Input): AsyncGenerator<string> {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  let held: Uint8Array = new Uint8Array(0)
  function* decode(bytes: Uint8Array): Generator<string> {
    try {
      yield decoder.decode(bytes)
    } catch {
      const damaged = new TextDecoder().decode(bytes)
      yield damaged.slice(0, damaged.lastIndexOf('\n', damaged.indexOf('\ufffd')) + 1)
      throw new EncodingError(NOT_UTF8)
    }
  }
  for await (const chunk of input.chunks()) {
    const all = held.length === 0 ? chunk : joinBytes([held, chunk])
    const end = endOfWholeCharacters(all)
    held = all.subarray(end)
    yield* decode(all.subarray(0, end))
  }
  yield* decode(held)
}

/** Leaves out a last character of several bytes, which the next piece may complete. */
function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at
  }
  return bytes.length
}

/** Undefined if the bytes are not UTF-8. */
export function utf8OrNothing(view: DataView, start: number, end: number): string | undefined {
  try {
    return textOf(view, start, end)
  } catch {
    return undefined
  }
}
