// Reads JSON as the schema's type, just as runtime/values reads the object that a driver makes of it.

import type { Typed } from '../../../language/tree/typed.ts'
import { type DataType, isIntegral, type StructField, typeSql } from '../../../types/data-type.ts'
import type { StoredColumn } from '../dialect.ts'
import { bitsOf } from '../numbers.ts'
import { all, anyGiven, isNull, join, not, onlyIf, type Sql, sql } from '../sql.ts'
import type { Term } from '../term.ts'
import { textParameter } from '../text.ts'
import type { Translator } from '../translator.ts'
import { asBigint } from './numbers.ts'
import { asText, typed } from './values.ts'

/** Its limits keep the cast to numeric from failing. */
export const NUMERAL = '[+-]?(?:[0-9]+[.]?[0-9]*|[.][0-9]+)(?:[eE][+-]?0*[0-9]{1,3})?'

/** What a cast ignores around a text. */
export const BLANKS = '[\\x01-\\x20\\x7f]*'

export const textOf = (json: Sql): Sql => asText(sql`(${json} #>> '{}')`)

export const isKind = (json: Sql, kind: string): Sql => sql`(jsonb_typeof(${json}) = '${kind}')`

/** The number in the first group of a regular expression that matches the whole text, or NULL. */
export function numeralIn(json: Sql, pattern: string, translator: Translator): Sql {
  const text = textOf(json)
  return onlyIf(
    sql`length(${text}) <= 400`,
    sql`substring(${text} FROM ${textParameter(`^${pattern}$`, translator)})::numeric`,
  )
}

/** The nearest double. Beyond the greatest, it is `tooLarge`. */
export function nearestDouble(number: Sql, tooLarge: (number: Sql) => Sql, translator: Translator): Sql {
  return translator.once(number, (n) => {
    const [isZero, fits] = [
      sql`abs(${n}) * 2::numeric ^ 1075 <= 1`,
      sql`abs(${n}) < 2::numeric ^ 1024 - 2::numeric ^ 970`,
    ]
    return sql`CASE WHEN ${isZero} THEN 0 WHEN ${fits} THEN ${n}::float8 ELSE ${tooLarge(n)} END`
  })
}

export function booleanWord(json: Sql, translator: Translator): Sql {
  const is = (words: string): Sql =>
    sql`${textOf(json)} ~* ${textParameter(`^${BLANKS}(${words})${BLANKS}$`, translator)}`
  return sql`CASE WHEN ${is('t|true|y|yes|1')} THEN TRUE WHEN ${is('f|false|n|no|0')} THEN FALSE END`
}

/** As JavaScript prints a number. */
function numberText(json: Sql): Sql {
  const n = sql`${json}::numeric`
  const scientific = sql`regexp_replace(to_char(${n}, '9.9999999999999999EEEE'), '^ |[.]?0*(?=e)|(?<=e[+-])0', '', 'g')`
  return sql`CASE WHEN ${n} = 0 OR abs(${n}) >= 1e-6 AND abs(${n}) < 1e21 THEN trim_scale(${n})::text ELSE ${scientific} END`
}

/** NULL for what is NULL or does not fit the type. */
export function converted(given: Sql, type: DataType, node: Typed, translator: Translator): Sql {
  const refuse = (): never => translator.refuse(node, `it does not read ${typeSql(type)} from JSON in the same way`)
  translator.requireType(type, node)
  if (type.kind === 'variant') return sql`nullif(${given}, 'null')`
  return translator.once(given, (json) => {
    const numeral = numeralIn(json, `(${NUMERAL})`, translator)
    const number = sql`CASE WHEN ${isKind(json, 'number')} THEN ${json}::numeric ELSE ${numeral} END`
    if (isIntegral(type)) {
      // A JavaScript number beyond 2^53 may have been rounded, so it is no BIGINT.
      const isExact = (n: Sql): Sql =>
        sql`${n} = trunc(${n}) AND (abs(${n}) < 9007199254740992 OR ${isKind(json, 'string')})`
      const whole = translator.once(number, (n) => onlyIf(isExact(n), n))
      return asBigint(whole, bitsOf(type) as number, translator)
    }
    switch (type.kind) {
      case 'string':
        return asText(
          sql`CASE jsonb_typeof(${json}) WHEN 'number' THEN ${numberText(json)} WHEN 'array' THEN NULL WHEN 'object' THEN NULL ELSE ${textOf(json)} END`,
        )
      case 'boolean':
        return sql`CASE WHEN ${json} IN ('0', '1') THEN ${json} = '1' ELSE ${booleanWord(json, translator)} END`
      case 'decimal':
        return translator.once(number, (n) =>
          onlyIf(sql`${n} = round(${n}, ${type.scale}) AND abs(${n}) < 1e${type.precision - type.scale}`, n),
        )
      case 'double': {
        const isSpecial = sql`${textOf(json)} IN ('NaN', 'Infinity', '-Infinity')`
        return sql`CASE WHEN ${isSpecial} THEN ${textOf(json)}::float8 ELSE ${nearestDouble(number, () => sql`NULL`, translator)} END`
      }
      case 'array':
        return arrayIn(json, type.element, node, translator)
      case 'struct':
        // Only its being NULL can be asked. Reading it whole also checks each field.
        return ifAllFit(
          json,
          'object',
          type.fields.map((field) => fieldFits(json, field, node, translator)),
          json,
          translator,
        )
      case 'map':
        return type.key.kind === 'string' && type.value.kind !== 'array'
          ? mapIn(json, type.value, node, translator)
          : refuse()
      default:
        return refuse()
    }
  })
}

