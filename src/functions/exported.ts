import type { FunctionFamily, FunctionSpec } from './spec.ts'

/**
 * A function from one of the families of `scheelite/core`, for the `functions` option. It fits wherever a
 * `UserFunction` does, but has nothing to read or call.
 */
export interface BuiltInFunction {
  readonly args: never
  readonly returns: never
  readonly call: never
}

export type Family = Readonly<Record<string, BuiltInFunction>>

/** Users get empty handles, so that the shape of an entry never becomes a promise. */
const handles = new WeakMap<object, readonly [name: string, spec: FunctionSpec]>()

export function exported(family: FunctionFamily): Family {
  const functions: Record<string, BuiltInFunction> = {}
  for (const [name, spec] of Object.entries(family)) {
    const handle = Object.freeze({}) as BuiltInFunction
    handles.set(handle, [name, spec])
    for (const each of [name, ...(spec.aliases ?? [])]) functions[each] = handle
  }
  return Object.freeze(functions)
}

/** Undefined for anything but a function of an exported family. */
export function builtInBehind(handle: unknown): readonly [name: string, spec: FunctionSpec] | undefined {
  return handles.get(handle as object)
}
