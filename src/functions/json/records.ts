import { jsonInferrer } from '../../runtime/json/infer.ts'
import { jsonParser } from '../../runtime/json/read.ts'
import { jsonWriter } from '../../runtime/json/write.ts'
import { recordReader } from '../../runtime/records/malformed.ts'
import { RecordOptions } from '../../runtime/records/options.ts'
import { containsType, type DataType, isComplex, STRING, typeSql } from '../../types/data-type.ts'
import { inferring, type OptionsOf, onlyText, schemaArgument, withOptions } from '../format-arguments.ts'
import { mismatch } from '../parameters.ts'
import type { FunctionFamily } from '../spec.ts'

const optionsOf: OptionsOf = (map, settings) => new RecordOptions(map, settings)

function requireDocument(functionName: string, type: DataType): void {
  if (isComplex(type) || type.kind === 'variant' || type.kind === 'any') return
  throw mismatch(
    'INVALID_JSON_SCHEMA',
    `${functionName} needs a struct, an array, a map or a VARIANT, not ${typeSql(type)}.`,
  )
}

export const recordFunctions: FunctionFamily = {
  /** The struct, array, map or VARIANT in JSON text, by a constant schema such as `'a INT, b ARRAY<STRING>'`. What does not fit is NULL, unless the option `mode` is `FAILFAST`. */
  from_json: withOptions({
    names: ['json', 'schema'],
    optionsOf,
    signature([json, schema], { name, settings }) {
      const returns = schemaArgument(schema.type, schema.constant(true), settings)
      const parameters = [onlyText(name, json.type)]
      requireDocument(name, returns)
      if (containsType(returns, (part) => part.kind === 'map' && part.key.kind !== 'string')) {
        throw mismatch('INVALID_JSON_MAP_KEY_TYPE', 'The keys of a map in JSON are strings.')
      }
      return { parameters, returns }
    },
    build: ({ returns }, options, budget) =>
      recordReader(returns, options, (type) => jsonParser(type, options, budget)),
  }),
  /** A struct, an array, a map or a VARIANT as JSON text. The NULL fields of a struct are left out. */
  to_json: withOptions({
    names: ['expr'],
    optionsOf,
    signature([{ type }], { name }) {
      if (type.kind !== 'void') requireDocument(name, type)
      return { parameters: [type], returns: STRING }
    },
    build: ({ parameters: [type] }, options, budget) => jsonWriter(type, options, budget),
  }),
  /** The schema that constant JSON text suggests, for `from_json`. */
  schema_of_json: inferring('json', optionsOf, jsonInferrer),
}
