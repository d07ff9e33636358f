import { joiner, totalLength } from '../../runtime/strings/slicing.ts'
import { BINARY, typeSql } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { mismatch, repeated, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { SCAN } from '../work.ts'
import { textOrBytes } from './arguments.ts'

const concatenation = textOrBytes(
  [repeated('expr', 'anything')],
  undefined,
  (sequence, { parameters, budget }) => {
    if (parameters.length !== 2 || parameters[0] === BINARY) return joiner(sequence, budget)
    return (a: string, b: string) => {
      budget.reserve(a.length + b.length)
      return a + b
    }
  },
  SCAN,
)

const arrayConcatenation: Computed = {
  parameters: [repeated('array', 'anything')],
  returns(args, { name, commonType }) {
    for (const arg of args)
      if (arg.type.kind !== 'array' && arg.type.kind !== 'any')
        throw mismatch('DATA_DIFF_TYPES', `${name} cannot join an array and ${typeSql(arg.type)}.`)
    const returns = commonType(args)
    return { parameters: args.map(() => returns), returns }
  },
  work: SCAN,
  implement:
    ({ budget }) =>
    (...arrays: (readonly Value[])[]) => {
      budget.reserve(totalLength(arrays))
      return budget.sized(([] as Value[]).concat(...arrays))
    },
}

export const concatFunctions: FunctionFamily = {
  /** Strings, bytes or arrays, one after another; also written `a || b`. */
  concat: {
    parameters: concatenation.parameters,
    parts: { ...concatenation.parts, ofArrays: arrayConcatenation },
    expand(args, forms) {
      // Spark refuses a map or a struct in any place, before it asks whether the rest are of one kind.
      const stranger = args.find(({ type }) => type.kind === 'map' || type.kind === 'struct')
      if (stranger) throw wrongType(forms.name, 'a string, bytes or an array', stranger.type, stranger.span)
      const joinsArrays = args.some(({ type }) => type.kind === 'array')
      return joinsArrays ? forms.call(arrayConcatenation, ...args) : concatenation.expand(args, forms)
    },
  },
}
