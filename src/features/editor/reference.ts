import { DESCRIPTIONS } from './descriptions.ts'

/** One built-in function, under one of its names. */
export interface FunctionDescription {
  readonly name: string
  /** Such as `round(expr, [scale INT])`, where `[x]` is optional and `x...` repeats. */
  readonly signature: string
  /** One line, with code in backticks. */
  readonly description: string
}

/** Every built-in function, in the order of the names. */
export const functionReference: readonly FunctionDescription[] = /* @__PURE__ */ described()

function described(): readonly FunctionDescription[] {
  const all = DESCRIPTIONS.flatMap(([names, parameters, description]) =>
    names.split(' ').map((name) => Object.freeze({ name, signature: `${name}(${parameters})`, description })),
  )
  return Object.freeze(all.sort((a, b) => (a.name < b.name ? -1 : 1)))
}
