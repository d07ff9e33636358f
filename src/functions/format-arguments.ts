// What the functions for JSON, CSV and VARIANT share: a schema as text, and a map of options.

import { parseSchema, parseType } from '../language/sql/parse-type.ts'
import type { Signature } from '../language/tree/operation.ts'
import { Budget } from '../runtime/evaluation/budget.ts'
import { rememberingLast } from '../runtime/evaluation/memoize.ts'
import type { RecordOptions } from '../runtime/records/options.ts'
import { schemaText } from '../runtime/records/schema.ts'
import { type DataType, STRING, sameType, structType } from '../types/data-type.ts'
import { abbreviate, ExpressionError, unlessRaises } from '../types/errors.ts'
import type { MapValue, Settings, Value } from '../types/value.ts'
import { anything, mismatch, optional, wrongType } from './parameters.ts'
import type { Argument, Computed, Resolver } from './spec.ts'
import { PARSE } from './work.ts'

const STARTS_WITH_FIELD = /^\s*(?:\w+|`[^`]*`)[\s:]+\w/

/** STRING, for an argument that must be text already. */
export function onlyText(functionName: string, type: DataType): DataType {
  if (type.kind === 'string') return type
  if (type.kind === 'void' || type.kind === 'any') return STRING
  throw wrongType(functionName, 'a string', type)
}

/** The type that a constant such as `'ARRAY<INT>'` or `'a INT, b STRING'` names. */
export function schemaArgument(type: DataType, text: Value | undefined, { limits }: Settings): DataType {
  if (type.kind !== 'string' || typeof text !== 'string') {
    throw new ExpressionError('INVALID_SCHEMA.NON_STRING_LITERAL', "The schema must be constant text, such as 'a INT'.")
  }
  const isFields = STARTS_WITH_FIELD.test(text)
  try {
    if (!isFields) return parseType(text, limits)
    return unlessRaises(() => parseType(text, limits)) ?? structType(parseSchema(text, limits))
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    // Its position is in the schema, and not in the expression.
    const code = isFields && error.code === 'UNSUPPORTED_DATATYPE' ? 'PARSE_SYNTAX_ERROR' : error.code
    throw new ExpressionError(code, `In the schema '${abbreviate(text)}': ${error.reason}`)
  }
}

function constantOptions(options: Argument): MapValue {
  const { type } = options
  const remedy = "The options must be a constant map of strings, such as map('mode', 'FAILFAST')."
  if (type.kind === 'map' && (type.key.kind !== 'string' || type.value.kind !== 'string')) {
    throw new ExpressionError('INVALID_OPTIONS.NON_STRING_TYPE', remedy)
  }
  const map = type.kind === 'map' && (options.constant(true) as MapValue | null | undefined)
  if (!map) throw new ExpressionError('INVALID_OPTIONS.NON_MAP_FUNCTION', remedy)
  if (map.values.includes(null)) throw new ExpressionError('INVALID_OPTIONS.NON_STRING_TYPE', remedy)
  return map
}

/** How a format reads its map of options. */
export type OptionsOf = (map: MapValue | undefined, settings: Settings) => RecordOptions

interface WithOptions {
  /** The parameters before the options. */
  readonly names: readonly string[]
  readonly optionsOf: OptionsOf
  signature(args: readonly Argument[], resolver: Resolver): Signature
  /** The function of the first argument. Throws if it refuses the types or an option. */
  build(signature: Signature, options: RecordOptions, budget: Budget): (value: never) => Value
}

/** The entry of a function whose last argument, if it is there, is a constant map of options. */
export function withOptions({ names, optionsOf, signature, build }: WithOptions): Computed {
  const place = names.length
  return {
    parameters: [...anything(...names), optional('options', 'anything')],
    returns(args, resolver) {
      const { settings } = resolver
      const options = optionsOf(args[place] && constantOptions(args[place]), settings)
      const own = signature(args, resolver)
      // What it refuses must fail now, and not for the first row.
      build(own, options, new Budget(settings.limits))
      return { parameters: args.map(({ type }, i) => own.parameters[i] ?? type), returns: own.returns }
    },
    nullable: true,
    raises: true,
    cost: 1000,
    prepares: [place],
    // The schema and the options have no say.
    claim: ({ call, claims, merged }) => merged(call.returns, [claims()[0]]),
    work: PARSE,
    implement(call) {
      const runFor = rememberingLast((map?: MapValue) => build(call, optionsOf(map, call.settings), call.budget))
      return (...args: never[]) => {
        const result = runFor(args[place])(args[0])
        return typeof result === 'string' ? call.budget.sized(result) : result
      }
    },
  }
}

/** The entry of a function that gives, as DDL, the type that constant text suggests. */
export function inferring(
  parameter: string,
  optionsOf: OptionsOf,
  inferrer: (options: RecordOptions) => (text: string) => DataType,
): Computed {
  return withOptions({
    names: [parameter],
    optionsOf,
    signature([sample], { name }) {
      const text = sample.constant(true)
      if (text === undefined) throw mismatch('NON_FOLDABLE_INPUT', `${name} takes a constant.`)
      if (text === null) throw mismatch('UNEXPECTED_NULL', `${name} takes no NULL.`)
      if (!sameType(onlyText(name, sample.type), STRING)) throw wrongType(name, 'text with no collation', sample.type)
      return { parameters: [STRING], returns: STRING }
    },
    build(_, options) {
      const infer = inferrer(options)
      return (text: string) => schemaText(infer(text))
    },
  })
}
