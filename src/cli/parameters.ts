import { fieldsNamed } from '../analyze/columns.ts'
import type { Expr } from '../expr/tree.ts'
import { DEFAULT_LIMITS } from '../limits.ts'
import { parseExpression } from '../sql/parse-expression.ts'
import type { StructField } from '../types/data-type.ts'
import { UsageError } from './errors.ts'
import { parseExactly } from './json.ts'
import { readLines } from './records.ts'

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i

export async function readParameters(
  params: readonly string[],
  lists: readonly string[],
  sql: string,
  fields: readonly StructField[] | undefined,
  doubleQuotedIdentifiers: boolean | undefined,
): Promise<Record<string, unknown>> {
  const values: Record<string, unknown> = Object.create(null)
  const texts = fields
    ? parametersBesideText(parseExpression(sql, DEFAULT_LIMITS, doubleQuotedIdentifiers), fields)
    : new Set()
  const split = (flag: string, given: string): [name: string, rest: string] => {
    const [, name, rest] = /^:?([^=]+)=(.*)$/s.exec(given) ?? []
    if (!name) throw new UsageError(`--${flag} takes NAME=${flag === 'list' ? 'FILE' : 'VALUE'}, not "${given}".`)
    if (name in values) throw new UsageError(`:${name} is given twice.`)
    return [name, rest]
  }
  for (const given of params) {
    const [name, text] = split('param', given)
    values[name] = texts.has(name) && JSON_NUMBER.test(text) ? text : jsonOrText(text)
  }
  for (const given of lists) {
    const [name, file] = split('list', given)
    values[name] = await readList(file, texts.has(name))
  }
  return values
}

function jsonOrText(text: string): unknown {
  try {
    return parseExactly(text, false)
  } catch {
    return text
  }
}

/** Numbers if every line is one, and else text. A line in double quotes is a JSON string. */
async function readList(file: string, isText: boolean): Promise<unknown[]> {
  const items: string[] = []
  for await (const { texts } of readLines(file)) for (const text of texts) items.push(text.trim())
  if (items.length === 0) console.error(`scheelite: warning: the list ${file} is empty.`)
  if (!isText && items.every((item) => JSON_NUMBER.test(item))) {
    return items.map((item) => (item.length < 16 ? Number(item) : parseExactly(item, false)))
  }
  return items.map((item) => (item.startsWith('"') ? jsonOrText(item) : item))
}

/** The parameters that stand beside a STRING column, where 10001 is a postcode and not a number. */
function parametersBesideText(root: Expr, fields: readonly StructField[]): Set<string> {
  const isText = (node: Expr): boolean =>
    node.kind === 'column' &&
    node.path.length === 1 &&
    fields[fieldsNamed(fields, node.path[0])[0]]?.type.kind === 'string'
  const names = new Set<string>()
  const pending = [root]
  for (let node = pending.pop(); node; node = pending.pop()) {
    const comparesText = ['in', 'compare', 'between'].includes(node.kind) && node.args.some(isText)
    for (const arg of node.args) {
      if (comparesText && arg.kind === 'parameter') names.add(arg.name)
      pending.push(arg)
    }
  }
  return names
}
