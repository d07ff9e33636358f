// All that may stand at a place, before it is matched with what has been typed.

import type { Environment } from '../../compiler/analyze/context.ts'
import type { Params } from '../../language/parameters/arguments.ts'
import { fieldNameSql, nameSql, withBareFields } from '../../language/sql/bare-names.ts'
import { type DataType, type StructField, typeSql } from '../../types/data-type.ts'
import { abbreviate } from '../../types/errors.ts'
import { AFTER_IS, AFTER_NOT, BEFORE_A_VALUE, JOINING, OPENING, TYPES, UNITS } from './keywords.ts'
import { functionReference } from './reference.ts'
import { type Bracket, lastValue, openBrackets, tablesIn, typeOf } from './scope.ts'
import { isName, keyOf, nameOf, type Token } from './tokens.ts'

/** Something that may be written at the cursor. */
export interface CompletionItem {
  /** What to show: a name without its backticks. */
  readonly label: string
  readonly kind: 'column' | 'field' | 'variable' | 'parameter' | 'keyword' | 'function' | 'table' | 'type'
  /** The text that replaces the range. A function's ends with its opening parenthesis, unless one follows already. */
  readonly apply: string
  /** A type, or a function's signature. */
  readonly detail?: string
}

export interface Place {
  readonly text: string
  /** All tokens but comments, and those that end before the word at the cursor. */
  readonly tokens: readonly Token[]
  readonly before: readonly Token[]
  readonly environment: Environment
  readonly params: Params
}

export function candidatesAt(place: Place): CompletionItem[] {
  const { before, environment } = place
  const [last, second, third] = [-1, -2, -3].map((i) => keyOf(before.at(i)))
  const open = openBrackets(before)
  const callee = open.at(-1)?.callee ?? ''
  if (last === '.') return fieldsOf(lastValue(before.slice(0, -1)), open, place)
  // After a value, a colon starts a path into a VARIANT, whose fields nothing declares.
  if (last === ':') return endsValue(before.slice(0, -1)) ? [] : parameters(place, '')
  if (last === '::' || (last === 'AS' && callee.endsWith('CAST'))) return wordsAs('type', TYPES)
  if (last === 'AS' || last === 'COLLATE') return []
  if (last === 'IS') return wordsAs('keyword', AFTER_IS)
  if (last === 'NOT' && second === 'IS')
    return wordsAs(
      'keyword',
      AFTER_IS.filter((word) => word !== 'NOT'),
    )
  if (last === 'NOT' && endsValue(before.slice(0, -1))) return wordsAs('keyword', AFTER_NOT)
  if (last === 'FROM' && second !== 'DISTINCT' && !/^(EXTRACT|TRIM|SUBSTR\w*|OVERLAY)$/.test(callee)) {
    return Array.from(environment.tables.keys(), (name) => ({ label: name, kind: 'table', apply: nameSql(name) }))
  }
  if (endsValue(before)) {
    const isAmount = !isName(before.at(-1)) && (second === 'INTERVAL' || (second === '-' && third === 'INTERVAL'))
    return wordsAs('keyword', isAmount ? UNITS : JOINING)
  }
  return [
    ...variables(open, place),
    ...columns(open, place),
    ...parameters(place, ':'),
    ...wordsAs('keyword', OPENING),
    ...functions(environment),
  ]
}

function endsValue(tokens: readonly Token[]): boolean {
  const last = tokens.at(-1)
  if (last?.kind === 'symbol')
    return last.text === ')' || last.text === ']' || (last.text === '*' && keyOf(tokens.at(-2)) === 'SELECT')
  return last !== undefined && (!BEFORE_A_VALUE.has(keyOf(last)) || /^[.:]$/.test(keyOf(tokens.at(-2))))
}

function wordsAs(kind: 'keyword' | 'type', words: readonly string[]): CompletionItem[] {
  return words.map((word) => ({ label: word, kind, apply: word }))
}

function typed(kind: CompletionItem['kind'], label: string, type: DataType | undefined): CompletionItem {
  const apply = kind === 'field' ? fieldNameSql(label) : nameSql(label)
  const isKnown = type && type.kind !== 'any' && type.kind !== 'void'
  return { label, kind, apply, ...(isKnown && { detail: abbreviate(withBareFields(typeSql(type))) }) }
}

