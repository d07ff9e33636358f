// The sets for the lists that a built module's `bind` is given.

import { LazySet, setKind } from '../../../runtime/sets/lazy-set.ts'
import { THRESHOLDS } from '../../../runtime/sets/thresholds.ts'
import type { ValueSet } from '../../../runtime/sets/value-set.ts'
import type { DataType } from '../../../types/data-type.ts'
import type { Value } from '../../../types/value.ts'

interface Members {
  has(value: Value): boolean
}

/** For a type whose values are equal exactly when a `Set` holds them so. */
export function toPlainSet(list: Value[]): Members {
  return list.length <= THRESHOLDS.boundScan ? new ShortList(list) : new Set(list)
}

class ShortList {
  private readonly list: Value[]

  constructor(list: Value[]) {
    this.list = list
  }

  has(value: Value): boolean {
    return this.list.includes(value)
  }
}

export function toLazySet(
  type: DataType,
  zone: string,
  build: (type: DataType, values: never, zone: string) => ValueSet,
): (list: Value[]) => Members {
  const kind = setKind(type, zone, (list) => build(type, list as never, zone))
  return (list) => new LazySet(list, kind)
}
