// What a worker thread is told when it starts.

import type { Options } from '../compiler/options/options.ts'
import type { LineOptions } from '../features/json-lines/line-filter.ts'
import { Decimal } from '../runtime/numbers/decimal.ts'

export interface Task {
  /** Threads share their open files. */
  readonly descriptor: number
  readonly sql: string
  readonly options: Options
  readonly lineOptions: LineOptions
}

// A Decimal would lose its class on the way. It travels as a Map, which no parameter from a command line holds.

export function packed(task: Task): unknown {
  return withLeaves(task, (leaf) => (leaf instanceof Decimal ? new Map([[leaf.unscaled, leaf.scale]]) : leaf))
}

export function unpacked(data: unknown): Task {
  return withLeaves(data, (leaf) =>
    leaf instanceof Map ? new Decimal(...([...leaf][0] as [bigint, number])) : leaf,
  ) as Task
}

function withLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => withLeaves(item, change))
  if (typeof value !== 'object' || value === null || value instanceof Decimal || value instanceof Map)
    return change(value)
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withLeaves(item, change)]))
}
