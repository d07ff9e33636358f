import { isObject, type Json, LENIENT, parseJson } from '../../runtime/json/parse.ts'
import { jsonExtractor } from '../../runtime/json/path.ts'
import { arrayType, type DataType, INT, STRING } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { onlyText } from '../format-arguments.ts'
import { anything } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { onlyStringType } from '../strings/arguments.ts'
import { JSON_PATH, PARSE } from '../work.ts'

function ofDocument(returns: DataType, read: (root: Json) => Value): Computed {
  return {
    parameters: anything('json'),
    returns: ([{ type }], { name }) => ({ parameters: [onlyText(name, type)], returns }),
    nullable: true,
    cost: 1000,
    work: PARSE,
    implement: () => (text: string) => {
      const root = parseJson(text, LENIENT)
      return root === undefined ? null : read(root)
    },
  }
}

export const pathFunctions: FunctionFamily = {
  /** The part of JSON text at a path such as `$.a[0].b` or `$.a[*]`, as text. NULL if there is none, or the text is no JSON. */
  get_json_object: {
    parameters: anything('json', 'path'),
    returns(args, { name }) {
      for (const arg of args) onlyStringType(name, arg)
      return { parameters: [STRING, STRING], returns: STRING }
    },
    nullable: true,
    prepares: [1],
    work: JSON_PATH,
    implement({ constants, budget }) {
      const extractorFor = preparer(constants[1], (path) => jsonExtractor(path, budget))
      return (text: string, path: string) => extractorFor(path)(text)
    },
  },
  /** The number of elements of the array in JSON text. NULL for any other text. */
  json_array_length: ofDocument(INT, (root) => (Array.isArray(root) ? root.length : null)),
  /** The keys of the object in JSON text, as they are written. NULL for any other text. */
  json_object_keys: ofDocument(arrayType(STRING), (root) => (isObject(root) ? root.fields.map(([key]) => key) : null)),
}
