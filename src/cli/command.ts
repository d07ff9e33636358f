import { parseArgs } from 'node:util'
import type { Options } from '../compiler/options/options.ts'
import { parse } from '../compiler/pipeline.ts'
import { csvOptionsOf } from '../features/files/csv/options.ts'
import { UsageError } from '../features/files/errors.ts'
import { FORMATS, type ReadOptions } from '../features/files/options.ts'
import { rowParser } from '../features/json-lines/parse.ts'
import { parseExpression } from '../language/sql/parse-expression.ts'
import { parseSchema } from '../language/sql/parse-type.ts'
import type { Expr } from '../language/tree/expr.ts'
import { once } from '../runtime/evaluation/memoize.ts'
import type { StructField } from '../types/data-type.ts'
import { unlessRaises } from '../types/errors.ts'
import { DEFAULT_LIMITS } from '../types/limits.ts'
import { type ParamsFor, readParameters } from './parameters.ts'
import { parseSelectList, type SelectList } from './projection.ts'
import { type Rule, readRules } from './rules-file.ts'

export interface ExpressionCommand {
  readonly name: 'eval' | 'explain'
  readonly sql: string
  readonly options: Options
  readonly row: object | undefined
}

export interface BuildCommand {
  readonly name: 'build'
  readonly sql: string
  readonly options: Options
  /** Where the module goes, in place of standard output. */
  readonly out: string | undefined
}

interface ScanFlags {
  readonly files: readonly string[]
  readonly countsOnly: boolean
  readonly limit: number
  readonly skipsFaults: boolean
  readonly reading: ReadOptions
}

/** What is compiled only once a file's columns are known. */
interface Uncompiled {
  /** The options, but for the parameters. */
  readonly settings: Options
  /** Those of --schema. */
  readonly fields: readonly StructField[] | undefined
  readonly select: SelectList | undefined
  readonly paramsFor: ParamsFor
  /** Every expression that it has, as written. */
  trees(): readonly Expr[]
}

type Subject =
  | { readonly name: 'filter'; readonly sql: string }
  | { readonly name: 'match'; readonly rules: ReadonlyMap<string, Rule> }

export type ScanCommand = Subject & ScanFlags & Uncompiled

export type Command =
  ExpressionCommand | BuildCommand | ScanCommand | { readonly name: 'help' } | { readonly name: 'version' }

