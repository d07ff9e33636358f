// Fits the compiled query to one file: its columns, its partition, and the columns that it lacks.

import { addIfNew } from '../../../runtime/evaluation/memoize.ts'
import { arrayType, quoteName, STRING, type StructField, type StructType, VOID } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { suggest } from '../../../types/suggest.ts'
import { InputError } from '../errors.ts'
import type { Format } from '../options.ts'
import type { Job, Output } from '../reader.ts'
import type { DataFile } from '../sources/list.ts'
import type { Constant } from '../sources/partitions.ts'
import { columnNamed, lacksFields, type TableColumns } from './columns.ts'
import type { Constants } from './filters.ts'
import {
  type Content,
  jsonMembers,
  jsonOutput,
  matchOutput,
  NO_OUTPUT,
  RULES,
  recordOutput,
  rowByRow,
  ruleCountsOutput,
  tableOutput,
  withConstantColumns,
  withKeys,
} from './outputs.ts'
import type { Compiled, Query } from './query.ts'
import type { Form } from './request.ts'

/** A file within its dataset. */
export interface Member {
  readonly file: Pick<DataFile, 'name' | 'isNamed'>
  readonly format: Format
  readonly partition: readonly Constant[]
  readonly partitionColumns: readonly StructField[]
  readonly columns: TableColumns
}

export interface FileJob extends Job {
  readonly recordFields: readonly StructField[]
  /** False for whole rows of JSON, which may have any other key. */
  readonly hasAllFields: boolean
}

/** A file lacks a column or a field, which the other files may have. */
export class MissingColumn extends InputError {}

export const isCsv = (format: Format): boolean => format === 'csv' || format === 'tsv'

const has = (fields: readonly StructField[], name: string): boolean => columnNamed(fields, name) !== undefined

/** The type that a column must be read as, if it is not the file's own. */
export function fieldToRead(query: Query, { widened }: TableColumns, name: string): StructField | undefined {
  return query.declaredField(name) ?? columnNamed(widened, name)
}

/** `stored` is undefined for JSON. `advice` is added to an error about a name. */
export function jobOf(query: Query, member: Member, stored: readonly StructField[] | undefined, advice = ''): FileJob {
  const { file, partition, partitionColumns, columns } = member
  const retyped = ({ name, type }: StructField): StructField => ({
    ...(fieldToRead(query, columns, name) ?? { type }),
    name,
  })
  const own = (stored?.map(retyped) ?? query.declared ?? []).filter(({ name }) => !has(partition, name))
  const others = (stored ? [...columns.all, ...partitionColumns] : partitionColumns)
    .filter(
      (field, _, all) => !has(own, field.name) && !has(partition, field.name) && columnNamed(all, field.name) === field,
    )
    .map(retyped)
  // JSON may have any key, so nothing is known to be absent there.
  const absent = stored ? others.map((field) => ({ ...field, value: null, inRow: null })) : []
  const added = [...absent, ...partition]
  const fields = [...own, ...others, ...partition]
  if (stored) requireDeclared(query, file.name, fields, advice)

  const compiled = inFile(stored && file.name, advice, () =>
    query.compiledFor(fields, stored !== undefined || query.declared !== undefined),
  )
  const constants: Constants = (name) => columnNamed(added, name)
  const form = formOf(query, member)
  const isPrinted = query.request.form === 'printed'
  const content: Content = {
    hasStar: query.select?.hasStar ?? true,
    // Parts of CSV are printed each under its own header.
    added: isPrinted && file.isNamed ? [] : form === 'printed' && isCsv(member.format) ? [] : added,
    projection: compiled.projection,
  }
  const filter = inFile(stored && file.name, advice, () => query.guarded(() => compiled.filters?.filterFor(constants)))
  const makesRows =
    content.hasStar && stored !== undefined && (form === 'record' || form === 'cells' || form === 'table')
  const keys = makesRows ? keysOf(own, member) : new Map<string, string>()
  const output = withKeys(outputOf(query, compiled, content, form, member.format, own), keys)
  // A batch must have every field that is read, while a row may lack some.
  const needsRows = stored?.some(({ name, type }) => lacksFields(type, columnNamed(columns.widened, name)?.type))
  const general = needsRows
    ? rowByRow(filter, output ?? (form === 'count' ? NO_OUTPUT : jsonOutput(content, query.zone)))
    : output
  const onlyAdds =
    (form === 'printed' || form === 'json') &&
    !(needsRows || query.select || compiled.rules) &&
    content.added.length > 0 &&
    own.length === stored?.length
  return {
    filter: needsRows ? undefined : filter,
    addedMembers: onlyAdds ? jsonMembers(content.added, query.zone) : undefined,
    output: general && withConstantColumns(general, constants),
    paths: added.length === 0 ? compiled.paths : compiled.paths.filter(([name]) => !constants(name)),
    analyzed: compiled.analyzed,
    hasAllFields: stored !== undefined || !content.hasStar,
    get recordFields() {
      const asCells = form === 'cells' && isCsv(member.format)
      const shown = asCells ? [...own.map(({ name }) => ({ name, type: STRING })), ...others, ...partition] : fields
      return recordFieldsOf(
        compiled,
        content.hasStar
          ? inTableOrder(
              shown.map((field) => ({ ...field, name: keys.get(field.name) ?? field.name })),
              member,
            )
          : [],
      )
    },
  }
}

