import type { Typed } from '../../language/tree/typed.ts'
import { TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts'
import type { Forms } from '../forms.ts'

/** For an argument that may be either kind of timestamp. */
export function asTimestamp(node: Typed, forms: Forms): Typed {
  return node.type === TIMESTAMP_NTZ ? node : forms.coerce(node, TIMESTAMP)
}
