import { type ComparisonOperator, NO_ARGS } from '../language/tree/expr.ts'
import type { Charge } from '../language/tree/operation.ts'
import { columnGetter } from '../language/tree/paths.ts'
import type { Typed, TypedOf } from '../language/tree/typed.ts'
import type { Linker } from '../link/linker.ts'
import type { Budget } from '../runtime/evaluation/budget.ts'
import type { ValueSet } from '../runtime/sets/value-set.ts'
import { ordering } from '../runtime/values/ordering.ts'
import { locate, type Span } from '../types/errors.ts'
import type { Implementation, SlotValues, Value, ValueList } from '../types/value.ts'

/** One evaluation's state. */
interface Frame {
  readonly row: unknown
  readonly slots: SlotValues
  readonly variables: Value[]
  readonly shared: (Value | undefined)[]
}

interface Setup {
  readonly linker: Linker
  readonly timeZone: string
  readonly columns: ColumnSource
  readonly watch: Watch | undefined
}

type Closure = (frame: Frame) => Value

const HOLDS: Record<ComparisonOperator, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '<=>': (order) => order === 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
}

/** How a column is read from a row, whatever form the row has. */
export type ColumnSource = (column: TypedOf<'column'>) => (row: unknown) => Value

/** Is called with the value of each node that runs. */
type Watch = (node: Typed, value: Value) => unknown

/** Evaluates a tree in the plainest way. Each node becomes a closure once, so that no row looks a type up. */
export function evaluator(
  root: Typed,
  linker: Linker,
  source?: ColumnSource,
  watch?: Watch,
): (row: unknown, slots?: SlotValues) => Value {
  const { timeZone } = linker.settings
  const columns: ColumnSource = source ?? (({ readers }) => columnGetter(readers, timeZone))
  const run = step(root, { linker, timeZone, columns, watch })
  return (row, slots = NO_ARGS) => run({ row, slots, variables: [], shared: [] })
}

function step(node: Typed, setup: Setup): Closure {
  const run = plainStep(node, setup)
  const { watch } = setup
  if (!watch) return run
  return (frame) => {
    const value = run(frame)
    watch(node, value)
    return value
  }
}

function plainStep(node: Typed, setup: Setup): Closure {
  if (node.kind === 'in') return inList(node, setup)
  const args = node.args.map((arg) => step(arg, setup))
  const [first, second] = args
  switch (node.kind) {
    case 'constant':
      return () => node.value
    case 'slot':
      return ({ slots }) => slots[node.id] as Value
    case 'live': {
      const list = setup.linker.liveListOf(node)
      return ({ slots }) => (list ?? slots[node.id]) as Value
    }
    case 'column': {
      const read = setup.columns(node)
      return ({ row }) => read(row)
    }
    case 'variable':
      return ({ variables }) => variables[node.id]
    case 'let':
      return (frame) => {
        frame.variables[node.id] = first(frame)
        return second(frame)
      }
    case 'lambda':
      return (frame) => {
        const lambda = (...values: Value[]): Value => {
          for (let i = 0; i < node.ids.length; i++) frame.variables[node.ids[i]] = values[i]
          return first(frame)
        }
        return lambda as never
      }
    case 'shared':
      return (frame) => {
        if (frame.shared[node.id] === undefined) frame.shared[node.id] = first(frame)
        return frame.shared[node.id] as Value
      }
    case 'call':
      return call(node, args, setup)
    case 'compare':
      return compare(node, first, second, setup)
    case 'and':
    case 'or':
      return logical(args, node.kind === 'or')
    case 'not':
      return (frame) => {
        const value = first(frame)
        return value === null ? null : !value
      }
    case 'isNull':
      return (frame) => first(frame) === null
    case 'case':
      return (frame) => {
        for (let i = 0; i < args.length - 1; i += 2) if (args[i](frame) === true) return args[i + 1](frame)
        return args[args.length - 1](frame)
      }
    case 'coalesce':
      return (frame) => {
        for (const arg of args) {
          const value = arg(frame)
          if (value !== null) return value
        }
        return null
      }
    default:
      throw new Error(`A node of kind ${node.kind} stands where it has no value`)
  }
}

