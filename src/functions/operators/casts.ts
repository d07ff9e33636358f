import { identity } from '../../runtime/cast/conversion.ts'
import { type CastPlan, planCast } from '../../runtime/cast/plan.ts'
import { rowConverter } from '../../runtime/values/row-values.ts'
import { isUntyped, untypedCast, untypedConverter } from '../../runtime/values/untyped.ts'
import type { CastMode } from '../../types/castable.ts'
import { isUntypedVsText } from '../../types/coercion.ts'
import { containsType, isDatetime, isIntegral, isIntervalOrTime, isNumeric, typeSql } from '../../types/data-type.ts'
import type { Behaviour, CallSite } from '../behaviour.ts'
import { keepsOrderOfTime } from '../clocks.ts'
import { casting, FIXED } from '../work.ts'

export interface CastDetail {
  readonly mode: CastMode
  /** The user wrote it, which counts when collations meet. Otherwise the analyzer added it. */
  readonly isWritten: boolean
}

function planOf({ parameters: [from], returns, detail, settings }: CallSite<CastDetail>): CastPlan {
  if (!isUntyped(from)) return planCast(from, returns, detail.mode, settings.timeZone)
  return { run: untypedCast(from, returns, detail.mode, settings), raises: true, nullable: true }
}

const cast: Behaviour<CastDetail> = {
  label: ({ detail, returns }) => `${detail.mode === 'try' ? 'try_cast' : 'cast'}: ${typeSql(returns)}`,
  work: casting,
  implement: (call) => planOf(call).run,
  raises: (call) => planOf(call).raises,
  nullable: (call) => planOf(call).nullable,
  keepsValue: (call) => planOf(call).run === identity,

  keepsOrder(call) {
    const { parameters, returns, detail } = call
    if (detail.mode === 'try') return false
    if (isIntervalOrTime(returns)) return parameters[0].kind === returns.kind
    // A cast to an integer that cannot raise wraps around, and NaN becomes 0.
    if (isNumeric(parameters[0]) && isNumeric(returns)) return !isIntegral(returns) || planOf(call).raises
    return isDatetime(returns) && keepsOrderOfTime(call)
  },

  claim({ call, own }) {
    if (!call.detail.isWritten) return undefined
    return own(containsType(call.parameters[0], ({ kind }) => kind === 'string') ? 'implicit' : 'default')
  },
}

/** A cast in which a TIME becomes a timestamp. */
const castOnToday: Behaviour<CastDetail> = {
  label: cast.label,
  readsClock: true,
  nullable: cast.nullable,
  work: casting,
  implement(call) {
    const { parameters, returns, detail, settings, clock } = call
    if (isUntyped(parameters[0])) return planOf(call).run
    return planCast(parameters[0], returns, detail.mode, settings.timeZone, () => clock.now()).run
  },
}

/** Gives a value that has no schema the type that its use asks for, as a row's value would get it. */
const readAs: Behaviour<CastMode> = {
  raises: true,
  // Empty text is NULL in a column that is not text.
  nullable: true,
  work: casting,
  implement: ({ parameters: [from], returns, detail, settings }) =>
    isUntypedVsText(returns)
      ? rowConverter('A column without a schema', returns, settings.timeZone, settings.lenient)
      : untypedConverter(from, returns, detail, settings),
}

/** Changes nothing, but keeps the analyzer from taking its argument for a literal or a column. */
const unchanged: Behaviour = { keepsValue: true, work: FIXED, implement: () => identity }

const collate: Behaviour = { ...unchanged, claim: ({ own }) => own('explicit') }

export const castOperators = { cast, castOnToday, readAs, unchanged, collate }
