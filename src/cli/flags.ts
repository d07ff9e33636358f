import { parseArgs } from 'node:util'
import { UsageError } from '../features/files/errors.ts'

/** How files are read. */
const READING_FLAGS = {
  'on-error': { type: 'string' },
  format: { type: 'string' },
  encoding: { type: 'string' },
  delimiter: { type: 'string' },
  quote: { type: 'string' },
  escape: { type: 'string' },
  comment: { type: 'string' },
  'keep-blanks': { type: 'boolean' },
  'header-line': { type: 'string' },
  'no-header': { type: 'boolean' },
  'decimal-mark': { type: 'string' },
  'date-format': { type: 'string', multiple: true },
  null: { type: 'string', multiple: true },
} as const

/** These need files. */
export const SCAN_FLAGS = {
  count: { type: 'boolean' },
  'count-each': { type: 'boolean' },
  select: { type: 'string' },
  limit: { type: 'string' },
  to: { type: 'string' },
  'no-formula-guard': { type: 'boolean' },
  ...READING_FLAGS,
} as const

const FLAGS = {
  ...SCAN_FLAGS,
  schema: { type: 'string' },
  param: { type: 'string', multiple: true },
  list: { type: 'string', multiple: true },
  table: { type: 'string', multiple: true },
  row: { type: 'string' },
  out: { type: 'string' },
  'time-zone': { type: 'string' },
  'no-ansi': { type: 'boolean' },
  lenient: { type: 'boolean' },
  'double-quoted-identifiers': { type: 'boolean' },
  version: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values']

export function parseFlags(args: string[]): { values: Flags; positionals: string[] } {
  return orUsageError('', () => parseArgs({ args, options: FLAGS, allowPositionals: true }))
}

export function orUsageError<Result>(prefix: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw new UsageError(prefix + (error as Error).message)
  }
}
