import { describeValue, isInstance, isRecord } from '../../runtime/values/js-values.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { suggest } from '../../types/suggest.ts'

export type Check = readonly [expected: string, test: (value: unknown) => boolean]

export const isObject = (value: unknown): boolean => isRecord(value) && !isInstance(value, Map)
export const BOOLEAN: Check = ['true or false', (value) => typeof value === 'boolean']
export const TEXT: Check = ['a string', (value) => typeof value === 'string']
export const TEXTS: Check = ['an array of strings', (value) => Array.isArray(value) && [...value].every(TEXT[1])]
export const FUNCTION: Check = ['a function', (value) => typeof value === 'function']
export const OBJECT: Check = ['an object', isObject]
export const SCHEMA: Check = [
  'DDL text, an object or what `schemaFrom` gives',
  (value) => typeof value === 'string' || isObject(value),
]

export function invalidOption(reason: string): ExpressionError {
  return new ExpressionError('INVALID_OPTION', reason)
}

/** The options that were given, on an object without a prototype so that none can be inherited. */
export function checked<Given extends object>(options: Given, checks: Record<string, Check>, prefix = ''): Given {
  if (!isObject(options))
    throw invalidOption(
      `${prefix ? `\`${prefix.slice(0, -1)}\`` : 'The options'} must be an object, not ${describeValue(options)}.`,
    )
  const given = Object.create(null)
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name)) {
      throw invalidOption(`There is no option \`${prefix}${abbreviate(name)}\`.${suggest(name, Object.keys(checks))}`)
    }
    if (value === undefined) continue
    const [expected, test] = checks[name]
    if (!test(value)) throw invalidOption(`\`${prefix}${name}\` must be ${expected}, not ${describeValue(value)}.`)
    given[name] = value
  }
  return given
}
