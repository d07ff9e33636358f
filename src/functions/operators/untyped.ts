// Under `lenient`, these stand for an operand of a comparison or IN, whose values have no schema and so may clash.

import { ordering } from '../../runtime/values/ordering.ts'
import { untypedOrder } from '../../runtime/values/untyped.ts'
import { ANY } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Behaviour, CallSite } from '../behaviour.ts'
import { COMPARE, SEEK } from '../work.ts'

function orderOf({ returns, settings: { timeZone } }: CallSite): (a: Value, b: Value) => number | undefined {
  return returns === ANY ? (a, b) => untypedOrder(a, b, timeZone) : ordering(returns, timeZone).compare
}

/** value, other: the value, or NULL if the two cannot be compared. */
const ifComparable: Behaviour = {
  nullable: true,
  acceptsNull: true,
  work: COMPARE,
  buildsNothing: true,
  implement(call) {
    const order = orderOf(call)
    return (value: Value, other: Value) => {
      if (value === null || other === null || (typeof value === typeof other && typeof value !== 'object')) return value
      return order(other, value) === undefined ? null : value
    }
  },
}

/** list, sought: the item that decides IN. That is an equal one, else NULL if one cannot be compared, else the first. */
const decidingItem: Behaviour = {
  nullable: true,
  work: SEEK,
  buildsNothing: true,
  implement(call) {
    const order = orderOf(call)
    return (list: readonly Value[], sought: Value) => {
      const orders = list.map((item) => order(sought, item))
      return list[orders.indexOf(0)] ?? (orders.includes(undefined) ? null : list[0])
    }
  },
}

export const untypedOperators = { ifComparable, decidingItem }
