import { STRING, VOID } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { anything, optional, typedAs } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { SCAN } from '../work.ts'
import { conditionOfIf } from './conditionals.ts'

const raise: Computed = {
  parameters: typedAs(STRING, 'message'),
  returns: VOID,
  acceptsNull: true,
  nullable: true,
  raises: true,
  work: SCAN,
  implement: () => (message: string | null) => {
    throw new ExpressionError('USER_RAISED_EXCEPTION', String(message))
  },
}

export const errorFunctions: FunctionFamily = {
  /** Fails with the code `USER_RAISED_EXCEPTION`, and the message as the error's `reason`. */
  raise_error: raise,
  /** NULL if the condition is TRUE. Otherwise it fails as `raise_error` does. */
  assert_true: {
    parameters: [...anything('condition'), optional('message', STRING)],
    parts: { raise },
    expand: ([condition, message], forms) =>
      forms.caseWhen([
        conditionOfIf(condition, forms),
        forms.constant(VOID, null),
        forms.call(raise, message ?? forms.constant(STRING, 'The condition is not true.')),
      ]),
  },
}
