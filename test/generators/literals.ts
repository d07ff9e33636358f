import { valueSql } from '../../src/language/sql/print-value.ts'
import { temporalConversion } from '../../src/runtime/intervals/row-values.ts'
import { type DataType, DEFAULT_COLLATION, typeSql } from '../../src/types/data-type.ts'
import type { Value } from '../../src/types/value.ts'

const ESCAPES: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\0': '\\u0000' }

export function quote(text: string, mark = "'"): string {
  const escaped = [...text].map((char) => (char === mark || char === '\\' ? `\\${char}` : (ESCAPES[char] ?? char)))
  return mark + escaped.join('') + mark
}

const iso = (value: unknown) => (value instanceof Date ? value.toISOString() : String(value))

/** SQL for a row value. It has the given type, except that a decimal has only the digits it needs. */
export function literalSql(value: unknown, type: DataType): string {
  const cast = (sql: string) => `CAST(${sql} AS ${typeSql(type)})`
  if (value === null || value === undefined) return cast('NULL')
  switch (type.kind) {
    case 'tinyint':
      return `${value}Y`
    case 'smallint':
      return `${value}S`
    case 'bigint':
      return `${value}L`
    case 'float':
    case 'double':
      if (Object.is(value, -0)) return cast("'-0.0'")
      return Number.isFinite(value) ? `${value}${type.kind === 'float' ? 'F' : 'D'}` : cast(`'${value}'`)
    case 'decimal':
      return `${value}BD`
    case 'string':
      return quote(String(value)) + (type.collation === DEFAULT_COLLATION ? '' : ` COLLATE ${type.collation}`)
    case 'binary':
      return `X'${Buffer.from(value as Uint8Array).toString('hex')}'`
    case 'date':
      return `DATE '${iso(value).slice(0, 10)}'`
    case 'timestamp':
    case 'timestamp_ntz':
      return `${typeSql(type)} '${iso(value)}'`
    case 'time':
    case 'year_month':
    case 'day_time':
    case 'interval':
      return valueSql(temporalConversion(type)(value) as Value, type)
    case 'array': {
      const items = (value as unknown[]).map((item) => literalSql(item, type.element))
      return items.length ? `array(${items.join(', ')})` : cast('array()')
    }
    case 'map': {
      const entries = [...(value as Map<unknown, unknown>)]
      const items = entries.flatMap(([key, item]) => [literalSql(key, type.key), literalSql(item, type.value)])
      return items.length ? `map(${items.join(', ')})` : cast('map()')
    }
    case 'struct': {
      const fields = value as Record<string, unknown>
      const items = type.fields.flatMap((field) => [quote(field.name), literalSql(fields[field.name], field.type)])
      return `named_struct(${items.join(', ')})`
    }
    default:
      return String(value)
  }
}

/** Ways in which people write the value, the commonest repeated. Some have a related type. */
export function spellings(value: unknown, type: DataType): string[] {
  const plain = literalSql(value, type)
  switch (type.kind) {
    case 'boolean':
      return [plain, plain.toUpperCase()]
    case 'bigint':
      return [plain, String(value), plain.toLowerCase()]
    case 'double':
      if (!plain.endsWith('D')) return [plain]
      return [plain, (value as number).toExponential(), ...(/^-?\d+\.\d+D$/.test(plain) ? [String(value)] : [])]
    case 'decimal':
      return [plain, String(value), String(value).replace(/^0\./, '.'), `CAST('${value}' AS ${typeSql(type)})`]
    case 'string': {
      const text = String(value)
      const [first = '', ...rest] = text
      const rare = [
        quote(text, '"'),
        `${quote(first)} ${quote(rest.join(''))}`,
        text.includes("'") ? plain : `r'${text}'`,
      ]
      return [...Array<string>(12).fill(quote(text)), plain, plain, ...rare]
    }
    case 'timestamp':
      return [
        plain,
        plain.replace(/(\d)T/, '$1 '),
        plain.replace("Z'", "'"),
        plain.replace('TIMESTAMP', 'timestamp_ltz'),
      ]
    default:
      return [plain]
  }
}

/** A string whose collation is indeterminate, because those of its halves clash. */
export const CLASHED_STRING = "concat(CAST('1' AS STRING COLLATE UNICODE), CAST('0' AS STRING COLLATE UTF8_LCASE))"
