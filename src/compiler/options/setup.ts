import type { Directory } from '../../functions/directory.ts'
import { builtInBehind } from '../../functions/exported.ts'
import type { Computed, FunctionSpec } from '../../functions/spec.ts'
import { type UserDefinition, userEntryName, userFunction } from '../../functions/user.ts'
import { referenceEngine } from '../../interp/engine.ts'
import { parseColumnType, parseSchema, parseType } from '../../language/sql/parse-type.ts'
import { Linker } from '../../link/linker.ts'
import { isArrowTable } from '../../runtime/batch/arrow.ts'
import { exactRowsOfBatch, fieldsOfBatch } from '../../runtime/batch/rows.ts'
import { timeZone } from '../../runtime/datetime/zone.ts'
import { Clock } from '../../runtime/evaluation/clock.ts'
import { memoize, once } from '../../runtime/evaluation/memoize.ts'
import { describeValue, isIterable } from '../../runtime/values/js-values.ts'
import { requireRow } from '../../runtime/values/rows.ts'
import type { DataType, StructField } from '../../types/data-type.ts'
import { abbreviate } from '../../types/errors.ts'
import { DEFAULT_LIMITS, type Limits, UNTRUSTED_LIMITS } from '../../types/limits.ts'
import { suggest } from '../../types/suggest.ts'
import type { Settings } from '../../types/value.ts'
import type { Environment, TableData } from '../analyze/context.ts'
import type { Edition, Setup } from '../seam.ts'
import { IteratedTable } from '../tables/iterated-table.ts'
import { BOOLEAN, type Check, checked, FUNCTION, invalidOption, isObject, SCHEMA, TEXT, TEXTS } from './checks.ts'
import type { InterpretOptions, Options, Schema, Table, UserFunction } from './options.ts'

const LIMIT: Check = ['a number above 0', (value) => typeof value === 'number' && value > 0]
const LIMIT_CHECKS = Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, LIMIT]))
const TABLE_CHECKS: Record<string, Check> = { rows: ['an array or another iterable', isIterable], schema: SCHEMA }
const FUNCTION_CHECKS: Record<keyof UserFunction, Check> = {
  args: TEXTS,
  returns: TEXT,
  call: FUNCTION,
  deterministic: BOOLEAN,
}

/** What checked options mean to the stages. With `runsOnce`, the result is computed right away and never again. */
export function setupOf(options: InterpretOptions, edition: Edition, runsOnce = false): Setup {
  const { makeEngine, builtIns, dataPass } = edition
  const environment = environmentOf(options, builtIns, runsOnce)
  const optimizes = options.optimize !== false
  return { environment, engine: (optimizes ? makeEngine : referenceEngine)(environment.linker), dataPass, optimizes }
}

export function limitsOf(given: Options['limits'], untrusted?: boolean): Limits {
  const usual = untrusted ? UNTRUSTED_LIMITS : DEFAULT_LIMITS
  return given ? { ...usual, ...checked(given, LIMIT_CHECKS, 'limits.') } : usual
}

function environmentOf(options: Options, included: Directory, runsOnce: boolean): Environment {
  const { ansi = true, legacyNullInEmptyBehavior = !ansi, timeZone: zone = 'UTC', regexEngine } = options
  timeZone(zone)
  const untrusted = options.untrusted === true
  const limits = limitsOf(options.limits, untrusted)
  // Spark heeds this setting only in ANSI mode.
  const doubleQuotedIdentifiers = ansi && options.doubleQuotedIdentifiers === true
  const settings: Settings = {
    ansi,
    legacyNullInEmptyBehavior,
    doubleQuotedIdentifiers,
    lenient: options.lenient === true,
    timeZone: zone,
    limits,
    untrusted,
    regexEngine,
  }
  const { builtIns, own } = sortFunctions(options.functions, included)
  const userFunctions = byLowerName('functions', own, (name, given) => userSpec(name, given, settings))
  const userEntries = new Map(Array.from(userFunctions, ([name, spec]) => [userEntryName(name), spec]))
  return {
    linker: new Linker(settings, new Clock(options.clock), builtIns, userEntries),
    runsOnce,
    schema: options.schema === undefined ? undefined : fieldsOf(options.schema, settings),
    alias: options.alias,
    tables: byLowerName('tables', options.tables, (name, table) => tableData(name, table, settings)),
    userFunctions,
    forbiddenFunctions: new Set(options.forbiddenFunctions?.flatMap((pattern) => functionsNamed(pattern, builtIns))),
  }
}

