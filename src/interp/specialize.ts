// The interpreter that users get. It gives the results and errors of evaluate.ts, but its closures are specialized for
// the types and constants, and it allocates nothing for a row.

import { evaluationOrder, type Typed, type TypedOf } from '../language/tree/typed.ts'
import { isCharged, type Linker } from '../link/linker.ts'
import { getOrCreate } from '../runtime/evaluation/memoize.ts'
import { locate } from '../types/errors.ts'
import type { SlotValues, Value } from '../types/value.ts'
import { quickGetter } from './columns.ts'
import { type ColumnSource, chargeCall } from './evaluate.ts'
import { comparison, logical, membership } from './predicates.ts'
import { skippingLogical } from './skipping.ts'

export type Closure<Result = Value> = (row: unknown, slots: SlotValues) => Result

export interface Builder {
  readonly linker: Linker
  readonly zone: string
  readonly columns: ColumnSource
  /** What one evaluation remembers: variables, shared values, and the row for lambdas. Empty between evaluations. */
  readonly cells: unknown[]
  /** The position of the cell for this purpose. */
  cell(purpose: string): number
  /** Where only one result is `wanted`, FALSE and NULL, or TRUE and NULL, need not be told apart. */
  step(node: Typed, wanted?: boolean): Closure
}

export function specialized(root: Typed, linker: Linker, source?: ColumnSource, wanted?: boolean): Closure {
  const zone = linker.settings.timeZone
  const cells: unknown[] = []
  const positions = new Map<string, number>()
  const builder: Builder = {
    linker,
    zone,
    columns: source ?? (({ readers }) => quickGetter(readers, zone)),
    cells,
    cell: (purpose) => getOrCreate(positions, purpose, () => cells.push(undefined) - 1),
    step: (node, result) => stepOf(node, builder, result),
  }
  const run = builder.step(root, wanted)
  return cells.length === 0 ? run : withOwnCells(run, cells)
}

/** A getter or a user's function may run the same tree again, so the cells of the outer evaluation are put aside. */
function withOwnCells(run: Closure, cells: unknown[]): Closure {
  let isRunning = false
  return (row, slots) => {
    const outer = isRunning ? cells.slice() : undefined
    if (outer) cells.fill(undefined)
    isRunning = true
    try {
      return run(row, slots)
    } finally {
      isRunning = outer !== undefined
      for (let i = 0; i < cells.length; i++) cells[i] = outer?.[i]
    }
  }
}

function stepOf(node: Typed, builder: Builder, wanted: boolean | undefined): Closure {
  switch (node.kind) {
    case 'column':
      return builder.columns(node)
    case 'compare':
      return comparison(node, builder)
    case 'in':
      return membership(node, builder)
    case 'and':
    case 'or':
      return builder.linker.budget.isLimited && isCharged(node)
        ? skippingLogical(node, builder, wanted)
        : logical(node, builder)
    default:
      return stepOver(
        node,
        evaluationOrder(node).map((arg, i) => builder.step(arg, wantedOf(node, i, wanted))),
        builder,
      )
  }
}

function wantedOf({ kind, args }: Typed, position: number, wanted: boolean | undefined): boolean | undefined {
  if (kind === 'case') return (position % 2 === 0 && position < args.length - 1) || undefined
  if (kind === 'not' && wanted !== undefined) return !wanted
  return kind === 'let' && position === 1 ? wanted : undefined
}

function stepOver(node: Typed, args: readonly Closure[], { linker, cells, cell }: Builder): Closure {
  const [first, second] = args
  switch (node.kind) {
    case 'constant': {
      const { value } = node
      return () => value
    }
    case 'slot':
    case 'live': {
      const list = node.kind === 'live' ? linker.liveListOf(node) : undefined
      const { id } = node
      return (_, slots) => (list ?? slots[id]) as Value
    }
    case 'variable': {
      const at = cell(`variable ${node.id}`)
      return () => cells[at] as Value
    }
    case 'let': {
      const at = cell(`variable ${node.id}`)
      return (row, slots) => {
        cells[at] = first(row, slots)
        return second(row, slots)
      }
    }
    case 'lambda': {
      const [rowAt, slotsAt] = [cell('row'), cell('slots')]
      const variables = node.ids.map((id) => cell(`variable ${id}`))
      const lambda = (...values: Value[]): Value => {
        for (let i = 0; i < variables.length; i++) cells[variables[i]] = values[i]
        return first(cells[rowAt], cells[slotsAt] as SlotValues)
      }
      return (row, slots) => {
        cells[rowAt] = row
        cells[slotsAt] = slots
        return lambda as never
      }
    }
    case 'shared': {
      const at = cell(`shared ${node.id}`)
      return (row, slots) => {
        if (cells[at] === undefined) cells[at] = first(row, slots)
        return cells[at] as Value
      }
    }
    case 'call':
      return call(node, args, linker)
    case 'not':
      return (row, slots) => {
        const value = first(row, slots)
        return value === null ? null : value === false
      }
    case 'isNull':
      return (row, slots) => first(row, slots) === null
    case 'case':
      return (row, slots) => {
        let i = 0
        for (; i < args.length - 1; i += 2) if (args[i](row, slots) === true) return args[i + 1](row, slots)
        return args[i](row, slots)
      }
    case 'coalesce':
      return (row, slots) => {
        let value: Value = null
        for (let i = 0; i < args.length && value === null; i++) value = args[i](row, slots)
        return value
      }
    default:
      throw new Error(`A node of kind ${node.kind} stands where it has no value`)
  }
}

/** `args` are in the order in which they run. Only a call with more than three needs an array. */
function call({ operation, span }: TypedOf<'call'>, args: readonly Closure[], linker: Linker): Closure {
  const { preparedIn, acceptsNull, rightFirst, raises, charge } = operation
  const [first, second, third] = args
  if (operation.keepsValue && !operation.isMetered && !charge) return first
  const linked = linker.implementationOf(operation)
  const count = args.length
  const needsArray = count > (rightFirst ? 2 : 3)
  return (row, slots) => {
    const a = count > 0 ? first(row, slots) : undefined
    if (a === null && !acceptsNull) return null
    const b = count > 1 ? second(row, slots) : undefined
    if (b === null && !acceptsNull) return null
    const c = count > 2 ? third(row, slots) : undefined
    if (c === null && !acceptsNull) return null
    const all = needsArray ? [a, b, c] : undefined
    for (let i = 3; all && i < count; i++) {
      all.push(args[i](row, slots))
      if (all[i] === null && !acceptsNull) return null
    }
    const run = (preparedIn === undefined ? linked : slots[preparedIn]) as (...values: unknown[]) => Value
    if (charge) chargeCall(charge, all ?? [a, b, c], linker.budget, span)
    try {
      if (all) return run(...(rightFirst ? all.reverse() : all))
      if (count === 2) return rightFirst ? run(b, a) : run(a, b)
      return count === 1 ? run(a) : count === 3 ? run(a, b, c) : run()
    } catch (error) {
      throw raises ? locate(error, span) : error
    }
  }
}
