import { isNullConstant, type Typed } from '../../language/tree/typed.ts'
import { type PathSegment, partOf, type Variant } from '../../runtime/json/variant.ts'
import { type DataType, INT, STRING, VARIANT } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { onlyText } from '../format-arguments.ts'
import type { Forms } from '../forms.ts'
import { anything, wrongType } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed } from '../spec.ts'
import { FIXED } from '../work.ts'

const STEP = /\.([^.[]+)|\[(\d+)\]|\['([^']*)'\]|\["([^"]*)"\]/y
const BAD_PATH = 'INVALID_VARIANT_GET_PATH'
const MAX_INDEX = 2 ** 31 - 1
/** A longer path is followed by a loop, so that the tree stays shallow. */
const MOST_INLINE_STEPS = 16

/** Undefined for text that is no path. */
function readPath(path: string): PathSegment[] | undefined {
  if (path[0] !== '$') return undefined
  const steps: PathSegment[] = []
  for (let at = 1; at < path.length; at = STEP.lastIndex) {
    STEP.lastIndex = at
    const match = STEP.exec(path)
    if (!match || Number(match[2]) > MAX_INDEX) return undefined
    steps.push(match[2] ? Number(match[2]) : (match[1] ?? match[3] ?? match[4]))
  }
  return steps
}

export function requirePath(path: string, code: string, fewestSteps = 0): PathSegment[] {
  const steps = readPath(path)
  if (steps && steps.length >= fewestSteps) return steps
  throw new ExpressionError(code, `'${abbreviate(path)}' is not a path to a part of a VARIANT, such as '$.a[0]'.`)
}

/** VARIANT, for an argument that is not cast to it. */
export function onlyVariant(functionName: string, type: DataType): DataType {
  if (['variant', 'void', 'any'].includes(type.kind)) return VARIANT
  throw wrongType(functionName, 'a VARIANT', type)
}

/** One step of a constant path. Generated code reads the property itself, if that is surely the holder's own. */
const step: Computed = {
  parameters: anything('v', 'key'),
  returns: VARIANT,
  nullable: true,
  raises: true,
  cost: 2,
  label: () => 'variant_get',
  work: FIXED,
  implement: () => partOf as (variant: Variant, step: PathSegment) => Value,
  inline({ parameters }, { js, args: [holder, key], result, global }) {
    const object = global('Object')
    // After `in`, V8 knows the holder's shape, and so its prototype.
    const isOwn =
      parameters[1] === INT
        ? js`${global('Array')}.isArray(${holder}) && ${key} < ${holder}.length`
        : js`typeof ${holder} === 'object' && ${key} in ${holder} &&
            ${object}.getPrototypeOf(${holder}) === ${object}.prototype && !(${key} in ${object}.prototype)`
    return { value: js`${isOwn} ? ${holder}[${key}] : null`, unless: js`${result} === null || ${result} === void 0` }
  },
}

const anyPath: Computed = {
  parameters: anything('v', 'path'),
  returns: VARIANT,
  nullable: true,
  raises: true,
  prepares: [1],
  work: { call: 100, each: [0, 16] },
  implement({ constants }) {
    const stepsOf = preparer(constants[1], (path) => requirePath(path, BAD_PATH))
    return (variant: Variant, path: string) =>
      stepsOf(path).reduce((holder, next) => (holder === null ? null : partOf(holder, next)), variant) as Value
  },
}

export const pathParts = { step, anyPath }

/** The part of a variant at a path. */
export function extraction(source: Typed, path: Typed, forms: Forms): Typed {
  const variant = forms.coerce(source, onlyVariant(forms.name, source.type))
  const text = forms.coerce(path, onlyText(forms.name, path.type))
  const known = forms.valueOf(text)
  // As in Spark, a bad constant fails even for a row whose variant is NULL.
  const steps = typeof known === 'string' && !isNullConstant(source) ? requirePath(known, BAD_PATH) : undefined
  if (!steps || steps.length > MOST_INLINE_STEPS) return forms.call(anyPath, variant, text)
  const keyOf = (key: PathSegment): Typed => forms.constant(typeof key === 'number' ? INT : STRING, key)
  return steps.reduce((holder, key) => forms.call(step, holder, keyOf(key)), variant)
}
