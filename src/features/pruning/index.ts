// Evaluates a predicate on sets of values instead of values: what may each node give for a row of this block?

import { unmetered } from '../../compiler/meter.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import type { Typed, TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { callOutcomes } from './calls.ts'
import { comparisonOutcomes, listOutcomes } from './comparisons.ts'
import { livePruning } from './live-plug.ts'
import { ANYTHING, either, exactly, mayBe, type Outcomes, truths } from './outcomes.ts'
import { columnOutcomes, requireRecord, type Stats } from './stats.ts'

/** How many columns are tried both with and without their NaN. */
const MOST_SPLITS = 4

export function mightMatch(predicate: Typed, stats: Stats, linker: Linker): boolean {
  const { timeZone } = linker.settings
  requireRecord(stats, 'Statistics')
  const root = unmetered(predicate)
  // Once this budget is spent, a call may have any outcome.
  linker.budget.work = 0
  const columns = new Map<unknown, Outcomes>()
  const known = (column: TypedOf<'column'>): Outcomes => {
    if (!columns.has(column.readers)) columns.set(column.readers, columnOutcomes(column, stats, timeZone))
    return columns.get(column.readers) as Outcomes
  }
  if (!mayBe(true, outcomesOf(root, known, linker))) return false
  if ([...columns.values()].some(({ intervals, hasNull }) => intervals.length === 0 && !hasNull)) return false

  // A row's value is NaN or in the range, never both. Else `x BETWEEN 6 AND 7` would pass by NaN >= 6 and by 0 <= 7.
  const split = [...columns.values()].filter(({ intervals }) => intervals.length === 2).slice(0, MOST_SPLITS)
  const isPossible = (choices: number): boolean => {
    const chosen = (column: TypedOf<'column'>): Outcomes => {
      const all = known(column)
      return split.includes(all) ? { ...all, intervals: [all.intervals[(choices >> split.indexOf(all)) & 1]] } : all
    }
    return mayBe(true, outcomesOf(root, chosen, linker))
  }
  return split.length === 0 || Array.from({ length: 2 ** split.length }, (_, choices) => choices).some(isPossible)
}

function outcomesOf(root: Typed, ofColumn: (column: TypedOf<'column'>) => Outcomes, linker: Linker): Outcomes {
  const { timeZone } = linker.settings
  const variables = new Map<number, Outcomes>()

  function visit(node: Typed): Outcomes {
    switch (node.kind) {
      case 'constant':
        return exactly(node.value)
      case 'column':
        return ofColumn(node)
      case 'variable':
        return variables.get(node.id) ?? ANYTHING
      case 'let':
        variables.set(node.id, visit(node.args[0]))
        return visit(node.args[1])
      case 'shared':
        return visit(node.args[0])
      case 'call':
        // Its operand is a lambda without parameters, any of whose errors becomes NULL.
        if (isOperator(node, 'orNull')) return { ...visit(node.args[0].args[0]), hasNull: true }
        return livePruning.outcomes?.(node, visit, linker) ?? callOutcomes(node, node.args.map(visit), linker)
      case 'compare':
        return comparisonOutcomes(node.operator, visit(node.args[0]), visit(node.args[1]), node.args[0].type, timeZone)
      case 'and':
      case 'or':
        return logical(node.args.map(visit), node.kind === 'or')
      case 'not': {
        const operand = visit(node.args[0])
        return truths(mayBe(false, operand), mayBe(true, operand), operand.hasNull)
      }
      case 'isNull': {
        const { intervals, hasNull } = visit(node.args[0])
        return truths(hasNull, intervals.length > 0, false)
      }
      case 'in':
        return inList(node)
      case 'case':
        return branches(node.args)
      case 'coalesce':
        return firstPresent(node.args.map(visit))
      default:
        return ANYTHING
    }
  }

  function inList({ args: [subject, ...items] }: TypedOf<'in'>): Outcomes {
    const sought = visit(subject)
    const matches = (item: Typed): Outcomes =>
      item.kind === 'values'
        ? listOutcomes(sought, item, linker)
        : comparisonOutcomes('=', sought, visit(item), subject.type, timeZone)
    return logical(items.map(matches), true)
  }

  function branches(args: readonly Typed[]): Outcomes {
    const reached: Outcomes[] = []
    for (let i = 0; i < args.length - 1; i += 2) {
      const condition = visit(args[i])
      if (mayBe(true, condition)) reached.push(visit(args[i + 1]))
      if (!mayBe(false, condition) && !condition.hasNull) return either(reached)
    }
    return either([...reached, visit(args[args.length - 1])])
  }

  return visit(root)
}

/** One term that is `decisive` (TRUE for OR, FALSE for AND) decides. */
function logical(terms: readonly Outcomes[], decisive: boolean): Outcomes {
  const mayDecide = terms.some((term) => mayBe(decisive, term))
  const mayAllYield = terms.every((term) => mayBe(!decisive, term))
  const hasNull = terms.some((term) => term.hasNull) && terms.every((term) => term.hasNull || mayBe(!decisive, term))
  return decisive ? truths(mayDecide, mayAllYield, hasNull) : truths(mayAllYield, mayDecide, hasNull)
}

function firstPresent(args: readonly Outcomes[]): Outcomes {
  const sure = args.findIndex(({ hasNull }) => !hasNull)
  return { ...either(sure < 0 ? args : args.slice(0, sure + 1)), hasNull: sure < 0 }
}
