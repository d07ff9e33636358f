import { checked, OBJECT, TEXT } from '../../compiler/options/checks.ts'
import type { Options } from '../../compiler/options/options.ts'
import { Arguments, type Params } from '../../language/parameters/arguments.ts'
import type { ParameterSource } from '../../language/tree/normalize.ts'
import { fillWritten } from '../../link/fill-slots.ts'

/** Options for one rule, over those of its set. */
export type RuleOptions = Pick<Options, 'params' | 'timeZone'>

/** A rule as the caller gave it. */
export interface Definition<Id = unknown> {
  readonly id: Id
  readonly expression: unknown
  readonly parameters: ParameterSource
  readonly timeZone: string | undefined
}

export function definitionOf<Id>(
  id: Id,
  expression: unknown,
  options: RuleOptions | undefined,
  shared: Arguments,
): Definition<Id> {
  if (options === undefined) return { id, expression, parameters: shared, timeZone: undefined }
  const { params, timeZone } = checked(options, { params: OBJECT, timeZone: TEXT })
  return { id, expression, parameters: params ? overriding(params, shared) : shared, timeZone }
}

/** A rule's own parameters become literals, so they are indexed as if the rule had spelled them out. */
function overriding(params: Params, shared: Arguments): ParameterSource {
  const copy = { ...params }
  const own = new Arguments(copy, shared)
  return {
    read: (use) =>
      Object.hasOwn(copy, use.node.name)
        ? own.read(use).map((item) => fillWritten(item, own.values))
        : shared.read(use),
  }
}
