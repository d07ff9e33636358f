// From the arguments to what is to be done.

import { existsSync } from 'node:fs'
import type { Options } from '../compiler/options/options.ts'
import { parse } from '../compiler/pipeline.ts'
import { UsageError } from '../features/files/errors.ts'
import { parseSelectList } from '../features/files/scan/projection.ts'
import type { Request } from '../features/files/scan/request.ts'
import { rowParser } from '../features/json-lines/parse.ts'
import { parseExpression } from '../language/sql/parse-expression.ts'
import { parseSchema } from '../language/sql/parse-type.ts'
import type { Expr } from '../language/tree/expr.ts'
import { once } from '../runtime/evaluation/memoize.ts'
import type { StructField } from '../types/data-type.ts'
import { unlessRaises } from '../types/errors.ts'
import { DEFAULT_LIMITS } from '../types/limits.ts'
import { type Flags, orUsageError, parseFlags, SCAN_FLAGS } from './flags.ts'
import { type ParamsFor, readParameters } from './parameters.ts'
import { type Rule, readRules } from './rules-file.ts'
import { formOf, limitOf, readOptionsOf, skipsFaults } from './scan-flags.ts'
import { readSchema } from './schema-file.ts'
import { isLarge, readTables } from './tables.ts'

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

export interface ScanCommand {
  readonly name: 'filter' | 'match' | 'explain'
  readonly files: readonly string[]
  readonly request: Request
  /** The parameters, whose types may depend on those of a file's columns. Undefined if there are none. */
  readonly paramsFor: ParamsFor | undefined
  readonly hasLargeTables: boolean
  readonly limit: number
  readonly skipsFaults: boolean
  readonly guardsFormulas: boolean
  readonly out: string | undefined
}

export type Command =
  ExpressionCommand | BuildCommand | ScanCommand | { readonly name: 'help' } | { readonly name: 'version' }

interface Settings {
  /** The options, but for the parameters. */
  readonly options: Options
  /** Those of --schema. */
  readonly fields: readonly StructField[] | undefined
  readonly paramsFor: ParamsFor | undefined
  readonly hasLargeTables: boolean
}

export async function readCommand(args: string[]): Promise<Command> {
  const { values: flags, positionals } = parseFlags(args)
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
  if (out !== undefined && (name === 'eval' || name === 'explain')) {
    throw new UsageError('--out goes with build, filter or match.')
  }
  if (name === 'filter' || name === 'match') return scanCommand(name, subject, rest.length > 0 ? rest : ['-'], flags)
  if (name === 'explain' && rest.length > 0 && namesFiles(rest)) return scanCommand(name, subject, rest, flags)

  if (out !== undefined && !/\.m?js$/.test(out))
    throw new UsageError('--out takes a file whose name ends in .js or .mjs.')
  if (rest.length > 0) throw new UsageError(`${name} takes one expression. Put it in quotes.`)
  const misplaced = Object.keys(SCAN_FLAGS).find((flag) => flag in flags)
  if (misplaced) throw new UsageError(`--${misplaced} goes with filter or match.`)
  requireOneUseOfStdin([], flags)
  const settings = await settingsOf([subject], flags)
  const options = { ...settings.options, params: settings.paramsFor?.(settings.options.schema) ?? {} }
  if (name === 'build') return { name, sql: subject, options, out }
  const { row: text } = flags
  const parseRow = rowParser(undefined, settings.fields)
  return {
    name,
    sql: subject,
    options,
    row: text === undefined ? undefined : orUsageError('--row: ', () => parseRow(text)),
  }
}

/** False for the rest of an expression that lacks its quotes, as in `explain a + 1`. */
function namesFiles([first]: readonly string[]): boolean {
  return existsSync(first) || /^-$|[\w*][./][\w*]/.test(first)
}

async function scanCommand(
  name: ScanCommand['name'],
  subject: string,
  files: string[],
  flags: Flags,
): Promise<ScanCommand> {
  requireOneUseOfStdin(name === 'match' ? [...files, subject] : files, flags)
  const form = formOf(name, flags)
  const reading = readOptionsOf(flags)
  const own = { limit: limitOf(flags), skipsFaults: skipsFaults(flags), guardsFormulas: !flags['no-formula-guard'] }
  const rules = name === 'match' ? [...(await readRules(subject))] : undefined
  // A slip in the expression is reported before any input is waited for.
  if (!rules) parseExpression(subject, DEFAULT_LIMITS, flags['double-quoted-identifiers'])
  const { options, paramsFor, hasLargeTables } = await settingsOf(rules?.map(([, rule]) => rule) ?? [subject], flags)
  const request = { filter: rules ? undefined : subject, rules, select: flags.select, form, options, reading }
  return { name, files, request, paramsFor, hasLargeTables, out: flags.out, ...own }
}

async function settingsOf(expressions: readonly Rule[], flags: Flags): Promise<Settings> {
  const {
    'double-quoted-identifiers': doubleQuotedIdentifiers,
    'time-zone': timeZone,
    lenient,
    param = [],
    list = [],
  } = flags
  if (doubleQuotedIdentifiers && flags['no-ansi']) {
    throw new UsageError(
      'As in Spark, --double-quoted-identifiers has no effect with --no-ansi. Put names in backticks.',
    )
  }
  const schema = flags.schema?.startsWith('@')
    ? await readSchema(flags.schema.slice(1), doubleQuotedIdentifiers)
    : flags.schema
  const fields = schema === undefined ? undefined : parseSchema(schema, DEFAULT_LIMITS, doubleQuotedIdentifiers)
  const select = flags.select === undefined ? undefined : parseSelectList(flags.select, doubleQuotedIdentifiers)
  // Text that does not parse is reported when it is compiled.
  const syntax = { limits: DEFAULT_LIMITS, doubleQuotedIdentifiers: doubleQuotedIdentifiers === true }
  const treeOf = (expression: Rule): Expr | Expr[] => unlessRaises(() => parse(expression, syntax)) ?? []
  const trees = once(() => [...expressions.flatMap(treeOf), ...(select?.values?.args.map(({ args }) => args[0]) ?? [])])
  const tables = flags.table && (await readTables(flags.table, trees(), timeZone))
  const options = { schema, ansi: !flags['no-ansi'], lenient, doubleQuotedIdentifiers, timeZone, tables }
  const paramsFor = param.length + list.length > 0 ? await readParameters(param, list, trees, options) : undefined
  return { options, fields, paramsFor, hasLargeTables: Object.values(tables ?? {}).some(isLarge) }
}

function requireOneUseOfStdin(files: readonly string[], { list = [], table = [], schema = '' }: Flags): void {
  const uses = [...files, ...list, ...table].filter((file) => /^(\w+=)?-$/.test(file))
  if (uses.length + Number(schema === '@-') > 1) throw new UsageError('Standard input can be read only once.')
}
