import type { Context } from '../../compiler/analyze/context.ts'
import { Identities } from '../../compiler/optimize/identities.ts'
import { optimize } from '../../compiler/optimize/optimize.ts'
import { slotRules } from '../../compiler/optimize/slots.ts'
import { constant, type Typed } from '../../language/tree/typed.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { BOOLEAN, sameType, VOID } from '../../types/data-type.ts'
import type { Case } from './runtime/bind.ts'
import { WIDENED } from './runtime/parameter-values.ts'
import type { Sample } from './samples.ts'
import type { StandIns } from './stand-ins.ts'
import type { Choice, Trial } from './trials.ts'

/** The distinct trees of one term, and the values for which each is right. */
export class Variants {
  readonly trees: Typed[] = []
  readonly cases: Record<string, Case[]> = {}
  /** The samples that have a tree. */
  readonly served = new Set<Sample>()
  /** Some case is right for narrower values too. */
  isWidened = false
  private readonly standIns: StandIns
  private readonly context: Context
  private readonly identities = new Identities()
  private readonly numbers = new Map<number, number>()

  constructor(standIns: StandIns, context: Context) {
    this.standIns = standIns
    this.context = context
  }

  get size(): number {
    return this.trees.reduce((sum, { size }) => sum + size, 0)
  }

  /** The term has one type, which the first trial decides. A trial of another type is left out. */
  add(choice: Choice, trial: Trial, isWidened = false): void {
    const { trees, cases, context } = this
    const { tree: own, fills } = this.standIns.hide(trial, choice)
    const type = trees[0]?.type ?? own.type
    const tree = own.type === VOID && own.kind === 'constant' && type === BOOLEAN ? constant(type, null) : own
    if (!sameType(tree.type, type)) return

    const identity = this.identities.of(optimize(tree, context.linker, context.slots, slotRules))
    const variant = getOrCreate(this.numbers, identity, () => trees.push(tree) - 1)
    this.isWidened ||= isWidened
    const shapes = (isWidened ? WIDENED : '') + Array.from(choice.values(), ({ shape }) => shape).join()
    cases[shapes] ??= []
    const isNew = cases[shapes].every((other) => answersOf(other) !== answersOf(trial))
    if (isNew) cases[shapes].push({ checks: trial.checks, variant, fills })
    for (const sample of choice.values()) this.served.add(sample)
  }
}

export function answersOf({ checks }: Pick<Case, 'checks'>): string {
  return checks.map(({ answer }) => answer).join()
}
