// `bind` in a module that is built ahead of time. Each term with parameters was analyzed for several kinds of values,
// and has a variant for each. `bind` asks of its values what the analyzer asked, and so finds the variants to run.

import { invalidOption, isObject } from '../../../compiler/options/checks.ts'
import type { Method } from '../../../compiler/row-methods.ts'
import type { Params } from '../../../language/parameters/arguments.ts'
import { describeValue } from '../../../runtime/values/js-values.ts'
import { ExpressionError, type Span } from '../../../types/errors.ts'
import type { Value } from '../../../types/value.ts'
import type { Given } from './parameter-values.ts'

/** Where in `params` a value is. */
export interface Source {
  /** With its path, as in `user.id`. */
  readonly name: string
  /** Its key in `params`. */
  readonly key: string
  readonly span: Span | undefined
  readonly pick: ((given: unknown) => unknown) | undefined
}

/** Parameter number `i` has slot number `i`. */
export interface Parameter extends Source {
  /** What it joins, if it is one list for several parameters. */
  readonly parts: readonly Source[] | undefined
  readonly read: (value: unknown) => Given | undefined
  /** For the message that refuses a value. */
  readonly takes: string
}

/** What the analyzer learnt of a parameter. Of a list, it is whether the call gives true for each item. */
export interface Check {
  readonly parameter: number
  readonly call: (value: Value, ...details: unknown[]) => unknown
  readonly details: readonly unknown[]
  readonly answer: unknown
}

/** Fills another slot from a parameter's. Only a list has a `cast` or a `toSet`. */
export interface Fill {
  readonly slot: number
  readonly parameter: number
  readonly cast?: ((value: Value) => Value) | undefined
  readonly toSet?: ((list: Value[]) => unknown) | undefined
}

export interface Case {
  readonly checks: readonly Check[]
  readonly variant: number
  readonly fills: readonly Fill[]
}

export interface Term {
  readonly parameters: readonly number[]
  /** Where the number of its variant goes. */
  readonly slot: number
  /** By the shapes of its parameters. */
  readonly cases: Readonly<Record<string, readonly Case[]>>
  /** For a term with too many parameters to have a case for each mixture of their shapes. */
  readonly widenedKey?: ((values: readonly Given[]) => string) | undefined
}

export interface Binding {
  readonly parameters: readonly Parameter[]
  readonly terms: readonly Term[]
  /** The names of the parameters that got their values when the module was built. */
  readonly fixed: readonly string[]
  readonly slotCount: number
}

type Methods = Readonly<Record<'test' | 'filter' | 'count' | 'evaluate', Method<unknown>>>

export function binder(binding: Binding, { test, filter, count, evaluate }: Methods): (params?: Params) => object {
  return (params = {}) => {
    const slots = slotsFor(params, binding)
    return {
      test: (row: unknown) => test(row, slots),
      filter: (rows: unknown) => filter(rows, slots),
      count: (rows: unknown) => count(rows, slots),
      evaluate: (row: unknown) => evaluate(row, slots),
    }
  }
}

function slotsFor(params: Params, { parameters, terms, fixed, slotCount }: Binding): unknown[] {
  if (!isObject(params)) throw invalidOption(`\`params\` must be an object, not ${describeValue(params)}.`)
  for (const name of fixed) {
    if (Object.hasOwn(params, name)) throw refusal(`The parameter :${name} got its value when the module was built.`)
  }
  const slots = new Array(slotCount).fill(null)
  // The memory of functions such as `rand`.
  slots[parameters.length] = []
  const values = parameters.map((parameter, i) => {
    const given = parameter.read(parameter.parts?.map((part) => givenFor(part, params)) ?? givenFor(parameter, params))
    if (!given) throw unfit([parameter], params)
    slots[i] = given.held
    return given
  })
  const fits = ({ checks }: Case): boolean => checks.every((check) => passes(check, slots[check.parameter]))
  for (const term of terms) {
    const own = term.parameters
    const key = own.length === 1 ? values[own[0]].shape : own.map((i) => values[i].shape).join()
    const found =
      term.cases[key]?.find(fits) ?? term.cases[term.widenedKey?.(own.map((i) => values[i])) ?? key]?.find(fits)
    if (!found) {
      const involved = term.parameters.map((i) => parameters[i])
      throw unfit(involved, params)
    }
    slots[term.slot] = found.variant
    for (const { slot, parameter, cast, toSet } of found.fills) {
      const held = cast ? slots[parameter].map((value: Value) => cast(value)) : slots[parameter]
      slots[slot] = toSet ? toSet(held) : held
    }
  }
  return slots
}

function givenFor({ key, span, pick }: Source, params: Params): unknown {
  const value = Object.hasOwn(params, key) ? params[key] : undefined
  if (value !== undefined) return pick ? pick(value) : value
  throw new ExpressionError('UNBOUND_SQL_PARAMETER', `The parameter :${key} has no value in \`params\`.`, span)
}

function passes({ call, details, answer }: Check, held: Value): boolean {
  return answer === (Array.isArray(held) ? held.every((item) => call(item, ...details)) : call(held, ...details))
}

function unfit(parameters: readonly Parameter[], params: Params): ExpressionError {
  const given = parameters
    .flatMap((parameter) => parameter.parts ?? parameter)
    .map((source) => `${describeValue(givenFor(source, params))} as :${source.name}`)
    .join(' with ')
  const taken = parameters.map(({ name, takes }) => `${takes} as :${name}`).join(', and ')
  return refusal(
    `The module has no code for ${given}. It was built for ${taken}. To take other types, build it with a CAST around the parameter.`,
    parameters[0].span,
  )
}

function refusal(reason: string, span?: Span): ExpressionError {
  return new ExpressionError('UNSUPPORTED_FEATURE.PARAMETER_VALUE', reason, span)
}
