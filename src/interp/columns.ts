import { columnGetter, rareStepOf, stepOf } from '../language/tree/paths.ts'
import type { Reader } from '../language/tree/typed.ts'
import { narrowLong } from '../runtime/numbers/whole.ts'
import { refusingDottedKeys } from '../runtime/values/dotted-keys.ts'
import { isBuiltInName, isPlainRecord, readCell, readPart } from '../runtime/values/rows.ts'
import { ANY } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import { INHERITED, interned, propertyReader } from './properties.ts'

type Getter = (holder: unknown) => Value

/** Answers as `columnGetter` does, but takes a usual value straight from its property. */
export function quickGetter(readers: readonly Reader[], zone: string): Getter {
  if (readers.some(({ name, index }) => index !== undefined || isBuiltInName(name))) return columnGetter(readers, zone)
  const follow = readers
    .map((_, depth) => stepGetter(readers, depth, zone))
    .reduce((holderOf, partOf) => (row) => {
      const holder = holderOf(row)
      return holder === null ? null : partOf(holder)
    })
  return refusingDottedKeys(follow, readers)
}

function stepGetter(readers: readonly Reader[], depth: number, zone: string): Getter {
  const reader = readers[depth]
  const name = interned(reader.name)
  const read = propertyReader(name)
  const step = stepOf(reader, zone)
  const rare = rareStepOf(readers, depth, step)
  const isField = depth > 0
  const readCarefully = isField ? readPart : readCell
  const careful = (holder: object): Value => step(readCarefully(holder, name, reader.isLenient ?? false))

  const takesRecords = reader.takes === 'holder'
  const type = takesRecords ? undefined : reader.type
  const kind = type?.kind
  const takesText = kind === 'string' || type === ANY
  const takesNumbers = kind === 'double' || kind === 'number' || type === ANY
  const takesBooleans = kind === 'boolean' || type === ANY
  const takesLongs = kind === 'bigint' || kind === 'number'
  const wholeLimit = kind === 'int' ? 2 ** 31 : kind === 'bigint' ? 2 ** 53 : 0
  return (holder) => {
    const held = isField && Array.isArray(holder) ? INHERITED : read(holder as never, name)
    if (typeof held === 'number') {
      if (takesNumbers) return held
      // `|| 0` turns -0 into 0.
      if (Number.isInteger(held) && Math.abs(held) < wholeLimit) return held || 0
    } else if (typeof held === 'bigint' && takesLongs) {
      const narrow = narrowLong(held)
      if (!Number.isNaN(narrow)) return Number.isSafeInteger(narrow) ? narrow : held
    } else if (takesRecords && isPlainRecord(held)) return held as Value
    else if (typeof held === 'string' ? takesText : typeof held === 'boolean' && takesBooleans) return held as Value
    return held === INHERITED ? careful(holder as object) : rare(held, holder as object)
  }
}