function call({ operation, span }: TypedOf<'call'>, args: readonly Closure[], { linker }: Setup): Closure {
  const linked = linker.implementationOf(operation)
  const { preparedIn, acceptsNull, rightFirst, charge } = operation
  return (frame) => {
    const values: Value[] = new Array(args.length)
    for (let turn = 0; turn < args.length; turn++) {
      const i = rightFirst ? args.length - 1 - turn : turn
      values[i] = args[i](frame)
      if (values[i] === null && !acceptsNull) return null
    }
    const run = preparedIn === undefined ? linked : (frame.slots[preparedIn] as Implementation)
    if (charge) chargeCall(charge, values, linker.budget, span)
    try {
      return run(...(values as never[]))
    } catch (error) {
      throw operation.raises ? locate(error, span) : error
    }
  }
}

export function chargeCall(charge: Charge, args: readonly unknown[], budget: Budget, span: Span | undefined): void {
  const { rates, pairs, element } = charge
  let [work, product] = [charge.fixed, pairs]
  for (let i = 0; i < rates.length; i++) {
    const isPaired = i < 2 && pairs > 0
    if (rates[i] === 0 && !isPaired) continue
    const size = budget.weigh(args[i], element)
    work += rates[i] * size
    if (isPaired) product *= size
  }
  budget.charge(work + product, span)
}

function compare({ operator, args }: TypedOf<'compare'>, left: Closure, right: Closure, { timeZone }: Setup): Closure {
  const order = ordering(args[0].type, timeZone)
  const holds = HOLDS[operator]
  const isNullSafe = operator === '<=>'
  return (frame) => {
    const a = left(frame)
    if (a === null && !isNullSafe) return null
    const b = right(frame)
    if (a === null || b === null) return isNullSafe ? a === b : null
    return holds(order.compare(a, b))
  }
}

/** The first term that is `decisive` (TRUE for OR, FALSE for AND) is the result. Else a NULL term makes it NULL. */
function logical(terms: readonly Closure[], decisive: boolean): Closure {
  return (frame) => {
    let result: Value = !decisive
    for (const term of terms) {
      const value = term(frame)
      if (value === decisive) return decisive
      if (value === null) result = null
    }
    return result
  }
}

/**
 *   value   an item equals it   an item is NULL   result
 *   NULL    -                   -                 NULL
 *   other   yes                 -                 TRUE
 *   other   no                  yes               NULL
 *   other   no                  no                FALSE
 */
function inList({ args: [subject, ...items] }: TypedOf<'in'>, setup: Setup): Closure {
  const { equal } = ordering(subject.type, setup.timeZone)
  const isAmong = (value: Value, list: ValueList): boolean => list.some((other) => equal(value, other))
  const evaluateSubject = step(subject, setup)
  const matchers = items.map((item): ((value: Value, frame: Frame) => boolean | null) => {
    if (item.kind === 'values') return setup.linker.setOf(item)?.has ?? ((value) => isAmong(value, item.values))
    if (item.kind === 'slotList' && item.isSet) return (value, { slots }) => (slots[item.id] as ValueSet).has(value)
    if (item.kind === 'slotList') return (value, { slots }) => isAmong(value, slots[item.id] as ValueList)
    const evaluateItem = step(item, setup)
    return (value, frame) => {
      const other = evaluateItem(frame)
      return other === null ? null : equal(value, other)
    }
  })
  return (frame) => {
    const value = evaluateSubject(frame)
    if (value === null) return null
    let result: Value = false
    for (const matches of matchers) {
      const match = matches(value, frame)
      if (match) return true
      if (match === null) result = null
    }
    return result
  }
}
