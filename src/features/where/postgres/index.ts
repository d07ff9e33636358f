import { arrayType, STRING } from '../../../types/data-type.ts'
import type { Dialect, Text } from '../dialect.ts'
import { sql } from '../sql.ts'
import { arrayRules } from './arrays.ts'
import { bareText, columns } from './columns.ts'
import { jsonRules, variantTextAgainst } from './json.ts'
import { decimalRules, numbers } from './numbers.ts'
import { arrayLiteral, asText, encoder, holds, quote, typed, typeName } from './values.ts'

const text: Text = {
  position: 'strpos',
  of: asText,
  like: (subject, get, _node, translator) => sql`(${subject} LIKE ${translator.parameter({ type: STRING, get })})`,
  likeTerm: (subject, pattern) => sql`(${subject} LIKE ${pattern})`,
  against: (node, comparands, translator) =>
    bareText(node, translator) ?? variantTextAgainst(node, comparands, translator),
}

export const postgres: Dialect = {
  name: 'Postgres',
  true: 'TRUE',
  false: 'FALSE',
  placeholder: (number) => `$${number}`,
  quote,
  fence: ' OFFSET 0',
  holds,
  encoder,
  typed,

  isAmong(subject, { type, get }) {
    const encode = encoder(type)
    return sql`(${subject} = ANY(${typed((binding) => arrayLiteral(get(binding), encode), arrayType(type))}))`
  },

  select(types, rows, translator) {
    const encoders = types.map(encoder)
    const cellsOf = (row: readonly unknown[]): unknown[] =>
      row.map((value, i) => (value === null ? null : encoders[i](value as never)))
    const json = translator.parameter({ type: STRING, get: (binding) => JSON.stringify(rows(binding).map(cellsOf)) })
    const cells = types.map((type, i) => `(tuple ->> ${i})::${typeName(type)}`).join(', ')
    return sql`SELECT ${cells} FROM jsonb_array_elements(${json}::jsonb) AS tuple`
  },

  columns,
  numbers,
  text,
  calendar: {
    field: (name, days) =>
      sql`EXTRACT(${name === 'dayofyear' ? 'doy' : name} FROM DATE '1970-01-01' + ${days}::integer)::integer`,
    addMonths: (days, months) =>
      sql`((DATE '1970-01-01' + ${days}::integer + make_interval(months => ${months}::integer))::date - DATE '1970-01-01')`,
    offsetAt: (seconds, region) =>
      sql`(EXTRACT(epoch FROM to_timestamp(${seconds}) AT TIME ZONE ${region})::bigint - ${seconds})`,
  },
  rules: { ...arrayRules, ...decimalRules, ...jsonRules },
}