/** The key of each column whose name the table spells in another case. */
function keysOf(own: readonly StructField[], { file, columns }: Member): Map<string, string> {
  const names = new Set<string>()
  const twice = own.find(({ name }) => !addIfNew(names, name))
  if (twice) {
    const reason = `Two columns are named ${quoteName(twice.name)}, and a row's object can hold only one. Rename one.`
    throw new InputError(file.name, undefined, reason)
  }
  const keys = own.map(({ name }) => [name, columnNamed(columns.all, name)?.name ?? name] as const)
  return new Map(keys.filter(([, key]) => !names.has(key)))
}

/** With --select or rules, rows are printed as JSON. */
function formOf({ request: { form, rules }, select }: Query, { file, format, partition }: Member): Form {
  if (form !== 'printed') return form
  if (select || rules) return 'json'
  return isCsv(format) && !file.isNamed && partition.length > 0 ? 'cells' : form
}

function outputOf(
  { request: { wanted, filter }, select, zone }: Query,
  { rules }: Compiled,
  content: Content,
  form: Form,
  format: Format,
  own: readonly StructField[],
): Output | undefined {
  const matched = (output: Output): Output => (rules ? matchOutput(rules, output) : output)
  const isWanted = ({ name }: StructField): boolean => wanted?.has(name.toLowerCase()) ?? true
  if (form === 'count') return filter === undefined ? matched(NO_OUTPUT) : undefined
  if (form === 'rule-counts') return rules && ruleCountsOutput(rules)
  if (form === 'table' && format !== 'json' && (wanted || !isCsv(format))) {
    const names = own.filter(isWanted).map(({ name }) => name)
    return tableOutput(names, content.added.filter(isWanted))
  }
  if (form !== 'printed' && form !== 'json') return matched(recordOutput(content, form === 'cells'))
  const isAsItIs = !select && !rules && content.added.length === 0 && (form === 'printed' || !isCsv(format))
  return isAsItIs ? undefined : matched(jsonOutput(content, zone))
}

/** Partitions come last, as in Spark. */
function inTableOrder(fields: readonly StructField[], { columns, partitionColumns }: Member): StructField[] {
  const order = [...columns.all.filter(({ name }) => !has(partitionColumns, name)), ...partitionColumns]
  const ranks = new Map(order.map(({ name }, i) => [name.toLowerCase(), i]))
  const rankOf = ({ name }: StructField): number => ranks.get(name.toLowerCase()) ?? -1
  return fields.toSorted((a, b) => rankOf(a) - rankOf(b))
}

function recordFieldsOf({ rules, projection }: Compiled, own: readonly StructField[]): StructField[] {
  const ids = rules ? [{ name: RULES, type: arrayType(STRING) }] : []
  const selected = (projection?.root.type as StructType | undefined)?.fields ?? []
  const types = new Map([...ids, ...own, ...selected].map(({ name, type }) => [name, type]))
  return Array.from(types, ([name, type]) => ({ name, type: type === VOID ? STRING : type }))
}

function requireDeclared(query: Query, file: string, fields: readonly StructField[], advice: string): void {
  const lacking = query.declared?.find(({ name }) => query.mentions(name) && !has(fields, name))
  if (!lacking) return
  const names = fields.map(({ name }) => name)
  const reason = `--schema has the column ${quoteName(lacking.name)}, but the file does not.`
  throw new MissingColumn(file, undefined, reason + suggest(lacking.name, names) + advice)
}

/** An error that a file's columns may have caused names the file. */
function inFile<Result>(file: string | undefined, advice: string, compile: () => Result): Result {
  try {
    return compile()
  } catch (cause) {
    if (file === undefined || !(cause instanceof ExpressionError)) throw cause
    const remedy = advice && cause.code.startsWith('UNRESOLVED_COLUMN') ? `\n${advice.trim()}` : ''
    const Fault = /^(UNRESOLVED_COLUMN|FIELD_NOT_FOUND)/.test(cause.code) ? MissingColumn : InputError
    throw new Fault(file, undefined, cause.message + remedy, { cause })
  }
}
