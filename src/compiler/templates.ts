import type { Answer, BindStep } from '../language/parameters/slots.ts'
import type { Expr } from '../language/tree/expr.ts'
import type { Typed } from '../language/tree/typed.ts'
import type { SlotValues } from '../types/value.ts'
import { templateOf } from './pipeline.ts'
import type { RowMethods } from './row-methods.ts'
import type { Setup } from './seam.ts'

/** How many templates one prepared expression, or one shape of rule, keeps. When it needs more, it starts afresh. */
export const TEMPLATES_KEPT = 128

/** A tree with slots. It is valid for any values that give the same answers to `slots.ask`. */
export interface Template {
  readonly kind: 'template'
  readonly written: Expr
  /** Optimized, and still with slots. */
  readonly root: Typed
  /** The tree for `test`, `filter` and `count`. Throws if the expression is no predicate. */
  predicate(): Typed
  /** The top-level columns that the expression names. */
  readonly columns: readonly string[]
  readonly rows: RowMethods
}

/** The bind steps of all templates, merged: templates share their steps until an answer differs. */
type DecisionTree =
  | Template
  | { readonly kind: 'derive'; readonly compute: (values: SlotValues) => unknown; readonly next: DecisionTree }
  | {
      readonly kind: 'ask'
      readonly question: (values: SlotValues) => Answer
      readonly branches: Map<Answer, DecisionTree>
    }

/** The templates of one written tree whose constants are slots. */
export class Templates {
  private readonly written: Expr
  private readonly setup: Setup
  private first: DecisionTree | undefined

  constructor(written: Expr, setup: Setup) {
    this.written = written
    this.setup = setup
  }

  /**
   * The template for the values of the written tree's slots, if there is one yet. Only then are the values of its
   * derived slots added to them.
   */
  find(values: unknown[]): Template | undefined {
    const { budget } = this.setup.environment.linker
    return budget.isLimited ? budget.within(() => this.follow(values)) : this.follow(values)
  }

  private follow(values: unknown[]): Template | undefined {
    const given = values.length
    let node = this.first
    while (node !== undefined && node.kind !== 'template') {
      if (node.kind === 'ask') node = node.branches.get(node.question(values))
      else {
        values.push(node.compute(values))
        node = node.next
      }
    }
    if (node === undefined) values.length = given
    return node
  }

  /** For values that `find` has no template for: makes it and keeps it. The caller bounds how often. */
  add(values: unknown[]): Template {
    const { budget } = this.setup.environment.linker
    const { template, slots } = budget.within(() => templateOf(this.written, values, this.setup))
    this.first = merged(this.first, slots.steps, template)
    // The steps keep the analysis alive, so empty its slots: it must not retain the caller's values.
    for (const derived of slots.values.splice(0).slice(values.length)) values.push(derived)
    return template
  }
}

function merged(first: DecisionTree | undefined, steps: readonly BindStep[], template: Template): DecisionTree {
  let node = first
  for (const [i, step] of steps.entries()) {
    if (node?.kind === 'derive') node = node.next
    else if (node?.kind === 'ask' && step.kind === 'ask') {
      const known = node.branches.get(step.answer)
      if (!known) {
        node.branches.set(step.answer, chainOf(steps.slice(i + 1), template))
        return first as DecisionTree
      }
      node = known
    }
  }
  return chainOf(steps, template)
}

function chainOf(steps: readonly BindStep[], template: Template): DecisionTree {
  const link = (next: DecisionTree, step: BindStep): DecisionTree =>
    step.kind === 'derive'
      ? { kind: 'derive', compute: step.compute, next }
      : { kind: 'ask', question: step.question, branches: new Map([[step.answer, next]]) }
  return steps.reduceRight(link, template)
}