/** The `functions` option holds both the caller's own and those of the families that `scheelite/core` exports. */
function sortFunctions(
  given: Options['functions'],
  included: Directory,
): { builtIns: Directory; own?: Record<string, UserFunction> } {
  if (!given) return { builtIns: included }
  const added: Record<string, FunctionSpec> = {}
  const own: Record<string, UserFunction> = Object.create(null)
  for (const [key, each] of Object.entries(given)) {
    const [name, spec] = builtInBehind(each) ?? []
    if (name === undefined || spec === undefined) own[key] = each as UserFunction
    else if (key !== name && !spec.aliases?.includes(key)) {
      throw invalidOption(`The built-in function \`${name}\` cannot be given the name \`${abbreviate(key)}\`.`)
    } else if (!included.functions.has(name)) added[name] = spec
  }
  return { builtIns: Object.keys(added).length > 0 ? included.with(added) : included, own }
}

const LONGEST_REMEMBERED_SCHEMA = 4096
/** A program compiles many expressions against few schemas. */
const rememberedSchema = memoize(32, (text) => parseSchema(text, DEFAULT_LIMITS))

function fieldsOf(schema: Schema, { limits, doubleQuotedIdentifiers }: Settings): readonly StructField[] {
  if (typeof schema === 'string') {
    const isUsual = limits === DEFAULT_LIMITS && !doubleQuotedIdentifiers && schema.length <= LONGEST_REMEMBERED_SCHEMA
    return isUsual ? rememberedSchema(schema) : parseSchema(schema, limits, doubleQuotedIdentifiers)
  }
  const columns = Object.entries(schema)
  for (const [name, type] of columns) {
    if (typeof type === 'string') continue
    const reason = `The type of \`${abbreviate(name)}\` must be text such as 'INT', not ${describeValue(type)}.`
    throw invalidOption(`${reason} Pass a schema of another kind through \`schemaFrom\`.`)
  }
  return columns.map(([name, type]) => parseColumnType(name, type, limits, doubleQuotedIdentifiers))
}

/** SQL finds tables and functions whatever their case. */
function byLowerName<Given, Made>(
  option: string,
  given: Readonly<Record<string, Given>> | undefined,
  make: (name: string, given: Given) => Made,
): Map<string, Made> {
  const made = new Map<string, Made>()
  for (const [name, each] of Object.entries(given ?? {})) {
    if (made.has(name.toLowerCase())) throw invalidOption(`Two ${option} are named \`${abbreviate(name)}\`.`)
    made.set(name.toLowerCase(), make(name, each))
  }
  return made
}

function tableData(name: string, table: Table, settings: Settings): TableData {
  const path = `tables.${abbreviate(name)}`
  if (!isIterable(table) && !isObject(table))
    throw invalidOption(`\`${path}\` must be rows, not ${describeValue(table)}.`)
  const { rows, schema } = isIterable(table)
    ? { rows: table, schema: undefined }
    : checked(table, TABLE_CHECKS, `${path}.`)
  if (!rows) throw invalidOption(`\`${path}\` needs \`rows\`.`)
  const fields = schema === undefined ? undefined : fieldsOf(schema, settings)
  // An Arrow table's own rows have lost their types: a date is a number there, and a decimal has no scale.
  if (isArrowTable(rows))
    return { schema: fields ?? fieldsOfBatch(rows), batch: rows, rows: once(() => exactRowsOfBatch(rows)) }
  if (!Array.isArray(rows) && !(rows instanceof Set)) return new IteratedTable(rows, fields)
  const read = (): readonly object[] => {
    const all = Array.isArray(rows) ? rows : [...rows]
    for (const row of all) requireRow(row)
    return all
  }
  return { schema: fields, rows: once(read) }
}

function userSpec(name: string, given: UserFunction, settings: Settings): Computed {
  const path = `functions.${abbreviate(name)}`
  const { args, returns, call, deterministic = false } = checked(given, FUNCTION_CHECKS, `${path}.`)
  if (!args || !returns || !call) throw invalidOption(`\`${path}\` needs \`args\`, \`returns\` and \`call\`.`)
  const typeOf = (text: string): DataType => parseType(text, settings.limits, settings.doubleQuotedIdentifiers)
  const types = { args: args.map(typeOf), returns: typeOf(returns) }
  return userFunction(name, { ...types, call: call as UserDefinition['call'], deterministic }, settings.timeZone)
}

function functionsNamed(pattern: string, { functions, known }: Directory): FunctionSpec[] {
  const wanted = pattern.toLowerCase()
  const matches = (name: string): boolean =>
    /.\*$/.test(wanted) ? name.startsWith(wanted.slice(0, -1)) : name === wanted
  const names = [...known.keys()].filter(matches)
  if (names.length > 0) return names.flatMap((name) => functions.get(name) ?? [])
  // A misspelt name would leave its function allowed.
  throw invalidOption(`There is no function \`${abbreviate(pattern)}\` to forbid.${suggest(wanted, [...known.keys()])}`)
}
