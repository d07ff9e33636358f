import type { Signature } from '../../language/tree/operation.ts'
import { mapBuilder } from '../../runtime/collections/maps.ts'
import { arrayType, type DataType, type MapType, mapType, type StructType, structType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { mismatch } from '../parameters.ts'
import type { Argument, Computed, FunctionFamily, Resolver } from '../spec.ts'
import { SCAN, SORT } from '../work.ts'
import { builtMapType } from './arguments.ts'

const atEven = <Item>(items: readonly Item[]): Item[] => items.filter((_, i) => i % 2 === 0)
const atOdd = <Item>(items: readonly Item[]): Item[] => items.filter((_, i) => i % 2 === 1)
const asGiven = (args: readonly Argument[]): DataType[] => args.map(({ type }) => type)

function requirePairs(name: string, args: readonly Argument[]): void {
  if (args.length % 2 === 0) return
  throw new ExpressionError(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `${name} takes its arguments in pairs, not ${args.length}.`,
  )
}

function fieldName(arg: Argument): string {
  const name = arg.type.kind === 'string' ? arg.constant() : undefined
  if (typeof name === 'string') return name
  if (name === null) throw mismatch('UNEXPECTED_NULL', "A field's name cannot be NULL.")
  throw mismatch('CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING', "A field's name must be a constant string.")
}

function mapSignature(args: readonly Argument[], { commonType }: Resolver): Signature {
  requirePairs('map', args)
  const key = commonType(atEven(args), 'CREATE_MAP_KEY_DIFF_TYPES')
  const value = commonType(atOdd(args), 'CREATE_MAP_VALUE_DIFF_TYPES')
  return { parameters: args.map((_, i) => (i % 2 === 0 ? key : value)), returns: builtMapType(key, value) }
}

function withFieldTypes(struct: DataType, types: readonly DataType[]): DataType {
  return structType((struct as StructType).fields.map((field, i) => ({ ...field, type: types[i] })))
}

export const constructorFunctions = {
  /** An array of the arguments, widened to one type. */
  array: {
    parameters: [{ name: 'element', type: 'anything', repeats: true }],
    returns(args, { commonType }) {
      const element = commonType(args)
      return { parameters: args.map(() => element), returns: arrayType(element) }
    },
    acceptsNull: true,
    work: SCAN,
    implement:
      ({ budget }) =>
      (...elements: Value[]) =>
        budget.sized(elements),
  },
  /** A struct of the arguments. A field is named after its column, or else `col1`, `col2` and so on. */
  struct: {
    parameters: [{ name: 'field', type: 'anything', repeats: true }],
    returns: (args) => ({
      parameters: asGiven(args),
      returns: structType(args.map(({ name, type }, i) => ({ name: name() ?? `col${i + 1}`, type }))),
    }),
    acceptsNull: true,
    work: SCAN,
    implement:
      ({ budget }) =>
      (...fields: Value[]) =>
        budget.sized(fields),
    isTuple: true,
    claim: ({ call, claims }) => withFieldTypes(call.returns, claims()),
  },
  /** A struct from constant names and their values, in pairs. */
  named_struct: {
    parameters: [{ name: 'nameOrValue', type: 'anything', repeats: true }],
    returns(args) {
      requirePairs('named_struct', args)
      const fields = atOdd(args).map(({ type }, i) => ({ name: fieldName(args[2 * i]), type }))
      return { parameters: asGiven(args), returns: structType(fields) }
    },
    acceptsNull: true,
    work: SCAN,
    implement:
      ({ budget }) =>
      (...args: Value[]) =>
        budget.sized(atOdd(args)),
    claim: ({ call, claims }) => withFieldTypes(call.returns, atOdd(claims())),
  },
  /** A map from keys and their values, in pairs. A NULL or repeated key is an error. */
  map: {
    parameters: [{ name: 'keyOrValue', type: 'anything', repeats: true }],
    returns: mapSignature,
    acceptsNull: true,
    raises: true,
    work: SORT,
    implement({ returns, settings, budget }) {
      const build = mapBuilder((returns as MapType).key, settings.timeZone)
      return (...args: Value[]) => budget.sized(build(atEven(args), atOdd(args)))
    },
    claim({ call, claims, merged }) {
      const all = claims()
      const { key, value } = call.returns as MapType
      return mapType(merged(key, atEven(all)), merged(value, atOdd(all)))
    },
  },
} satisfies FunctionFamily

/** An array of one value. In it, a NULL can reach a function that any other NULL argument ends. */
export const boxed: Computed = constructorFunctions.array