function variables(open: readonly Bracket[], { text, environment }: Place): CompletionItem[] {
  const names = new Set(open.flatMap(({ lambda }) => lambda?.variables ?? []).reverse())
  return Array.from(names, (name) => typed('variable', name, typeOf(nameSql(name), text, open, environment)))
}

/** In a subquery, its table's columns come first. */
function columns(open: readonly Bracket[], { tokens, before, environment }: Place): CompletionItem[] {
  const isInQuery = before.some((token) => keyOf(token) === 'SELECT' && token.from > (open[0]?.start ?? Infinity))
  const schemas = [...(isInQuery ? tablesIn(tokens, environment).values() : []), environment.schema]
  return schemas.flatMap((schema) => schema?.map(({ name, type }) => typed('column', name, type)) ?? [])
}

/** Those that have values, and those that the text already uses. */
function parameters({ tokens, before, params }: Place, colon: string): CompletionItem[] {
  const isUse = (token: Token, i: number): boolean =>
    isName(token) &&
    i !== before.length &&
    keyOf(tokens[i - 1]) === ':' &&
    !endsValue(tokens.slice(Math.max(0, i - 3), i - 1))
  const names = new Set([...Object.keys(params), ...tokens.filter(isUse).map(nameOf)])
  return Array.from(names, (name) => ({ label: name, kind: 'parameter', apply: colon + fieldNameSql(name) }))
}

function functions({ linker, userFunctions, forbiddenFunctions }: Environment): CompletionItem[] {
  const item = (name: string, apply: string, detail: string): CompletionItem => ({
    label: name,
    kind: 'function',
    apply: `${apply}(`,
    detail,
  })
  const own = Array.from(userFunctions, ([name, { parameters }]) => {
    const types = parameters.map(({ type }) => (typeof type === 'string' ? type : typeSql(type)))
    return item(name, nameSql(name), `${name}(${types.join(', ')})`)
  })
  const isOffered = (name: string): boolean => {
    const spec = linker.builtIns.functions.get(name)
    // `and(a, b)` is a function too, but whoever types `and` means the operator.
    return (
      spec !== undefined &&
      !forbiddenFunctions.has(spec) &&
      !userFunctions.has(name) &&
      !BEFORE_A_VALUE.has(name.toUpperCase())
    )
  }
  return [
    ...own,
    ...functionReference.flatMap(({ name, signature }) => (isOffered(name) ? item(name, name, signature) : [])),
  ]
}

function fieldsOf(value: readonly Token[], open: readonly Bracket[], place: Place): CompletionItem[] {
  const { text, tokens, environment, params } = place
  if (value.length === 0) return []
  if (keyOf(value[0]) === ':')
    return keysAt(params, value.filter(isName).map(nameOf)).map((key) => typed('field', key, undefined))
  let type = typeOf(text.slice(value[0].from, value.at(-1)?.to), text, open, environment)
  // A field of an array of structs is that field of each.
  if (type?.kind === 'array') type = type.element
  const name = value.length === 1 ? nameOf(value[0]).toLowerCase() : undefined
  const isRow = name !== undefined && name === environment.alias?.toLowerCase()
  const fields: readonly StructField[] | undefined =
    type?.kind === 'struct' ? type.fields : isRow ? environment.schema : tablesIn(tokens, environment).get(name ?? '')
  return fields?.map((field) => typed('field', field.name, field.type)) ?? []
}

function keysAt(params: Params, path: readonly string[]): string[] {
  const step = (holder: unknown, key: string): unknown => {
    const value = Object.hasOwn(Object(holder), key) ? (holder as Params)[key] : undefined
    return Array.isArray(value) ? value[0] : value
  }
  const holder = path.reduce(step, params)
  const isObject = typeof holder === 'object' && holder !== null && !ArrayBuffer.isView(holder)
  return isObject ? Object.keys(holder).filter((key) => typeof (holder as Params)[key] !== 'function') : []
}
