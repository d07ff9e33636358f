import type { RowMethods } from '../evaluator/row-methods.ts'
import type { Expr } from '../expr/tree.ts'
import type { Typed } from '../expr/typed.ts'
import { type Setup, templateOf } from '../pipeline.ts'
import type { Answer, SlotValues, Step } from './slots.ts'

/** One tree with slots, which is right for all values that give the answers that it was made for. */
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

/** The steps of all templates, merged: they take the same steps until an answer differs. */
type Trail =
  | Template
  | { readonly kind: 'derive'; readonly compute: (values: SlotValues) => unknown; readonly next: Trail }
  | { readonly kind: 'ask'; readonly question: (values: SlotValues) => Answer; readonly branches: Map<Answer, Trail> }

/** The templates of one written tree whose constants are slots. */
export class Templates {
  private readonly written: Expr
  private readonly setup: Setup
  private first: Trail | undefined

  constructor(written: Expr, setup: Setup) {
    this.written = written
    this.setup = setup
  }

  /**
   * The template for the values of the written tree's slots, if there is one yet. Only then are the values of its
   * derived slots added to them.
   */
  find(values: unknown[]): Template | undefined {
    const given = values.length
    let trail = this.first
    while (trail !== undefined && trail.kind !== 'template') {
      if (trail.kind === 'ask') trail = trail.branches.get(trail.question(values))
      else {
        values.push(trail.compute(values))
        trail = trail.next
      }
    }
    if (trail === undefined) values.length = given
    return trail
  }

  /** For values that `find` has no template for: makes it and keeps it. The caller bounds how often. */
  add(values: unknown[]): Template {
    const { template, slots } = templateOf(this.written, values, this.setup)
    this.first = merged(this.first, slots.steps, template)
    // The steps keep the analysis alive, which must not keep the caller's values.
    for (const derived of slots.values.splice(0).slice(values.length)) values.push(derived)
    return template
  }
}

function merged(first: Trail | undefined, steps: readonly Step[], template: Template): Trail {
  let trail = first
  for (const [i, step] of steps.entries()) {
    if (trail?.kind === 'derive') trail = trail.next
    else if (trail?.kind === 'ask' && step.kind === 'ask') {
      const known = trail.branches.get(step.answer)
      if (!known) {
        trail.branches.set(step.answer, trailOf(steps.slice(i + 1), template))
        return first as Trail
      }
      trail = known
    }
  }
  return trailOf(steps, template)
}

function trailOf(steps: readonly Step[], template: Template): Trail {
  const link = (next: Trail, step: Step): Trail =>
    step.kind === 'derive'
      ? { kind: 'derive', compute: step.compute, next }
      : { kind: 'ask', question: step.question, branches: new Map([[step.answer, next]]) }
  return steps.reduceRight(link, template)
}
