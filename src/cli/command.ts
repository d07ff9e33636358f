import { parseArgs } from 'node:util'
import type { Options } from '../evaluator/options.ts'
import { DEFAULT_LIMITS } from '../limits.ts'
import { parseSchema } from '../sql/parse-type.ts'
import type { StructField } from '../types/data-type.ts'
import { UsageError } from './errors.ts'
import { rowParser } from './json.ts'
import { readParameters } from './parameters.ts'
import { readRules } from './rules-file.ts'

export const USAGE = `Usage:
  scheelite eval EXPR              prints the value of a Spark SQL expression
  scheelite explain EXPR           prints its optimized tree and its generated code
  scheelite filter EXPR [FILE...]  prints the rows that match, from JSON Lines or a JSON array;
                                   with no FILE, or with -, it reads standard input
  scheelite match RULES [FILE...]  prints each row that matches any rule, with the rules' ids;
                                   RULES is a file with a JSON object of id to SQL

Options:
  --schema DDL        the columns' types, as in 'id BIGINT, name STRING'
  --param NAME=VALUE  a value for :NAME; JSON, or else text
  --list NAME=FILE    a list for IN (:NAME), with a value on each line
  --count             filter, match: prints only how many rows match
  --row JSON          eval: the row that the expression reads
  --time-zone ZONE    the zone of timestamps (default: UTC)
  --no-ansi           overflow, division by zero and bad casts wrap or give NULL
  --double-quoted-identifiers
                      "a b" is a name and not a string
  -h, --help          prints this text

Put -- before an expression that starts with a minus sign.

Example:
  scheelite filter "origin IN (:hubs) AND delay > 15" --list hubs=hubs.txt flights.jsonl`

interface Flags {
  readonly options: Options
  readonly fields: readonly StructField[] | undefined
  readonly files: readonly string[]
  readonly countsOnly: boolean
  readonly row: object | undefined
}

export interface ExpressionCommand extends Flags {
  readonly name: 'eval' | 'explain' | 'filter'
  readonly sql: string
}

export interface MatchCommand extends Flags {
  readonly name: 'match'
  readonly rules: ReadonlyMap<string, string>
}

export type Command = ExpressionCommand | MatchCommand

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
  const [name, subject, ...rest] = positionals
  if (name !== 'eval' && name !== 'explain' && name !== 'filter' && name !== 'match') {
    throw new UsageError(`The first argument must be eval, explain, filter or match${name ? `, not "${name}"` : ''}.`)
  }
  if (subject === undefined)
    throw new UsageError(`${name} needs ${name === 'match' ? 'a file of rules' : 'an expression'}.`)
  const readsRows = name === 'filter' || name === 'match'
  if (!readsRows && rest.length > 0) throw new UsageError(`${name} takes one expression. Put it in quotes.`)
  if (flags.count && !readsRows) throw new UsageError('--count goes with filter or match.')
  if (flags.row !== undefined && name !== 'eval') throw new UsageError('--row goes with eval.')
  const doubleQuotedIdentifiers = flags['double-quoted-identifiers']
  if (doubleQuotedIdentifiers && flags['no-ansi']) {
    throw new UsageError(
      'As in Spark, --double-quoted-identifiers has no effect with --no-ansi. Put names in backticks.',
    )
  }
  const files = readsRows && rest.length === 0 ? ['-'] : rest
  const inputs = [...files, ...(flags.list ?? []), ...(name === 'match' ? [subject] : [])]
  if (inputs.filter((file) => /^(\w+=)?-$/.test(file)).length > 1) {
    throw new UsageError('Standard input can be read only once.')
  }

  const { schema, row: rowText } = flags
  const fields = schema === undefined ? undefined : parseSchema(schema, DEFAULT_LIMITS, doubleQuotedIdentifiers)
  const settings = { schema, ansi: !flags['no-ansi'], doubleQuotedIdentifiers, timeZone: flags['time-zone'] }
  const what =
    name === 'match' ? ({ name, rules: await readRules(subject) } as const) : ({ name, sql: subject } as const)
  const texts = what.name === 'match' ? [...what.rules.values()] : [subject]
  const params = await readParameters(flags.param ?? [], flags.list ?? [], texts, settings)
  const row = rowText === undefined ? undefined : orUsageError('--row: ', () => rowParser(undefined, fields)(rowText))
  return { ...what, options: { ...settings, params }, fields, files, countsOnly: Boolean(flags.count), row }
}

function orUsageError<Result>(prefix: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw new UsageError(prefix + (error as Error).message)
  }
}
