import { InputError } from '../features/files/errors.ts'
import { readTextFile } from './text-file.ts'

/** The DDL for `--schema @FILE`. */
export async function readSchema(file: string): Promise<string> {
  const text = await readTextFile(file)
  if (text.trimStart().startsWith('{')) throw new InputError(file, undefined, 'A schema in JSON is not supported.')
  return text
}
