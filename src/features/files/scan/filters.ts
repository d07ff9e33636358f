// A filter for files in which some columns are constants: partitions, and columns that a file lacks.

import { analyze } from '../../../compiler/analyze/analyze.ts'
import { Context } from '../../../compiler/analyze/context.ts'
import { asFilter } from '../../../compiler/analyze/filters.ts'
import { finish, withData } from '../../../compiler/pipeline.ts'
import { Plan } from '../../../compiler/plan.ts'
import type { Setup } from '../../../compiler/seam.ts'
import type { Arguments } from '../../../language/parameters/arguments.ts'
import { type Expr, NO_ARGS } from '../../../language/tree/expr.ts'
import { normalize } from '../../../language/tree/normalize.ts'
import { constant, predicate, type Typed, withArgs } from '../../../language/tree/typed.ts'
import { boundedCache, once } from '../../../runtime/evaluation/memoize.ts'
import { BOOLEAN } from '../../../types/data-type.ts'
import { unlessRaises } from '../../../types/errors.ts'
import type { Filter } from '../reader.ts'
import type { Constant } from '../sources/partitions.ts'

/** Finds a constant by a column's name. */
export type Constants = (name: string) => Constant | undefined

/** One operand of the outermost AND. */
interface Term {
  readonly node: Typed
  readonly columns: readonly string[]
  readonly test: () => (row: object, slots: readonly never[]) => boolean
}

const FILTERS_KEPT = 64

/** Analyzes the filter and runs its subqueries once. Most partitions then leave the same terms, and share their code. */
export class Filters {
  readonly root: Typed
  private readonly written: Expr
  private readonly context: Context
  private readonly setup: Setup
  private readonly terms: readonly Term[]
  private readonly evaluatorOf: (plan: Plan) => Filter
  private readonly made = boundedCache<Filter>(FILTERS_KEPT)

  /** Throws if the expression is no predicate. */
  constructor(parsed: Expr, args: Arguments, setup: Setup, evaluatorOf: (plan: Plan) => Filter) {
    const { linker } = setup.environment
    this.written = normalize(parsed, args, linker.settings.limits)
    const context = new Context(setup.environment, args.values)
    this.root = linker.budget.within(() => asFilter(withData(analyze(this.written, context), context, setup), context))
    this.context = context
    this.setup = setup
    this.evaluatorOf = evaluatorOf
    this.terms = termsOf(this.root).map((node) => ({
      node,
      columns: columnsIn(node),
      test: once(() => linker.isolated(setup.engine.build('test', this.finished(node)))),
    }))
  }

  /** It reads only the other columns. */
  filterFor(constants: Constants): Filter {
    const open = this.terms.map((term) => (isSettled(term, constants) ? undefined : term))
    const key = open.map((term) => term?.columns.map((name) => keyOf(constants(name))) ?? 0)
    return this.made(JSON.stringify(key), () => {
      const nodes = open.flatMap((term) => (term ? withConstants(term.node, constants) : []))
      const isUnchanged = this.terms.every(({ node }, i) => node === nodes[i])
      return this.filterOf(isUnchanged ? this.root : conjunction(nodes))
    })
  }

  private filterOf(complete: Typed): Filter {
    const { written, setup } = this
    const context = new Context(setup.environment, this.context.slots.values)
    for (const name of columnsIn(complete)) context.columns.add(name)
    return this.evaluatorOf(new Plan({ written, context, complete, root: this.finished(complete) }, setup))
  }

  private finished(complete: Typed): Typed {
    return this.context.linker.budget.within(() => finish(complete, this.context, this.setup))
  }
}

/** Whether the constants alone make a term TRUE. */
function isSettled({ node, columns, test }: Term, constants: Constants): boolean {
  if (node.volatile || columns.length === 0 || !columns.every(constants)) return false
  const row = Object.fromEntries(columns.map((name) => [name, constants(name)?.inRow]))
  return unlessRaises(() => test()(row, NO_ARGS)) === true
}

function keyOf(given: Constant | undefined): unknown {
  if (!given) return 0
  const { value } = given
  if (Object.is(value, -0)) return '-0'
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' || typeof part === 'number' ? `${part}` : part))
}

function termsOf(node: Typed): Typed[] {
  return node.kind === 'and' ? node.args.flatMap(termsOf) : [node]
}

function conjunction(nodes: readonly Typed[]): Typed {
  return nodes.length > 1 ? predicate('and', nodes) : (nodes[0] ?? constant(BOOLEAN, true))
}

function columnsIn(root: Typed): string[] {
  const names = new Set<string>()
  const visit = (node: Typed): void => {
    if (node.kind === 'column' && !node.readers[0].origin) names.add(node.readers[0].name)
    for (const arg of node.args) visit(arg)
  }
  visit(root)
  return [...names]
}

/** A constant has no fields unless it is NULL, and then they are NULL too. */
function withConstants(node: Typed, constants: Constants): Typed {
  const given = node.kind === 'column' && !node.readers[0].origin ? constants(node.readers[0].name) : undefined
  if (given) return constant(node.type, given.value, node.span)
  const args = node.args.map((arg) => withConstants(arg, constants))
  return withArgs(node, args)
}
