import type { Typed } from '../../expr/typed.ts'
import { timeZone, UTC, type Zone } from '../../runtime/datetime/zone.ts'
import { type DataType, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts'
import type { CallSite } from '../behaviour.ts'
import type { Forms } from '../forms.ts'

/** The zone whose clocks a value of this type is read on. */
export function zoneOf({ settings }: CallSite, type: DataType = TIMESTAMP): Zone {
  return type === TIMESTAMP_NTZ ? UTC : timeZone(settings.timeZone)
}

/** For an argument that may be either kind of timestamp. */
export function asTimestamp(node: Typed, forms: Forms): Typed {
  return node.type === TIMESTAMP_NTZ ? node : forms.coerce(node, TIMESTAMP)
}
