import { EncodingError, InputError } from '../features/files/errors.ts'
import { nodeHost } from '../features/files/node/host.ts'
import { withInput } from '../features/files/sources/open.ts'
import { readText } from '../features/files/text/text.ts'

/** A small file, or for `-` standard input. */
export async function readTextFile(name: string): Promise<string> {
  try {
    return await withInput({ name }, nodeHost, async (input) => {
      let text = ''
      for await (const part of readText(input)) text += part
      return text.replace(/^\ufeff/, '')
    })
  } catch (error) {
    throw error instanceof EncodingError ? new InputError(name, undefined, error.message) : error
  }
}
