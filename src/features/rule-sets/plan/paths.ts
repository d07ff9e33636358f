// Makes one rule's index paths from its template's conjunctions and its own constants.

import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import type { SlotValues } from '../../../types/value.ts'
import type { IndexPath, PathStep } from '../index/entry.ts'
import type { Compiled } from '../rule-compiler.ts'
import { type BoundCondition, type Condition, type Lookup, type NotIndexed, TOO_MANY_VALUES } from './conditions.ts'
import type { Conjunction } from './conjunctions.ts'
import { guardProbe, PASSED, pointProbe } from './probes.ts'
import type { Subject } from './subjects.ts'

// A rule takes one node for each combination of its keys. These limits keep that in proportion to its text.
const FREE_NODES = 64
const NODES_PER_LITERAL = 4
const LONGEST_LIST = 10_000
/** Under `limits.work`, adding a rule's nodes takes a fraction of one budget. */
const WORK_PER_NODE = 1000

export interface PlannedPath extends IndexPath {
  /** The conditions that its steps test. */
  readonly conditions: readonly Condition[]
}

/** A condition's keys, and how many of the rule's paths share them. */
interface Shared {
  readonly lookup: Lookup | NotIndexed
  paths: number
}

export function pathsOf({ code, slots, literalCount }: Compiled): PlannedPath[] | NotIndexed {
  const { conjunctions, setup } = code
  if (typeof conjunctions === 'string') return conjunctions
  const { work } = setup.environment.linker.settings.limits
  const allowance = Math.min(NODES_PER_LITERAL * literalCount, work / WORK_PER_NODE)
  const mostValues = Math.min(FREE_NODES + allowance, LONGEST_LIST)
  const lookups = new Map<Condition, Shared>()
  for (const { parts } of conjunctions) {
    for (const part of parts) {
      if (part.kind === 'guard' || part.kind === 'range') continue
      getOrCreate(lookups, part, () => ({ lookup: part.lookUp(slots, mostValues), paths: 0 })).paths++
    }
  }

  // The allowance of nodes is divided among the paths by their shares of the keys.
  const keyCount = ({ lookup }: Shared): number => (typeof lookup === 'string' ? 0 : lookup.keys.length)
  let allKeys = 0
  for (const shared of lookups.values()) allKeys += keyCount(shared)
  const paths: PlannedPath[] = []
  for (const conjunction of conjunctions) {
    let ownKeys = 0
    for (const part of conjunction.parts) {
      const shared = lookups.get(part as Condition)
      if (shared) ownKeys += keyCount(shared) / shared.paths
    }
    const mostNodes = Math.max(1, FREE_NODES / conjunctions.length + (allowance * ownKeys) / Math.max(1, allKeys))
    const path = pathOf(conjunction, slots, lookups, mostNodes)
    if (typeof path === 'string') return path
    paths.push(path)
  }
  return paths
}

/** Keys are looked up in the order of the text, and then all ranges at once. */
function pathOf(
  { parts, isComplete }: Conjunction,
  slots: SlotValues,
  lookups: ReadonlyMap<Condition, Shared>,
  mostNodes: number,
): PlannedPath | NotIndexed {
  const steps: PathStep[] = []
  const conditions: Condition[] = []
  const axes: BoundCondition[] = []
  const bounds: number[] = []
  let reason: NotIndexed | undefined
  let isExact = isComplete
  let nodes = 1
  /** The fallible subjects that no step has evaluated yet, and how many of them come before the last bound. */
  let unchecked: Subject[] = []
  let uncheckedBeforeBound = 0

  /** A step evaluates its own subjects. This adds a step before it that evaluates the others. */
  const addGuard = (guards: readonly Subject[], next: readonly Condition[]): void => {
    const others = guards.filter((guard) => !next.some(({ subject }) => evaluates(subject, guard)))
    if (others.length > 0) steps.push({ probe: guardProbe(specsOf(others)), keys: PASSED })
  }
  const specsOf = (subjects: readonly Subject[]) => subjects.map((subject) => subject.specFor(slots))

  for (const part of parts) {
    if (part.kind === 'guard') {
      unchecked.push(part.subject)
      continue
    }
    const found = part.kind === 'range' ? part.boundOf(slots) : (lookups.get(part) as Shared).lookup
    if (typeof found === 'string' || ('keys' in found && nodes * found.keys.length > mostNodes)) {
      reason ??= typeof found === 'string' ? found : TOO_MANY_VALUES
      continue
    }
    conditions.push(part)
    isExact &&= found.isExact
    if ('keys' in found) {
      addGuard(unchecked, [part])
      steps.push(found)
      nodes *= found.keys.length
      unchecked = []
      uncheckedBeforeBound = 0
    } else {
      axes.push(part as BoundCondition)
      bounds.push(found.bound)
      uncheckedBeforeBound = unchecked.length
    }
  }
  if (axes.length > 0) {
    addGuard(unchecked.slice(0, uncheckedBeforeBound), axes)
    steps.push({ probe: pointProbe(axes, specsOf(axes.map(({ subject }) => subject))), keys: bounds.slice() })
  }
  if (reason !== undefined && steps.length === 0) return reason
  return { steps, conditions, isExact: isExact && reason === undefined }
}

function evaluates(subject: Subject, guard: Subject): boolean {
  return subject === guard || (guard.node.kind === 'column' && subject.columns.includes(guard.columns[0]))
}
