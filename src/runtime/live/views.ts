import type { CastMode } from '../../types/castable.ts'
import { sameStructure, typeKey, UNTYPED_VS_TEXT } from '../../types/coercion.ts'
import { type DataType, isFloating } from '../../types/data-type.ts'
import { identity, planCast } from '../cast/plan.ts'
import { isHeldAsInt64 } from '../sets/changing/changing-set.ts'
import { CastView } from './cast-view.ts'
import type { LiveMembers, View } from './members.ts'
import { UntypedTextView } from './untyped-text-view.ts'

export interface Viewer {
  viewOf(members: LiveMembers): View
  /** The cast of some member may raise an error. */
  readonly mayRaise: boolean
}

/** How a live set of one type gets its view in another. Undefined if its own index finds values of that type. */
export function viewerOf(from: DataType, to: DataType, mode: CastMode, timeZone: string): Viewer | undefined {
  if (to === UNTYPED_VS_TEXT) {
    return { viewOf: (members) => members.view(typeKey(to), () => new UntypedTextView(members)), mayRaise: false }
  }
  if (sameStructure(from, to)) return undefined
  const { run, raises } = planCast(from, to, mode, timeZone)
  if (run === identity && (isHeldAsInt64(from) || isFloating(from))) return undefined
  const key = `${typeKey(to)} ${mode} ${timeZone}`
  return { viewOf: (members) => members.view(key, () => new CastView(members, to, run)), mayRaise: raises }
}