const SCAN_FLAGS = {
  count: { type: 'boolean' },
  select: { type: 'string' },
  limit: { type: 'string' },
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

const FLAGS = {
  ...SCAN_FLAGS,
  schema: { type: 'string' },
  param: { type: 'string', multiple: true },
  list: { type: 'string', multiple: true },
  row: { type: 'string' },
  out: { type: 'string' },
  'time-zone': { type: 'string' },
  'no-ansi': { type: 'boolean' },
  'double-quoted-identifiers': { type: 'boolean' },
  version: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values']

export async function readCommand(args: string[]): Promise<Command> {
  const { values: flags, positionals } = orUsageError('', () =>
    parseArgs({ args, options: FLAGS, allowPositionals: true }),
  )
  if (flags.help) return { name: 'help' }
  if (flags.version) return { name: 'version' }
  const [name, subject, ...rest] = positionals
  if (name !== 'eval' && name !== 'explain' && name !== 'filter' && name !== 'match' && name !== 'build') {
    throw new UsageError(
      `The first argument must be eval, explain, filter, match or build${name ? `, not "${name}"` : ''}.`,
    )
  }
  if (subject === undefined)
    throw new UsageError(`${name} needs ${name === 'match' ? 'a file of rules' : 'an expression'}.`)
  if (flags.row !== undefined && name !== 'eval') throw new UsageError('--row goes with eval.')
  const { out } = flags
  if (out !== undefined && name !== 'build') throw new UsageError('--out goes with build.')
  if (out !== undefined && !/\.m?js$/.test(out))
    throw new UsageError('--out takes a file whose name ends in .js or .mjs.')
  if (name === 'filter' || name === 'match') return scanCommand(name, subject, rest.length > 0 ? rest : ['-'], flags)

  if (rest.length > 0) throw new UsageError(`${name} takes one expression. Put it in quotes.`)
  const misplaced = Object.keys(SCAN_FLAGS).find((flag) => flag in flags)
  if (misplaced) throw new UsageError(`--${misplaced} goes with filter or match.`)
  requireOneUseOfStdin(flags.list ?? [])
  const { settings, fields, paramsFor } = await uncompiled([subject], flags)
  const options = { ...settings, params: paramsFor(settings.schema) }
  if (name === 'build') return { name, sql: subject, options, out }
  const { row: text } = flags
  const row = text === undefined ? undefined : orUsageError('--row: ', () => rowParser(undefined, fields)(text))
  return { name, sql: subject, options, row }
}

async function scanCommand(
  name: Subject['name'],
  subject: string,
  files: string[],
  flags: Flags,
): Promise<ScanCommand> {
  requireOneUseOfStdin([...files, ...(flags.list ?? []), ...(name === 'match' ? [subject] : [])])
  const scanFlags = scanFlagsOf(files, flags)
  if (name === 'match') {
    const rules = await readRules(subject)
    return { name, rules, ...scanFlags, ...(await uncompiled([...rules.values()], flags)) }
  }
  const command = { name, sql: subject, ...scanFlags, ...(await uncompiled([subject], flags)) }
  // A slip in the expression is reported before any input is waited for.
  parseExpression(subject, DEFAULT_LIMITS, flags['double-quoted-identifiers'])
  return command
}

function scanFlagsOf(files: readonly string[], flags: Flags): ScanFlags {
  const { limit, encoding, 'on-error': onError = 'stop' } = flags
  if (limit !== undefined && !/^\d+$/.test(limit)) throw new UsageError(`--limit takes a count, not "${limit}".`)
  if (onError !== 'stop' && onError !== 'skip') throw new UsageError(`--on-error takes stop or skip, not "${onError}".`)
  const format = FORMATS.find((each) => each === flags.format?.toLowerCase().replace(/^(jsonl|ndjson)$/, 'json'))
  if (flags.format !== undefined && !format) {
    throw new UsageError(`--format takes one of ${FORMATS.join(', ')}, not "${flags.format}".`)
  }
  if (encoding !== undefined) orUsageError('--encoding: ', () => new TextDecoder(encoding))
  const reading: ReadOptions = {
    format,
    encoding,
    delimiter: flags.delimiter,
    quote: flags.quote,
    escape: flags.escape,
    comment: flags.comment,
    keepBlanks: flags['keep-blanks'],
    headerLine: flags['header-line'] === undefined ? undefined : Number(flags['header-line']),
    noHeader: flags['no-header'],
    decimalMark: flags['decimal-mark'] as ReadOptions['decimalMark'],
    dateFormat: flags['date-format'],
    null: flags.null,
  }
  csvOptionsOf(reading)
  return {
    files,
    countsOnly: Boolean(flags.count),
    limit: Number(limit ?? Infinity),
    skipsFaults: onError === 'skip',
    reading,
  }
}

async function uncompiled(expressions: readonly Rule[], flags: Flags): Promise<Uncompiled> {
  const { schema, 'double-quoted-identifiers': doubleQuotedIdentifiers } = flags
  if (doubleQuotedIdentifiers && flags['no-ansi']) {
    throw new UsageError(
      'As in Spark, --double-quoted-identifiers has no effect with --no-ansi. Put names in backticks.',
    )
  }
  const fields = schema === undefined ? undefined : parseSchema(schema, DEFAULT_LIMITS, doubleQuotedIdentifiers)
  const settings = { schema, ansi: !flags['no-ansi'], doubleQuotedIdentifiers, timeZone: flags['time-zone'] }
  const select = flags.select === undefined ? undefined : parseSelectList(flags.select, doubleQuotedIdentifiers)
  // Text that does not parse is reported when it is compiled.
  const syntax = { limits: DEFAULT_LIMITS, doubleQuotedIdentifiers: doubleQuotedIdentifiers === true }
  const treeOf = (expression: Rule): Expr | Expr[] => unlessRaises(() => parse(expression, syntax)) ?? []
  const trees = once(() => [...expressions.flatMap(treeOf), ...(select?.values?.args.map(({ args }) => args[0]) ?? [])])
  const paramsFor = await readParameters(flags.param ?? [], flags.list ?? [], trees, settings)
  return { settings, fields, select, paramsFor, trees }
}

function requireOneUseOfStdin(files: readonly string[]): void {
  if (files.filter((file) => /^(\w+=)?-$/.test(file)).length > 1) {
    throw new UsageError('Standard input can be read only once.')
  }
}

function orUsageError<Result>(prefix: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw new UsageError(prefix + (error as Error).message)
  }
}
