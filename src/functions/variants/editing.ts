// Each function copies the arrays and objects along its path, and shares the rest with the variant that it was given.

import type { Budget } from '../../runtime/evaluation/budget.ts'
import {
  Container,
  checkDepth,
  isElements,
  isVariantNull,
  type Opener,
  open,
  type Parts,
  type PathSegment,
  partOf,
  Scalar,
  type Variant,
  walking,
} from '../../runtime/json/variant.ts'
import { BOOLEAN, type DataType, VARIANT } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { onlyText } from '../format-arguments.ts'
import { namedArguments } from '../named-arguments.ts'
import { anything, mismatch, optional, repeated, wrongType } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Argument, Computed, FunctionFamily } from '../spec.ts'
import { PARSE } from '../work.ts'
import { requireVariantLike } from './casts.ts'
import { duplicateKey, toVariant } from './conversions.ts'
import { onlyVariant, requirePath } from './paths.ts'

const BAD_PATH = 'INVALID_VARIANT_PATH'
const MISMATCH = 'VARIANT_PATH_TYPE_MISMATCH'

interface Edit {
  readonly steps: readonly PathSegment[]
  /** Whether parts that the path lacks are made. Otherwise the variant stays as it is. */
  readonly creates: boolean
  /** Whether a part that is of the wrong kind for its step leaves the variant as it is. Otherwise it is an error. */
  readonly ignoresMismatch?: boolean
  /** The new parts of the array or object that the last step goes into. */
  change(holder: Parts, step: PathSegment): Parts
}

function edited(variant: Variant, edit: Edit, budget: Budget, at = 0): Variant {
  checkDepth(at)
  const step = edit.steps[at]
  const holder = open(variant)
  if (holder instanceof Scalar || isElements(holder) !== (typeof step === 'number')) {
    if (edit.ignoresMismatch) return variant
    throw pathMismatch()
  }
  budget.charge(32 * (isElements(holder) ? holder.length : holder.size))
  const part = partOf(variant, step)
  if (part === null && !edit.creates) return variant
  if (at === edit.steps.length - 1) return new Container(edit.change(holder, step), budget)
  const inner = part ?? (typeof edit.steps[at + 1] === 'number' ? [] : {})
  return new Container(withPart(holder, step, edited(inner, edit, budget, at + 1), budget), budget)
}

function pathMismatch(): ExpressionError {
  return new ExpressionError(
    MISMATCH,
    'The path leads to a part of the VARIANT that is not the array or object it needs.',
  )
}

/** An array that is too short is filled with nulls. An element that is `inserted` moves the others on. */
function withPart(holder: Parts, step: PathSegment, part: Variant, budget: Budget, inserted = false): Parts {
  if (!isElements(holder)) return new Map(holder).set(step as string, part)
  const index = step as number
  budget.reserve(index)
  budget.charge(24 * index)
  const before = Array.from({ length: index }, (_, i) => holder[i] ?? null)
  return [...before, part, ...holder.slice(inserted ? index : index + 1)]
}

function withoutPart(holder: Parts, step: PathSegment): Parts {
  return isElements(holder)
    ? holder.toSpliced(step as number, 1)
    : new Map([...holder].filter(([name]) => name !== step))
}

type Put = (variant: Variant, steps: readonly PathSegment[], part: Variant, budget: Budget, creates: boolean) => Variant

const set: Put = (variant, steps, part, budget, creates) =>
  edited(variant, { steps, creates, change: (holder, step) => withPart(holder, step, part, budget) }, budget)

const insert: Put = (variant, steps, part, budget) => {
  const change = (holder: Parts, step: PathSegment): Parts => {
    if (!isElements(holder) && holder.has(step as string)) throw duplicateKey(step as string)
    return withPart(holder, step, part, budget, true)
  }
  return edited(variant, { steps, creates: true, change }, budget)
}

const append: Put = (variant, steps, part, budget) => {
  const longer = (array: Variant): Variant => {
    const elements = open(array)
    if (!isElements(elements)) throw pathMismatch()
    budget.reserve(elements.length)
    return new Container([...elements, part], budget)
  }
  if (steps.length === 0) return longer(variant)
  const change = (holder: Parts, step: PathSegment): Parts =>
    withPart(holder, step, longer(isElements(holder) ? holder[step as number] : holder.get(step as string)), budget)
  return edited(variant, { steps, creates: false, change }, budget)
}

function constantFlag(functionName: string, flag: Argument): DataType {
  if (flag.type !== BOOLEAN && flag.type.kind !== 'void') throw wrongType(functionName, 'a BOOLEAN', flag.type)
  if (flag.constant(true) !== undefined) return BOOLEAN
  throw mismatch('NON_FOLDABLE_INPUT', `The last argument of ${functionName} must be a constant.`)
}

