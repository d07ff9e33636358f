import { rememberingLast } from '../../runtime/evaluation/memoize.ts'
import { parseJson } from '../../runtime/json/parse.ts'
import { isElements, isVariantNull, type Opener, Scalar, type Variant, walking } from '../../runtime/json/variant.ts'
import { variantOfJson } from '../../runtime/json/variant-text.ts'
import { coveringType, schemaText, sortedStruct } from '../../runtime/records/schema.ts'
import {
  type ArrayType,
  arrayType,
  BOOLEAN,
  containsType,
  type DataType,
  DEFAULT_COLLATION,
  isComplex,
  STRING,
  VARIANT,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { onlyText, schemaArgument } from '../format-arguments.ts'
import { anything, optional } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { casting, FIXED, JSON_PATH, PARSE } from '../work.ts'
import { cast, castVariants, noCast, requireVariantLike } from './casts.ts'
import { fromVariant, toVariant } from './conversions.ts'
import { extraction, onlyVariant, pathParts } from './paths.ts'

function parsing(isTry: boolean): Computed {
  return {
    parameters: anything('json'),
    returns: ([{ type }], { name }) => ({ parameters: [onlyText(name, type)], returns: VARIANT }),
    nullable: isTry,
    raises: true,
    cost: 1000,
    prepares: [0],
    work: { ...JSON_PATH, prepare: 0 },
    implement({ budget, constants }) {
      const parse = (text: string): Value => {
        const json = parseJson(text, {}, budget)
        const variant = json === undefined ? undefined : variantOfJson(json, budget)
        if (variant !== undefined || isTry) return (variant ?? null) as Value
        const reason = `'${abbreviate(text)}' is not JSON, or has a key twice. Use try_parse_json to get NULL for such text.`
        throw new ExpressionError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', reason)
      }
      return constants[0] === undefined ? parse : rememberingLast(parse)
    },
  }
}

/** Path and cast in one call, so that its strings claim the path's collation, as in Spark. The type comes as for `cast`. */
function gettingText(isTry: boolean): Computed {
  return {
    ...pathParts.anyPath,
    parameters: anything('v', 'path', 'type'),
    returns: ([, path, { type }], { name }) => ({
      parameters: [VARIANT, onlyText(name, path.type), type],
      returns: (type as ArrayType).element,
    }),
    claim: ({ call, claims, merged }) => merged(call.returns, [claims()[1]]),
    work: casting,
    implement(call) {
      const find = pathParts.anyPath.implement(call)
      const convert = fromVariant(call.returns, isTry, call)
      return (variant: never, path: never) => {
        const part = find(variant, path)
        return part === null ? null : convert(part)
      }
    },
  }
}

function getting(isTry: boolean): Expanded {
  const text = gettingText(isTry)
  return {
    parameters: [...anything('v', 'path'), optional('type', 'anything')],
    parts: { ...pathParts, cast, text },
    expand([variant, path, type], forms) {
      const to = type ? schemaArgument(type.type, forms.valueOf(type, true), forms.settings) : VARIANT
      requireVariantLike(to, true, VARIANT, to)
      const part = extraction(variant, path, forms)
      // A cast claims plain strings just as a literal path would, and its steps are quicker.
      const isLiteral = path.kind === 'constant' || path.kind === 'slot'
      return containsType(to, (leaf) => leaf.kind === 'string' && !(isLiteral && leaf.collation === DEFAULT_COLLATION))
        ? forms.call(text, variant, path, forms.constant(arrayType(to), []))
        : castVariants(part, to, isTry, forms)
    },
  }
}

function ofVariant(returns: DataType): Pick<Computed, 'parameters' | 'returns'> {
  return {
    parameters: anything('v'),
    returns: ([{ type }], { name }) => ({ parameters: [onlyVariant(name, type)], returns }),
  }
}

function typeOfVariant(variant: Variant, open: Opener, depth = 0): DataType {
  const shape = open(variant, depth)
  if (shape instanceof Scalar) return shape.type
  const typeOf = (part: Variant): DataType => typeOfVariant(part, open, depth + 1)
  if (isElements(shape)) return arrayType(coveringType(Array.from(shape, typeOf), VARIANT))
  return sortedStruct(Array.from(shape, ([name, part]) => [name, typeOf(part)]))
}

export const readingFunctions: FunctionFamily = {
  /** `v:a.b[0]['c d']`: the part of a VARIANT at that path, or NULL if there is none. Cast it to compare it, as in `v:a::int > 5`. */
  ':': {
    parameters: anything('v', 'path'),
    parts: { ...pathParts, cast },
    expand([variant, path], forms) {
      if (variant.type.kind === 'variant' || variant.type.kind === 'any') return extraction(variant, path, forms)
      const remedy = variant.type.kind === 'string' ? 'For JSON text, write parse_json(x):a.' : 'A dot goes to a field.'
      throw new ExpressionError('COLUMN_IS_NOT_VARIANT_TYPE', `A colon goes to a part of a VARIANT. ${remedy}`)
    },
  },
  /** The VARIANT that JSON text stands for. Text that is no JSON, or an object with a key twice, is an error. */
  parse_json: parsing(false),
  /** Like `parse_json`, with NULL for text that is no JSON. */
  try_parse_json: parsing(true),
  /** The part of a VARIANT at a path such as `$.a[0]`, cast to the type that the constant `type` names. NULL if there is none. */
  variant_get: getting(false),
  /** Like `variant_get`, with NULL where the cast fails. */
  try_variant_get: getting(true),
  /** Whether the VARIANT is JSON's `null`. FALSE for SQL's NULL. */
  is_variant_null: {
    ...ofVariant(BOOLEAN),
    acceptsNull: true,
    work: FIXED,
    implement: () => (variant: Variant) => variant !== null && isVariantNull(variant),
  },
  /** TRUE for every VARIANT. Spark checks its binary form, which values here do not have. */
  is_valid_variant: { ...ofVariant(BOOLEAN), work: FIXED, implement: () => () => true },
  /** The type of what the VARIANT holds, as text such as `OBJECT<a: ARRAY<BIGINT>>`. */
  schema_of_variant: {
    ...ofVariant(STRING),
    raises: true,
    work: PARSE,
    implement:
      ({ budget }) =>
      (variant: Variant) =>
        schemaText(
          walking(budget, (open) => typeOfVariant(variant, open)),
          'OBJECT',
        ),
  },
  /** The VARIANT of an array, a struct or a map with string keys. Structs and maps become objects. */
  to_variant_object: {
    parameters: anything('expr'),
    returns([{ type }]) {
      if (!isComplex(type) && type.kind !== 'any') throw noCast(type, VARIANT)
      requireVariantLike(type, true, type, VARIANT)
      return { parameters: [type], returns: VARIANT }
    },
    raises: true,
    work: PARSE,
    implement: ({ parameters: [type], budget }) => toVariant(type, budget) as () => Value,
  },
}
