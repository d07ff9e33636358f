import { checked } from '../compiler/options/checks.ts'
import { type ByName, type Inferred, OPTION_CHECKS, type Options } from '../compiler/options/options.ts'
import { setupOf } from '../compiler/options/setup.ts'
import { type Completions, completionsAt } from '../features/editor/complete.ts'
import { textArgument } from '../language/builder/column.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { ExpressionError } from '../types/errors.ts'
import { withinStack } from '../types/limits.ts'
import { interpreting } from './interpreting.ts'

/**
 * What may be written at an offset in the text of a filter, for any editor. It takes the options of `compile`, and never
 * throws for unfinished text.
 *
 * @example
 * complete('ori', 3, { schema: 'origin STRING' }).items[0] // { label: 'origin', kind: 'column', apply: 'origin', ... }
 */
export function complete<const Args extends ByName = ByName, Tables extends ByName = ByName>(
  text: string,
  offset: number,
  options: Inferred<Options, Args, Tables> = {},
): Completions {
  const { length } = textArgument(text, 'The text to complete')
  if (!Number.isInteger(offset) || offset < 0 || offset > length) {
    throw new ExpressionError(
      'INVALID_ARGUMENT',
      `The offset must be from 0 to ${length}, not ${describeValue(offset)}.`,
    )
  }
  const given: Options = checked(options, OPTION_CHECKS)
  const { environment } = withinStack(given.limits, () => setupOf(given, interpreting))
  if (length > environment.linker.settings.limits.textLength) return { from: offset, to: offset, items: [] }
  return completionsAt(text, offset, given.params ?? {}, environment)
}
