import { fieldNameSql } from '../../language/sql/bare-names.ts'
import type { Expr, Literal } from '../../language/tree/expr.ts'
import { quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { readableString } from './literals.ts'

const BRACKETED = /\[(?:(\d+)|'([^']*)'|"([^']*'.*?)")\](?=[.[]|$)/sy
const FIELD = /\.([a-z_]\w*)(?=[.[]|$)/iy

/** `:a.b[0]` for the path `$.a.b[0]`. */
export function variantPathSql(node: Expr): string {
  const path = (node as Literal).value as string
  let steps = ''
  for (let at = '$'.length; at < path.length; ) {
    const [step, length] = stepAt(path, at)
    steps += step
    at += length
  }
  return `:${steps.replace(/^\./, '')}`
}

function stepAt(path: string, at: number): [sql: string, length: number] {
  BRACKETED.lastIndex = FIELD.lastIndex = at
  const [whole, index, single, double] = BRACKETED.exec(path) ?? []
  if (whole) return [`[${index ?? readableString(single ?? double)}]`, whole.length]
  if (path[at] !== '.') {
    throw new ExpressionError('INVALID_VARIANT_GET_PATH', `No text spells the path ${abbreviate(path)} after a colon.`)
  }
  const [, name] = FIELD.exec(path) ?? []
  const next = path[at + 1 + (name?.length ?? 0)]
  BRACKETED.lastIndex = at + 1 + (name?.length ?? 0)
  if (name && (next !== '[' || BRACKETED.test(path))) return [`.${fieldNameSql(name)}`, 1 + name.length]
  // What stands in backticks goes into the path as it is, dots and brackets too.
  return [`.${quoteName(path.slice(at + 1))}`, path.length - at]
}
