import { ZstdStream } from '../decoders/zstd.ts'
import { InputError } from '../errors.ts'

export async function* unzstd(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  try {
    const stream = new ZstdStream()
    for await (const chunk of chunks) yield* stream.push(chunk)
    stream.end()
  } catch (cause) {
    if (cause instanceof InputError) throw cause
    throw new InputError(name, undefined, `This cannot be read: ${(cause as Error).message}.`, { cause })
  }
}
