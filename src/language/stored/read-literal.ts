import { planCast } from '../../runtime/cast/plan.ts'
import { fieldsParser } from '../../runtime/intervals/parse.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { BOOLEAN, isAnsiInterval, STRING, VOID } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { DEFAULT_LIMITS } from '../../types/limits.ts'
import { numberLiteral, typedLiteral } from '../sql/literals.ts'
import { parseType } from '../sql/parse-type.ts'
import { isSpecialDatetime } from '../sql/special-datetimes.ts'
import { type Expr, type ExprOf, literal } from '../tree/expr.ts'

const SUFFIXES: Record<string, string> = {
  TINYINT: 'Y',
  SMALLINT: 'S',
  BIGINT: 'L',
  FLOAT: 'F',
  DOUBLE: 'D',
  DECIMAL: 'BD',
}

export function invalidTree(reason: string): ExpressionError {
  return new ExpressionError('INVALID_TREE', reason)
}

function invalidLiteral(text: string, type: string): ExpressionError {
  return new ExpressionError('INVALID_TYPED_LITERAL', `'${abbreviate(text)}' is not a valid ${type}.`)
}

/** The literal for a JSON value that is no object. */
export function plainLiteral(value: unknown): Expr {
  if (value === null) return literal(VOID, null)
  if (typeof value === 'string') return literal(STRING, value)
  if (typeof value === 'boolean') return literal(BOOLEAN, value)
  // A greater number may have lost digits on its way through JSON.
  if (typeof value === 'number' && Math.abs(value) < 2 ** 53) return numberLiteral(String(value))
  const isNumber = typeof value === 'number' || typeof value === 'bigint'
  const remedy = isNumber ? ' Write a "literal" with a `type` and a `text`.' : ''
  throw invalidTree(`Expected a node, but found ${describeValue(value)}.${remedy}`)
}

/** How to read the text of a `literal` of this type. */
export function literalReader(name: string): (text: string) => Expr {
  if (Object.hasOwn(SUFFIXES, name)) {
    const numeral = name.endsWith('INT') ? /^-?\d+$/ : /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i
    return (text) => {
      if (numeral.test(text)) return numberLiteral(text + SUFFIXES[name])
      throw invalidLiteral(text, name)
    }
  }
  if (/^(BINARY|DATE|TIME(STAMP(_[LN]TZ)?)?)$/.test(name)) {
    return (text) => {
      const node = typedLiteral(name === 'BINARY' ? 'X' : name, text)
      if (node.kind === 'datetime') requireValidDatetime(node)
      return node
    }
  }
  const type = /^INTERVAL [A-Z ]{3,20}$/.test(name) && parseType(name, DEFAULT_LIMITS)
  if (!type || !isAnsiInterval(type)) throw invalidTree(`A literal cannot have the type ${describeValue(name)}.`)
  const parse = fieldsParser(type)
  return (text) => {
    const value = parse(text)
    if (typeof value !== 'string') return literal(type, value)
    throw invalidLiteral(text, name)
  }
}

/** The time zone is not known yet, and near the ends of time it decides whether a timestamp fits. */
const FARTHEST_ZONES = ['+18:00', '-18:00']

export function requireValidDatetime({ type: name, text }: ExprOf<'datetime'>): void {
  const type = parseType(name, DEFAULT_LIMITS)
  const fits = (zone: string): boolean => planCast(STRING, type, 'try', zone).run(text as never) !== null
  if (!FARTHEST_ZONES.some(fits) && !isSpecialDatetime(text, type)) throw invalidLiteral(text, name.toUpperCase())
}
