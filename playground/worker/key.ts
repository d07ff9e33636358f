import type { State } from '../state.ts'
import type { Upload } from './data.ts'

/** The same for states that read the same rows. */
export function keyOf({ data, schema, reading }: State, upload: Upload | undefined): string {
  return JSON.stringify([data, data === 'file' && upload?.id, schema, reading])
}
