// From a template's conjunctions and one rule's constants, the routes under which the index files that rule.

import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import type { SlotValues } from '../../../types/value.ts'
import type { Route, RouteStep } from '../index/entry.ts'
import { type BoundCondition, type Condition, type Lookup, type Refusal, TOO_MANY_VALUES } from './conditions.ts'
import type { Conjunction, Disjunction } from './conjunctions.ts'
import { guardProbe, PASSED, pointProbe } from './probes.ts'
import type { Subject } from './subjects.ts'

// A rule stands in one place for each combination of its keys. These bound its places by the size of its own text.
const FREE_PLACES = 64
const PLACES_PER_LITERAL = 4
const LONGEST_LIST = 10_000

export interface PlannedRoute extends Route {
  /** Those that its steps stand for. */
  readonly conditions: readonly Condition[]
}

/** A condition's keys, and how many of the rule's routes share them. */
interface Shared {
  readonly lookup: Lookup | Refusal
  routes: number
}

/** `literalCount` is how many values the rule spells out itself. A list from `params` or a table adds none. */
export function routesOf(conjunctions: Disjunction, slots: SlotValues, literalCount: number): PlannedRoute[] | Refusal {
  if (typeof conjunctions === 'string') return conjunctions
  const earned = PLACES_PER_LITERAL * literalCount
  const mostValues = Math.min(FREE_PLACES + earned, LONGEST_LIST)
  const lookups = new Map<Condition, Shared>()
  for (const { parts } of conjunctions) {
    for (const part of parts) {
      if (part.kind === 'hazard' || part.kind === 'range') continue
      getOrCreate(lookups, part, () => ({ lookup: part.lookUp(slots, mostValues), routes: 0 })).routes++
    }
  }

  // The places that the literals earn go to the routes by their share of the keys.
  const keyCount = ({ lookup }: Shared): number => (typeof lookup === 'string' ? 0 : lookup.keys.length)
  let allKeys = 0
  for (const shared of lookups.values()) allKeys += keyCount(shared)
  const routes: PlannedRoute[] = []
  for (const conjunction of conjunctions) {
    let ownKeys = 0
    for (const part of conjunction.parts) {
      const shared = lookups.get(part as Condition)
      if (shared) ownKeys += keyCount(shared) / shared.routes
    }
    const mostPlaces = Math.max(1, FREE_PLACES / conjunctions.length + (earned * ownKeys) / Math.max(1, allKeys))
    const route = routeOf(conjunction, slots, lookups, mostPlaces)
    if (typeof route === 'string') return route
    routes.push(route)
  }
  return routes
}

/** Keys are asked for in the order of the text, and then all ranges at once. */
function routeOf(
  { parts, isWhole }: Conjunction,
  slots: SlotValues,
  lookups: ReadonlyMap<Condition, Shared>,
  mostPlaces: number,
): PlannedRoute | Refusal {
  const steps: RouteStep[] = []
  const conditions: Condition[] = []
  const axes: BoundCondition[] = []
  const bounds: number[] = []
  let refusal: Refusal | undefined
  let isExact = isWhole
  let places = 1
  /** The hazards that no step has met yet, and how many of them come before the last bound. */
  let unmet: Subject[] = []
  let unmetBeforeBound = 0

  /** A step meets the hazards of its own subjects. A guard before it meets the others. */
  const guard = (hazards: readonly Subject[], next: readonly Condition[]): void => {
    const others = hazards.filter((hazard) => !next.some(({ subject }) => meets(subject, hazard)))
    if (others.length > 0) steps.push({ question: guardProbe(recipesOf(others)), keys: PASSED })
  }
  const recipesOf = (subjects: readonly Subject[]) => subjects.map((subject) => subject.recipeFor(slots))

  for (const part of parts) {
    if (part.kind === 'hazard') {
      unmet.push(part.subject)
      continue
    }
    const found = part.kind === 'range' ? part.boundOf(slots) : (lookups.get(part) as Shared).lookup
    if (typeof found === 'string' || ('keys' in found && places * found.keys.length > mostPlaces)) {
      refusal ??= typeof found === 'string' ? found : TOO_MANY_VALUES
      continue
    }
    conditions.push(part)
    isExact &&= found.isExact
    if ('keys' in found) {
      guard(unmet, [part])
      steps.push(found)
      places *= found.keys.length
      unmet = []
      unmetBeforeBound = 0
    } else {
      axes.push(part as BoundCondition)
      bounds.push(found.bound)
      unmetBeforeBound = unmet.length
    }
  }
  if (axes.length > 0) {
    guard(unmet.slice(0, unmetBeforeBound), axes)
    steps.push({ question: pointProbe(axes, recipesOf(axes.map(({ subject }) => subject))), keys: bounds.slice() })
  }
  if (refusal !== undefined && steps.length === 0) return refusal
  return { steps, conditions, isExact: isExact && refusal === undefined }
}

function meets(subject: Subject, hazard: Subject): boolean {
  return subject === hazard || (hazard.node.kind === 'column' && subject.columns.includes(hazard.columns[0]))
}
