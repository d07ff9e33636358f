import type { Typed } from '../../language/tree/typed.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { BOOLEAN, DOUBLE, FLOAT, INT, typeSql } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Forms } from '../forms.ts'
import { anything, mismatch, ordered, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { SCAN } from '../work.ts'

/** Unlike CASE, `if` takes an untyped NULL as its condition, and checks that before its results. */
export function conditionOfIf(condition: Typed, forms: Forms): Typed {
  if (['boolean', 'void', 'any'].includes(condition.type.kind)) return forms.coerce(condition, BOOLEAN)
  throw wrongType(forms.name, 'BOOLEAN', condition.type, condition.span)
}

function nullIf(subject: Typed, other: Typed, forms: Forms): Typed {
  return forms.once(subject, (value) =>
    forms.caseWhen([forms.compare('=', value, other), forms.constant(value.type, null), value]),
  )
}

function extreme(name: string, direction: 1 | -1): Computed {
  return {
    parameters: [...anything('a', 'b'), { name: 'more', type: 'anything', repeats: true }],
    returns(args, { comparableType }) {
      const type = comparableType(args)
      const names = [...new Set(args.map((arg) => typeSql(arg.type)))].slice(0, 5).join(', ')
      if (!type) throw mismatch('DATA_DIFF_TYPES', `${name} needs one type, but ${names} have none in common.`)
      ordered(name, type)
      return { parameters: args.map(() => type), returns: type }
    },
    acceptsNull: true,
    nullable: true,
    raises: ({ returns }) => isUntyped(returns),
    work: SCAN,
    implement({ returns, parameters, settings }) {
      const { compare } = ordering(returns, settings.timeZone)
      const better = (best: Value, next: Value): Value =>
        best === null || (next !== null && direction * compare(next, best) > 0) ? next : best
      return parameters.length === 2 ? better : (...values: Value[]) => values.reduce(better)
    },
  }
}

export const conditionalFunctions: FunctionFamily = {
  /** `ifTrue` if the condition is TRUE, else `otherwise`. Only that one is evaluated. */
  if: {
    parameters: anything('condition', 'ifTrue', 'otherwise'),
    expand: ([condition, ...results], forms) => forms.caseWhen([conditionOfIf(condition, forms), ...results]),
  },
  /** The first argument that is not NULL. Later ones are not evaluated. */
  coalesce: {
    parameters: [...anything('expr'), { name: 'more', type: 'anything', repeats: true }],
    expand: (args, forms) => forms.coalesce(args),
  },
  /** `expr`, or `fallback` if that is NULL. */
  nvl: { aliases: ['ifnull'], parameters: anything('expr', 'fallback'), expand: (args, forms) => forms.coalesce(args) },
  /** `ifPresent` if `expr` is not NULL, else `ifNull`. */
  nvl2: {
    parameters: anything('expr', 'ifPresent', 'ifNull'),
    expand: ([value, ...results], forms) => forms.caseWhen([forms.not(forms.isNull(value)), ...results]),
  },
  /** NULL if `expr` equals `other`, else `expr`. */
  nullif: { parameters: anything('expr', 'other'), expand: ([value, other], forms) => nullIf(value, other, forms) },
  /** NULL if the value equals 0, else the value. */
  nullifzero: {
    parameters: anything('expr'),
    expand: ([value], forms) => nullIf(value, forms.constant(INT, 0), forms),
  },
  /** 0 if the value is NULL, else the value. */
  zeroifnull: {
    parameters: anything('expr'),
    expand: ([value], forms) => forms.coalesce([value, forms.constant(INT, 0)]),
  },
  /** `expr`, or `fallback` if that is NaN. */
  nanvl: {
    parameters: anything('expr', 'fallback'),
    expand([subject, fallback], forms) {
      const type = subject.type === FLOAT && (fallback.type === FLOAT || fallback.type.kind === 'void') ? FLOAT : DOUBLE
      return forms.once(forms.coerce(subject, type), (value) =>
        forms.caseWhen([forms.call('isnan', value), forms.coerce(fallback, type), value]),
      )
    },
  },
  /** The greatest argument that is not NULL. */
  greatest: extreme('greatest', 1),
  /** The least argument that is not NULL. */
  least: extreme('least', -1),
}
