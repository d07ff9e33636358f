import { parseArgs } from 'node:util'
import type { Options } from '../evaluator/options.ts'
import { DEFAULT_LIMITS } from '../limits.ts'
import { parseSchema } from '../sql/parse-type.ts'
import type { StructField } from '../types/data-type.ts'
import { UsageError } from './errors.ts'
import { rowParser } from './json.ts'
import { readParameters } from './parameters.ts'

export const USAGE = `Usage:
  scheelite eval EXPR              prints the value of a Spark SQL expression
  scheelite explain EXPR           prints its optimized tree and its generated code
  scheelite filter EXPR [FILE...]  prints the rows that match, from JSON Lines or a JSON array;
                                   with no FILE, or with -, it reads standard input

Options:
  --schema DDL        the columns' types, as in 'id BIGINT, name STRING'
  --param NAME=VALUE  a value for :NAME; JSON, or else text
  --list NAME=FILE    a list for IN (:NAME), with a value on each line
  --count             filter: prints only how many rows match
  --row JSON          eval: the row that the expression reads
  --time-zone ZONE    the zone of timestamps (default: UTC)
  --no-ansi           overflow, division by zero and bad casts wrap or give NULL
  --double-quoted-identifiers
                      "a b" is a name and not a string
  -h, --help          prints this text

Put -- before an expression that starts with a minus sign.

Example:
  scheelite filter "origin IN (:hubs) AND delay > 15" --list hubs=hubs.txt flights.jsonl`

export interface Command {
  readonly name: 'eval' | 'explain' | 'filter'
  readonly sql: string
  readonly options: Options
  readonly fields: readonly StructField[] | undefined
  readonly files: readonly string[]
  readonly countsOnly: boolean
  readonly row: object | undefined
}

const FLAGS = {
  schema: { type: 'string' },
  param: { type: 'string', multiple: true },
  list: { type: 'string', multiple: true },
  count: { type: 'boolean' },
  row: { type: 'string' },
  'time-zone': { type: 'string' },
  'no-ansi': { type: 'boolean' },
  'double-quoted-identifiers': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

/** Undefined if help is wanted. */
export async function readCommand(args: string[]): Promise<Command | undefined> {
  const { values: flags, positionals } = orUsageError('', () =>
    parseArgs({ args, options: FLAGS, allowPositionals: true }),
  )
  if (flags.help) return undefined
  const [name, sql, ...rest] = positionals
  if (name !== 'eval' && name !== 'explain' && name !== 'filter') {
    throw new UsageError(`The first argument must be eval, explain or filter${name ? `, not "${name}"` : ''}.`)
  }
  if (sql === undefined) throw new UsageError(`${name} needs an expression.`)
  if (name !== 'filter' && rest.length > 0) throw new UsageError(`${name} takes one expression. Put it in quotes.`)
  if (flags.count && name !== 'filter') throw new UsageError('--count goes with filter.')
  if (flags.row !== undefined && name !== 'eval') throw new UsageError('--row goes with eval.')
  const doubleQuotedIdentifiers = flags['double-quoted-identifiers']
  if (doubleQuotedIdentifiers && flags['no-ansi']) {
    throw new UsageError(
      'As in Spark, --double-quoted-identifiers has no effect with --no-ansi. Put names in backticks.',
    )
  }
  const files = name === 'filter' && rest.length === 0 ? ['-'] : rest
  if ([...files, ...(flags.list ?? [])].filter((file) => /^(\w+=)?-$/.test(file)).length > 1) {
    throw new UsageError('Standard input can be read only once.')
  }

  const { schema, row: rowText } = flags
  const fields = schema === undefined ? undefined : parseSchema(schema, DEFAULT_LIMITS, doubleQuotedIdentifiers)
  const settings = { schema, ansi: !flags['no-ansi'], doubleQuotedIdentifiers, timeZone: flags['time-zone'] }
  const params = await readParameters(flags.param ?? [], flags.list ?? [], sql, settings)
  const row = rowText === undefined ? undefined : orUsageError('--row: ', () => rowParser(undefined, fields)(rowText))
  return { name, sql, options: { ...settings, params }, fields, files, countsOnly: Boolean(flags.count), row }
}

function orUsageError<Result>(prefix: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw new UsageError(prefix + (error as Error).message)
  }
}
