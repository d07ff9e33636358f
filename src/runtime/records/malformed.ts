// What from_json and from_csv do with a record that does not fit its schema.

import { type DataType, structType } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { RecordOptions } from './options.ts'

export interface Parsed {
  /** As much as could be read. */
  readonly value: Value
  /** For a malformed record, the subclass of Spark's error. */
  readonly fault?: string | undefined
}

export const MALFORMED = 'WITHOUT_SUGGESTION'

/** Applies the options `mode` and `columnNameOfCorruptRecord` to a parser, whose type lacks that column. */
export function recordReader(
  type: DataType,
  options: RecordOptions,
  parserOf: (type: DataType) => (text: string) => Parsed,
): (text: string) => Value {
  const mode = options.text('mode')?.toUpperCase()
  if (mode === 'DROPMALFORMED') {
    throw new ExpressionError('PARSE_MODE_UNSUPPORTED', 'A function cannot drop a row. Use PERMISSIVE or FAILFAST.')
  }
  const corruptName = options.text('columnNameOfCorruptRecord') ?? '_corrupt_record'
  const fields = type.kind === 'struct' ? type.fields : []
  const corrupt = fields.findIndex(({ name }) => name === corruptName)
  if (corrupt >= 0 && fields[corrupt].type.kind !== 'string') {
    throw new ExpressionError('INVALID_CORRUPT_RECORD_TYPE', 'The field for a corrupt record must be a STRING.')
  }
  const parse = parserOf(corrupt < 0 ? type : structType(fields.toSpliced(corrupt, 1)))
  return (text) => {
    const { value, fault } = parse(text)
    if (fault && mode === 'FAILFAST') {
      const reason = `'${abbreviate(text)}' does not fit the schema. The mode PERMISSIVE gives NULL for its bad parts.`
      throw new ExpressionError(`MALFORMED_RECORD_IN_PARSING.${fault}`, reason)
    }
    if (type.kind !== 'struct' || (value === null && !fault)) return value
    const shown = (fault && text) || null
    if (value === null) return fields.map((_, i) => (i === corrupt ? shown : null))
    return corrupt < 0 ? value : (value as Value[]).toSpliced(corrupt, 0, shown)
  }
}
