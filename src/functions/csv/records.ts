import { csvInferrer, csvParser } from '../../runtime/csv/read.ts'
import { csvWriter } from '../../runtime/csv/write.ts'
import { recordReader } from '../../runtime/records/malformed.ts'
import { RecordOptions } from '../../runtime/records/options.ts'
import { holdsVariant, STRING, type StructType, structType, typeSql } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { inferring, type OptionsOf, onlyText, schemaArgument, withOptions } from '../format-arguments.ts'
import { mismatch } from '../parameters.ts'
import type { FunctionFamily } from '../spec.ts'

const optionsOf: OptionsOf = (map, settings) =>
  new RecordOptions(map, settings, {
    charToEscapeQuoteEscaping: undefined,
    lineSep: undefined,
    maxCharsPerColumn: '-1',
    maxColumns: undefined,
    multiLine: 'false',
    unescapedQuoteHandling: 'STOP_AT_DELIMITER',
  })

export const recordFunctions: FunctionFamily = {
  /** The struct in one record of CSV, by a constant schema such as `'a INT, b STRING'`. A field that does not fit is NULL, unless the option `mode` is `FAILFAST`. */
  from_csv: withOptions({
    names: ['csv', 'schema'],
    optionsOf,
    signature([csv, schema], { name, settings }) {
      const returns = schemaArgument(schema.type, schema.constant(true), settings)
      if (returns.kind === 'struct') return { parameters: [onlyText(name, csv.type)], returns }
      throw new ExpressionError('INVALID_SCHEMA.NON_STRUCT_TYPE', "The schema must name fields, as 'a INT' does.")
    },
    build: ({ returns }, options) => recordReader(returns, options, (type) => csvParser(type as StructType, options)),
  }),
  /** A struct as one record of CSV. */
  to_csv: withOptions({
    names: ['expr'],
    optionsOf,
    signature([{ type }], { name }) {
      const record = type.kind === 'void' ? structType([]) : type
      if (record.kind === 'struct' && !holdsVariant(record)) return { parameters: [record], returns: STRING }
      throw mismatch('UNSUPPORTED_INPUT_TYPE', `${name} takes a struct with no VARIANT in it, not ${typeSql(type)}.`)
    },
    build({ parameters: [type] }, options, budget) {
      const write = csvWriter(type as StructType, options, budget)
      return (values) => write(values) || null
    },
  }),
  /** The schema that a constant record of CSV suggests, for `from_csv`. */
  schema_of_csv: inferring('csv', optionsOf, csvInferrer),
}
