import type { Typed } from '../../language/tree/typed.ts'
import { DATE, INT, isInt32 } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Behaviour } from '../behaviour.ts'
import type { Forms } from '../forms.ts'
import { momentOperators } from '../operators/moments.ts'
import { anything, integers, typedAs, wrongType } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'

function daysLater(operator: Behaviour): Expanded {
  const moved: Computed = { ...operator, parameters: [...typedAs(DATE, 'date'), ...integers('days')], returns: DATE }
  return {
    parameters: anything('date', 'days'),
    parts: { moved },
    expand: ([date, days], forms) => forms.call(moved, date, dayCount(days, forms)),
  }
}

/** Without ANSI mode, the only string that passes for a number of days is a constant that is one. */
function dayCount(days: Typed, forms: Forms): Typed {
  const { type } = days
  if (isInt32(type) || ['void', 'any', 'number'].includes(type.kind)) return days
  if (type.kind === 'string' && forms.settings.ansi) return days
  const text = type.kind === 'string' ? forms.valueOf(days) : undefined
  if (text === undefined) throw wrongType(forms.name, 'an INT', type)
  // Spark reads a NULL there as no days.
  if (text === null) return forms.constant(INT, 0)
  const count = forms.cast(days, INT, true)
  if (forms.valueOf(count) !== null) return count
  throw new ExpressionError('SECOND_FUNCTION_ARGUMENT_NOT_INTEGER', `${forms.name} takes a whole number of days.`)
}

export const dayFunctions: FunctionFamily = {
  /** The date so many days later. */
  date_add: { ...daysLater(momentOperators.addDays), aliases: ['dateadd'] },
  /** The date so many days earlier. */
  date_sub: daysLater(momentOperators.subtractDays),
}
