import { statSync } from 'node:fs'
import type { Options } from '../compiler/options/options.ts'
import { columnarFormatOf } from '../features/files/columnar/marks.ts'
import { InputError, UsageError } from '../features/files/errors.ts'
import { hexOf } from '../features/files/input.ts'
import { nodeHost } from '../features/files/node/host.ts'
import { withInput } from '../features/files/sources/open.ts'
import { JSON_NUMBER, numberOf, numbersOf } from '../features/files/text/numerals.ts'
import { LineSplitter, readRecords } from '../features/files/text/records.ts'
import { parseWithNumerals } from '../features/json-lines/parse.ts'
import type { Expr } from '../language/tree/expr.ts'
import { abbreviate } from '../types/errors.ts'
import { warn } from './messages.ts'
import { standsForText } from './text-places.ts'

/** Tells whether a parameter, or with `isList` each of its elements, stands in the place of a STRING. */
type IsText = (isList: boolean) => boolean

/** A parameter whose type may depend on where it stands. */
interface Given {
  /** What takes its place while another's type is found. It is NULL wherever the type is open. */
  readonly standIn: unknown
  value(isText: IsText): unknown
}

/** The values of `--param` and `--list` by name, for a table that has these columns. */
export type ParamsFor = (schema: Options['schema']) => Record<string, unknown>

export async function readParameters(
  params: readonly string[],
  lists: readonly string[],
  trees: () => readonly Expr[],
  options: Options,
): Promise<ParamsFor> {
  const given = new Map<string, Given>()
  const split = (flag: string, argument: string): [name: string, rest: string] => {
    const [, name, rest] = /^:?([^=]+)=(.*)$/s.exec(argument) ?? []
    if (!name) throw new UsageError(`--${flag} takes NAME=${flag === 'list' ? 'FILE' : 'VALUE'}, not "${argument}".`)
    if (given.has(name)) throw new UsageError(`:${name} is given twice.`)
    return [name, rest]
  }
  for (const argument of params) {
    const [name, text] = split('param', argument)
    given.set(name, givenParam(text))
  }
  for (const argument of lists) {
    const [name, file] = split('list', argument)
    given.set(name, await givenList(name, file, () => trees().flatMap(columnsIn)))
  }

  return (schema) => {
    // `build` may leave parameters open.
    const standIns = Object.fromEntries(
      trees()
        .flatMap(parametersIn)
        .map((name) => [name, given.get(name)?.standIn ?? null]),
    )
    const values = [...given].map(([name, { value }]) => {
      const isText: IsText = (isList) =>
        trees().some((root) => standsForText(root, name, isList, { ...options, schema, params: standIns }))
      return [name, value(isText)]
    })
    return Object.fromEntries(values)
  }
}

function parametersIn(node: Expr): string[] {
  return node.kind === 'parameter' ? [node.name] : node.args.flatMap(parametersIn)
}

function columnsIn(node: Expr): readonly string[] {
  return node.kind === 'column' ? node.path : node.args.flatMap(columnsIn)
}

/** JSON, or else text. In the place of a STRING, all but `null` and a JSON string is the text as it was typed. */
function givenParam(text: string): Given {
  const json = jsonOrText(text)
  if (json === null || typeof json === 'string') return { standIn: json, value: () => json }
  if (!Array.isArray(json)) {
    const isObject = text.trimStart().startsWith('{')
    return { standIn: isObject ? json : null, value: (isText) => (isText(false) ? text : json) }
  }
  const asTyped = parseWithNumerals(text, String) as unknown[]
  const isFlat = asTyped.every((item) => item === null || typeof item !== 'object')
  const value = (isText: IsText): unknown => {
    if (isFlat && isText(true)) return asTyped.map((item) => (item === null ? null : String(item)))
    if (isText(false)) return text
    const areNumbers = isFlat && json.every((item, i) => item !== asTyped[i])
    return areNumbers ? numbersOf(asTyped as string[]) : json
  }
  return { standIn: isFlat && !json.some((item) => typeof item === 'string') ? [null] : json, value }
}

function jsonOrText(text: string): unknown {
  try {
    return parseWithNumerals(text, numberOf)
  } catch {
    return text
  }
}

/** Numbers if every line is one, and else text. A line in double quotes is a JSON string. */
async function givenList(name: string, file: string, columns: () => string[]): Promise<Given> {
  const items: string[] = []
  const useTable = `give --table ${name}=${file}, and write IN (SELECT column FROM ${name}).`
  const refuse = (what: string): InputError =>
    new InputError(
      file,
      undefined,
      `A list has a value on each line, and this is ${what}. To use its rows, ${useTable}`,
    )
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw refuse('a directory')
  await withInput({ name: file }, nodeHost, async (input) => {
    const head = await input.peek((bytes) => bytes.length >= 8 || bytes.at(-1) === 0x0a)
    if (columnarFormatOf(file, hexOf(head.subarray(0, 8)))) throw refuse('Parquet or Arrow')
    for await (const { texts } of readRecords(input, new LineSplitter()))
      for (const text of texts) items.push(text.trim())
  })
  if (items.length === 0) warn(`the list ${file} is empty.`)
  else if (looksDelimited(items)) {
    const remedy = `Write a value to a line, in double quotes if it has a comma. For a table, ${useTable}`
    warn(`the list ${file} looks like JSON or CSV, but each line is one value. ${remedy}`)
  } else if (looksHeaded(items, [name, ...columns()])) {
    warn(
      `the list ${file} starts with "${abbreviate(items[0])}", which counts as a value. If it is a header, ${useTable}`,
    )
  }
  if (items.every((item) => JSON_NUMBER.test(item))) {
    return { standIn: [null], value: (isText) => (isText(true) ? items : numbersOf(items)) }
  }
  return { standIn: [''], value: () => items.map((item) => (item.startsWith('"') ? jsonOrText(item) : item)) }
}

/** The first line is one of these names, or a word above nothing but numbers or addresses. */
function looksHeaded([first, ...rest]: readonly string[], names: readonly string[]): boolean {
  const word = /^"?([\p{L}_][\p{L}\d_ ]*)"?$/u.exec(first)?.[1].toLowerCase()
  if (word === undefined || rest.length === 0) return false
  return (
    names.some((name) => name.toLowerCase() === word) ||
    (!/\d/.test(word) && rest.every((line) => /^[+-]?\d|@/.test(line)))
  )
}

/** Such a list would silently match nothing, and a deny list would deny nobody. */
function looksDelimited(lines: readonly string[]): boolean {
  const isArray = lines[0].startsWith('[') && Array.isArray(jsonOrText(lines.join('\n')))
  // The last line may lack the comma that ends the others.
  const checked = lines.length > 1 && lines[0].endsWith(',') ? lines.slice(0, -1) : lines
  return (
    isArray ||
    lines.every((line) => line.startsWith('{')) ||
    checked.every((line) => /[,;\t]/.test(line.replace(/^"(\\.|[^"\\])*"/, '')))
  )
}
