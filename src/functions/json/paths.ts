import { jsonExtractor } from '../../runtime/json/path.ts'
import { STRING } from '../../types/data-type.ts'
import { anything } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { FunctionFamily } from '../spec.ts'
import { onlyStringType } from '../strings/arguments.ts'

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
    implement({ constants }) {
      const extractorFor = preparer(constants[1], jsonExtractor)
      return (text: string, path: string) => extractorFor(path)(text)
    },
  },
}
