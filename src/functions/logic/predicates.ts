import { BOOLEAN, DOUBLE, FLOAT } from '../../types/data-type.ts'
import { anything } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { FIXED } from '../work.ts'

const isNaNTest: Computed = {
  parameters: anything('expr'),
  returns: BOOLEAN,
  acceptsNull: true,
  work: FIXED,
  implement: () => Number.isNaN,
}

export const predicateFunctions: FunctionFamily = {
  /** Whether the value is NULL. */
  isnull: { parameters: anything('expr'), expand: ([value], forms) => forms.isNull(value) },
  /** Whether the value is not NULL. */
  isnotnull: { parameters: anything('expr'), expand: ([value], forms) => forms.not(forms.isNull(value)) },
  /** Whether the number is NaN. FALSE for NULL. */
  isnan: {
    parameters: anything('expr'),
    parts: { isNaNTest },
    expand: ([value], forms) => forms.call(isNaNTest, value.type === FLOAT ? value : forms.coerce(value, DOUBLE)),
  },
  /** `a <=> b`: like `=`, but NULL equals NULL and the result is never NULL. */
  equal_null: { parameters: anything('a', 'b'), expand: ([a, b], forms) => forms.compare('<=>', a, b) },
  /** `expr BETWEEN low AND high`. */
  between: {
    parameters: anything('expr', 'low', 'high'),
    expand: ([value, low, high], forms) => forms.between(value, low, high),
  },
  /** `expr IN (item, ...)`. */
  in: {
    parameters: [...anything('expr'), { name: 'item', type: 'anything', repeats: true }],
    expand: (args, forms) => forms.inList(args),
  },
  /** `a AND b`. */
  and: { parameters: anything('a', 'b'), expand: (args, forms) => forms.logical('and', args) },
  /** `a OR b`. */
  or: { parameters: anything('a', 'b'), expand: (args, forms) => forms.logical('or', args) },
  /** `NOT expr`. */
  not: { parameters: anything('expr'), expand: ([value], forms) => forms.not(value) },
}