/** It is there, but does not fit. The empty text is NULL for any type but text. */
function isMisfit(json: Sql, value: Sql, type: DataType): Sql {
  const nulls = type.kind === 'string' ? "'null'" : `'null', '""'`
  return all(sql`coalesce(${json} NOT IN (${nulls}), FALSE)`, isNull(value))
}

/** A part that does not fit spoils the whole. Under `lenient` it is only NULL itself. */
function ifAllFit(json: Sql, kind: string, partsFit: Sql[], value: Sql, { settings }: Translator): Sql {
  return onlyIf(all(isKind(json, kind), ...(settings.lenient ? [] : partsFit)), value)
}

function fieldFits(holder: Sql, { name, type, required }: StructField, node: Typed, translator: Translator): Sql {
  const json = sql`(${holder} -> ${textParameter(name, translator)})`
  const value = converted(json, type, node, translator)
  return not(required ? isNull(value) : isMisfit(json, value, type))
}

function arrayIn(json: Sql, type: DataType, node: Typed, translator: Translator): Sql {
  const name = join([translator.alias()], '')
  const element = converted(name, type, node, translator)
  const from = sql`FROM jsonb_array_elements(${onlyIf(isKind(json, 'array'), json)}) AS ${name}`
  const fits = sql`NOT EXISTS (SELECT ${from} WHERE ${isMisfit(name, element, type)})`
  return ifAllFit(json, 'array', [fits], sql`ARRAY(SELECT ${typed(element, type)} ${from})`, translator)
}

/** A map stays JSON, once all its values are seen to fit. */
function mapIn(json: Sql, type: DataType, node: Typed, translator: Translator): Sql {
  const name = join([translator.alias()], '')
  const entry = sql`${name}.value`
  const from = sql`FROM jsonb_each(${onlyIf(isKind(json, 'object'), json)}) AS ${name}`
  const misfit = isMisfit(entry, converted(entry, type, node, translator), type)
  return ifAllFit(json, 'object', [sql`NOT EXISTS (SELECT ${from} WHERE ${misfit})`], json, translator)
}

export function readJson({ node, sql: name }: StoredColumn, translator: Translator): Term {
  const steps = [sql`${name}::jsonb`]
  for (const reader of node.readers.slice(1))
    steps.push(sql`(${steps[steps.length - 1]} -> ${textParameter(reader.name, translator)})`)
  const json = steps[steps.length - 1]
  const value = converted(json, node.type, node, translator)
  if (translator.settings.lenient) return { sql: value }
  const isObject = (step: Sql): Sql => sql`(${isKind(step, 'object')} IS TRUE)`
  const faults = node.readers.map(({ type, required }, i) => {
    const isLast = i === steps.length - 1
    if (required && i > 0) return all(isObject(steps[i - 1]), isLast ? isNull(value) : not(isObject(steps[i])))
    if (!isLast) return isMisfit(steps[i], onlyIf(isKind(steps[i], 'object'), 1), type)
    return node.type.kind === 'variant' ? undefined : isMisfit(json, value, node.type)
  })
  return { sql: value, fails: anyGiven(faults) }
}
