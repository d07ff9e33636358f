import { checked, invalidOption } from '../compiler/options/checks.ts'
import { OPTION_CHECKS, type Options } from '../compiler/options/options.ts'
import { compileModule, type ModuleOptions } from '../features/modules/module.ts'
import { type BuiltModule, sourceOf } from '../features/modules/source.ts'
import type { Expression } from '../language/stored/form.ts'
import { compiling } from './compiling.ts'

/**
 * An ES module for one expression, which imports nothing and generates no code. It exports `test`, `filter`, `count` and
 * `evaluate`, or `bind` if a parameter has no value in `params`.
 *
 * @example
 * const { code } = toModule("origin IN ('SFO', 'LAX') AND delay > 15", { schema: 'origin STRING, delay INT' })
 */
export function toModule(expression: Expression, options: ModuleOptions = {}): BuiltModule {
  const given = checked<Options>(options, OPTION_CHECKS)
  for (const name of ['functions', 'regexEngine', 'clock']) {
    if (name in given) throw invalidOption(`A module cannot hold your code, so it takes no \`${name}\`.`)
  }
  return sourceOf(compileModule(expression, given, compiling()))
}
