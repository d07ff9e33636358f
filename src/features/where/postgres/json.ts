// Paths into a VARIANT or a MAP, which are jsonb, and the casts of a VARIANT.

import { bare, type Typed } from '../../../language/tree/typed.ts'
import { type DataType, isIntegral, STRING, typeSql } from '../../../types/data-type.ts'
import type { Comparands, Rule } from '../dialect.ts'
import { bitsOf, plain } from '../numbers.ts'
import { all, isNull, type Sql, sql } from '../sql.ts'
import { type Call, called, strict, type Term, unlessFails } from '../term.ts'
import { textParameter } from '../text.ts'
import type { Translator } from '../translator.ts'
import { BLANKS, booleanWord, converted, isKind, NUMERAL, nearestDouble, numeralIn, textOf } from './json-values.ts'
import { asBigint, fitted } from './numbers.ts'

const CASTS = ['variants.:.cast.strict', 'variants.:.cast.lenient']

const step: Rule = (node, translator) => {
  const holder = translator.term(node.args[0])
  const key = translator.known(node.args[1])
  if (!key) return translator.refuse(node, 'the path must be known')
  if (key.type.kind === 'string') return strict([holder], { sql: sql`(${holder.sql} -> ${translator.parameter(key)})` })
  // The operator -> would take any other value for an array of one.
  const path = translator.parameter({ type: STRING, get: (binding) => `strict $[${key.get(binding)}]` })
  return strict([holder], { sql: sql`jsonb_path_query_first(${holder.sql}, ${path}::jsonpath, '{}', TRUE)` })
}

const cast: Rule = (node, translator) => {
  const variant = translator.term(node.args[0])
  if (node.args[0].type.kind !== 'variant') translator.refuse(node, 'it has no cast to VARIANT')
  const value = translator.once(variant.sql, (json) => scalarOf(json, node.type, node, translator))
  const isStrict = node.operation.entry === CASTS[0]
  return called(node, [variant], {
    sql: value,
    fails: isStrict ? all(sql`(${variant.sql} IS DISTINCT FROM 'null')`, isNull(value)) : undefined,
  })
}

function scalarOf(json: Sql, type: DataType, node: Call, translator: Translator): Sql {
  const byKind = (boolean: Sql, number: Sql, text: Sql): Sql =>
    sql`CASE jsonb_typeof(${json}) WHEN 'boolean' THEN ${boolean} WHEN 'number' THEN ${number} WHEN 'string' THEN ${text} END`
  const [bit, number] = [sql`(${json} = 'true')::integer`, sql`${json}::numeric`]
  const double = (n: Sql): Sql => nearestDouble(n, (x) => sql`sign(${x})::float8 * 'Infinity'::float8`, translator)
  if (type.kind === 'boolean') return byKind(sql`${json} = 'true'`, sql`${number} <> 0`, booleanWord(json, translator))
  if (isIntegral(type)) {
    // Beyond 2^53 the number is a double, whose digits are not those that were written. 2^63 passes for the last BIGINT.
    const large = sql`CASE WHEN ${double(number)} = 9223372036854775808 THEN 9223372036854775807 WHEN abs(${double(number)}) <= 9223372036854775808 THEN ${number}::float8::bigint END`
    const whole = sql`CASE WHEN abs(${number}) < 9007199254740992 THEN trunc(${number}) ELSE ${large} END`
    return asBigint(
      byKind(bit, whole, numeralIn(json, `${BLANKS}([+-]?[0-9]+)${BLANKS}`, translator)),
      bitsOf(type) as number,
      translator,
    )
  }
  // These two casts do not take DEL for a blank.
  const blanks = '[\\x01-\\x20]*'
  if (type.kind === 'decimal')
    return fitted(byKind(bit, number, numeralIn(json, `${blanks}(${NUMERAL})${blanks}`, translator)), type, translator)
  if (type.kind === 'double') {
    const special = sql`substring(${textOf(json)} FROM ${textParameter(`(?i)^${blanks}([+-]?inf(?:inity)?|nan)${blanks}$`, translator)})::float8`
    const signedNaN = sql`CASE WHEN ${textOf(json)} ~ ${textParameter(`^${blanks}[+-]NaN${blanks}$`, translator)} THEN 'NaN'::float8 END`
    const finite = double(byKind(bit, number, numeralIn(json, `${blanks}(${NUMERAL})[dDfF]?${blanks}`, translator)))
    return sql`coalesce(${finite}, ${special}, ${signedNaN})`
  }
  const reason =
    type.kind === 'string'
      ? 'it prints JSON in another way, so this text can only be matched with known text. Declare the column as a STRUCT'
      : `it does not cast JSON to ${typeSql(type)} in the same way`
  return translator.refuse(node, reason)
}

/**
 * Spark's text of an object, an array or a number with an exponent is not that of Postgres. That is no matter if none of
 * the comparands could be such a text.
 */
export function variantTextAgainst(
  node: Typed,
  { get, arePatterns }: Comparands,
  translator: Translator,
): Term | undefined {
  const isCast =
    node.kind === 'call' && CASTS.includes(node.operation.entry) && bare(node.args[0]).type.kind === 'variant'
  const risky = arePatterns ? /^[%_[{\d-]/ : /^[[{]|^-?\d\.\d+E/
  if (!isCast || translator.ask((binding) => get(binding).some((text) => risky.test(text)))) return undefined
  const { sql: variant, fails } = translator.term(node.args[0])
  if (!translator.ask((binding) => get(binding).some((text) => /^-?\d[\d.]*$/.test(text))))
    return { sql: textOf(variant), fails }
  const value = translator.once(variant, (json) => {
    const n = sql`${json}::numeric`
    const number = sql`CASE WHEN ${n} = 0 OR abs(${n}) >= 1e-6 AND abs(${n}) < 9007199254740992 THEN trim_scale(${n})::text ELSE '{' END`
    return sql`CASE WHEN ${isKind(json, 'number')} THEN ${number} ELSE ${textOf(json)} END`
  })
  return { sql: value, fails }
}

const mapValue: Rule = (node, translator) => {
  const [map, key] = [translator.term(node.args[0]), translator.term(node.args[1])]
  return strict([map, key], { sql: converted(sql`(${map.sql} -> ${key.sql})`, node.type, node, translator) })
}

const isVariantNull: Rule = (node, translator) => {
  const { sql: variant, fails } = translator.term(node.args[0])
  return unlessFails(sql`coalesce(${variant} = 'null', FALSE)`, fails)
}

export const jsonRules: Record<string, Rule> = {
  'variants.:.step': step,
  [CASTS[0]]: cast,
  [CASTS[1]]: cast,
  'variants.is_variant_null': isVariantNull,
  mapValue,
  'collections.map_contains_key': plain(([map, key]) => sql`jsonb_exists(${map}, ${key})`),
}
