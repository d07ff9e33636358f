import { stringSql } from '../../language/sql/print-value.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { columnName } from '../../language/tree/paths.ts'
import { lastReader, type Reader, type Typed, type TypedOf, typed } from '../../language/tree/typed.ts'
import { dottedKeyHint } from '../../runtime/values/dotted-keys.ts'
import { typeKey } from '../../types/coercion.ts'
import { ANY, type DataType, quoteName, type StructField, type StructType } from '../../types/data-type.ts'
import { abbreviate, ExpressionError, type Span } from '../../types/errors.ts'
import { isMisspelling, suggest } from '../../types/suggest.ts'
import type { Context } from './context.ts'

/** The number of dotted keys that a path could stand for grows with the square of its length. */
const LONGEST_DOTTED_PATH = 16

type PathSegment = Pick<Reader, 'name' | 'origin' | 'index'>

/** The indexes of the fields with this name, whatever its case. */
export function fieldsNamed(fields: readonly StructField[], name: string): number[] {
  const wanted = name.toLowerCase()
  const found: number[] = []
  for (let i = 0; i < fields.length; i++) if (fields[i].name.toLowerCase() === wanted) found.push(i)
  return found
}

/** What the start of a path resolves to, and how many of its names that used. Undefined if the schema lacks it. */
export function resolveName(
  path: readonly string[],
  span: Span | undefined,
  context: Context,
): readonly [node: Typed, taken: number] | undefined {
  for (const scope of context.scopes.toReversed()) {
    const found = scope.resolve(path, span)
    if (found) return found
  }
  const { schema, alias, columnTypes } = context.environment
  const taken = isQualified(path, alias) ? 2 : 1
  const name = path[taken - 1]
  const field = schema ? schema[uniqueField(schema, name)] : { name, type: columnTypes?.get(name) ?? ANY }
  if (!field) return undefined
  context.columns.add(field.name)
  return [read([], field, span, context), taken]
}

/** Whether the path starts with the name of a table. */
export function isQualified(path: readonly string[], table: string | undefined): boolean {
  return path.length > 1 && path[0].toLowerCase() === table?.toLowerCase()
}

/** The index of the column with this name, or -1. */
export function uniqueField(fields: readonly StructField[], name: string): number {
  const found = fieldsNamed(fields, name)
  if (found.length <= 1) return found[0] ?? -1
  throw new ExpressionError('AMBIGUOUS_REFERENCE', `Several columns are named ${quoteName(abbreviate(name))}.`)
}

export function unknownColumn(name: string, context: Context): ExpressionError {
  const known = knownNames(context)
  const code = `UNRESOLVED_COLUMN.${known.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`
  return new ExpressionError(code, `There is no column ${quoteName(abbreviate(name))}.${remedyForName(name, known)}`)
}

function remedyForName(name: string, known: readonly string[]): string {
  const dotted = hintForDottedKey(name, known)
  if (dotted || isMisspelling(name, known)) return dotted || suggest(name, known)
  return `${suggest(name, known)} If it is text, put it in single quotes: ${stringSql(abbreviate(name))}.`
}

/** A hint for a path that does not resolve, if a known name with a dot in it starts the same way. */
export function hintForDottedKey(start: string, known: readonly string[]): string {
  const key = known.find((name) => name.toLowerCase().startsWith(`${start.toLowerCase()}.`))
  return key === undefined ? '' : dottedKeyHint(key)
}

/** Every name that a column could have here. */
export function knownNames({ scopes, environment }: Context): string[] {
  return [...scopes.flatMap((scope) => scope.names()), ...(environment.schema ?? []).map((field) => field.name)]
}

/** Reads one field of a column, without converting the rest of the object. */
export function readField(
  column: TypedOf<'column'>,
  field: StructField,
  span: Span | undefined,
  context: Context,
): Typed {
  const holder: Reader = { ...lastReader(column), takes: 'holder' }
  return read([...column.readers.slice(0, -1), holder], field, span, context)
}

/** Reads a column that has no schema as the type that its use asks for. */
export function readAs(column: TypedOf<'column'>, type: DataType, context: Context): Typed {
  const { name, origin, index } = lastReader(column)
  return read(column.readers.slice(0, -1), { name, type, origin, index, isInferred: true }, column.span, context)
}

export function read(
  parents: readonly Reader[],
  field: StructField & PathSegment & { readonly isInferred?: boolean },
  span: Span | undefined,
  context: Context,
): Typed {
  const { name, type, required, origin, index } = field
  const path = [...parents, field]
  const [first] = path
  const isInferred = field.isInferred ?? type === ANY
  const key = `${first.origin?.id} ${first.index} ${columnName(path)} ${typeKey(type)} ${isInferred}`
  let column = context.reads.get(key)
  if (!column) {
    const place = `Column ${abbreviate(columnName(path), 200)}`
    // A subquery's typed columns are in the engines' form already.
    const takes = index !== undefined && !isInferred ? 'converted' : 'value'
    const isLenient = context.settings.lenient
    const reader: Reader = { name, origin, index, place, type, required: !!required && !isLenient, isLenient, takes }
    const readers = isLenient ? [...parents, reader] : withDottedKeys([...parents, reader], context)
    column = typed({ kind: 'column', readers, isInferred }, type, NO_ARGS)
    context.reads.set(key, column)
  }
  return typed(column, column.type, NO_ARGS, span)
}

/** Notes the dotted keys that each step may have been meant as. A key that the schema declares is left out. */
function withDottedKeys(path: readonly Reader[], { environment }: Context): readonly Reader[] {
  if (path.length > LONGEST_DOTTED_PATH) return path
  return path.map((reader, depth) => {
    const declared = depth === 0 ? environment.schema : (path[depth - 1].type as Partial<StructType>).fields
    let key = reader.name
    const dottedKeys = path
      .slice(depth + 1)
      .map(({ name }) => (key += `.${name}`))
      .filter((each) => !declared?.some(({ name }) => name === each))
    return dottedKeys.length > 0 ? { ...reader, dottedKeys } : reader
  })
}