/** As in Spark, a bad constant fails even for a row whose variant is NULL. */
function checkConstantPath(path: Argument, fewestSteps: number): void {
  const text = path.constant()
  if (typeof text === 'string') requirePath(text, BAD_PATH, fewestSteps)
}

function putting(put: Put, isTry: boolean): Computed {
  const fewestSteps = put === append ? 0 : 1
  return {
    parameters: [...anything('v', 'path', 'val'), ...(put === set ? [optional('create_if_missing', 'anything')] : [])],
    inOrder: put === set ? namedArguments({ create_if_missing: true }) : undefined,
    returns([variant, path, value, flag], { name }) {
      const { type } = value
      const parameters = [onlyVariant(name, variant.type), onlyText(name, path.type), type]
      if (flag) parameters.push(constantFlag(name, flag))
      if (type.kind !== 'void') requireVariantLike(type, false, type, VARIANT)
      if ([variant, value, flag].every((arg) => arg?.type.kind !== 'void')) checkConstantPath(path, fewestSteps)
      return { parameters, returns: VARIANT }
    },
    nullable: isTry,
    raises: true,
    prepares: [1],
    work: PARSE,
    implement({ parameters, constants, budget }) {
      const stepsOf = preparer(constants[1], (path) => requirePath(path, BAD_PATH, fewestSteps))
      const convert = toVariant(parameters[2], budget)
      return (variant: Variant, path: string, value: never, creates = true) => {
        try {
          return put(variant, stepsOf(path), convert(value), budget, creates) as Value
        } catch (error) {
          if (isTry && error instanceof ExpressionError && error.code.startsWith('VARIANT_')) return null
          throw error
        }
      }
    },
  }
}

function withoutNulls(variant: Variant, inArrays: boolean, opener: Opener, budget: Budget, depth = 0): Variant {
  const shape = opener(variant, depth)
  if (shape instanceof Scalar) return variant
  const strip = (part: Variant): Variant => withoutNulls(part, inArrays, opener, budget, depth + 1)
  const parts = isElements(shape)
    ? [...shape].filter((part) => !inArrays || !isVariantNull(part)).map(strip)
    : new Map([...shape].filter(([, part]) => !isVariantNull(part)).map(([name, part]) => [name, strip(part)]))
  return new Container(parts, budget)
}

export const editingFunctions: FunctionFamily = {
  /** The VARIANT with `val` at the path. What the path lacks is made, unless the constant `create_if_missing` is FALSE. */
  variant_set: putting(set, false),
  /** Like `variant_set`, with NULL where the path meets a part of another kind. */
  try_variant_set: putting(set, true),
  /** The VARIANT with a new field at the path, or with a new element before the one that is there. */
  variant_insert: putting(insert, false),
  /** Like `variant_insert`, with NULL where the field exists or the path meets a part of another kind. */
  try_variant_insert: putting(insert, true),
  /** The VARIANT with `val` at the end of the array at the path. It stays as it is if there is nothing at the path. */
  variant_array_append: putting(append, false),
  /** Like `variant_array_append`, with NULL where the path leads to no array. */
  try_variant_array_append: putting(append, true),
  /** The VARIANT without the parts at these paths, which are taken out one after the other. A NULL path is skipped. */
  variant_delete: {
    parameters: [...anything('v', 'path'), repeated('more', 'anything')],
    returns([variant, ...paths], { name }) {
      const parameters = [onlyVariant(name, variant.type), ...paths.map(({ type }) => onlyText(name, type))]
      return { parameters, returns: VARIANT }
    },
    acceptsNull: true,
    nullable: true,
    raises: true,
    work: PARSE,
    implement({ budget }) {
      const stepsOf = preparer(undefined, (path) => requirePath(path, BAD_PATH, 1))
      const without = (variant: Variant, path: string | null): Variant =>
        variant === null || path === null
          ? variant
          : edited(
              variant,
              { steps: stepsOf(path), creates: false, ignoresMismatch: true, change: withoutPart },
              budget,
            )
      return (variant: Variant, ...paths: (string | null)[]) => paths.reduce(without, variant) as Value
    },
  },
  /** The VARIANT without its null fields at any depth, and without null elements unless the constant `include_arrays` is FALSE. */
  variant_strip_nulls: {
    parameters: [...anything('v'), optional('include_arrays', 'anything')],
    inOrder: namedArguments({ include_arrays: true }),
    returns: ([variant, ...flags], { name }) => ({
      parameters: [onlyVariant(name, variant.type), ...flags.map((flag) => constantFlag(name, flag))],
      returns: VARIANT,
    }),
    raises: true,
    work: PARSE,
    implement:
      ({ budget }) =>
      (variant: Variant, inArrays = true) =>
        walking(budget, (opener) => withoutNulls(variant, inArrays, opener, budget)) as Value,
  },
}
