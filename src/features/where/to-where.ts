import { unmetered } from '../../compiler/meter.ts'
import { type Internals, internalsOf } from '../../compiler/seam.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { ExpressionError } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import { filterOf } from './logic.ts'
import { givenValues, type Target, targetOf, type WhereOptions } from './options.ts'
import { type Binding, flatten, type Getter, type Sql } from './sql.ts'
import { when } from './term.ts'
import { type Assumption, Translator } from './translator.ts'

export interface Where {
  /** The condition, without the word WHERE. Its placeholders are `$1`, `$2`, ... for Postgres, and `?` for SQLite. */
  text: string
  /** The value of each placeholder. */
  values: (string | number | boolean | Uint8Array | null)[]
  /** The pieces of `text` around its placeholders, as a template tag takes them: `sql(strings, ...values)`. */
  strings: TemplateStringsArray
  /** False if `partial` has dropped a term. Run `filter` on the rows that the database then gives. */
  exact: boolean
}

/** The clause for one tree and one target, for all values that meet its assumptions. */
interface Clause extends Omit<Where, 'values'> {
  readonly given: Target['given']
  readonly assumptions: readonly Assumption[]
  readonly getters: readonly Getter<unknown>[]
}

const CLAUSES_KEPT = 32

/** The bindings of a prepared rule share their tree, and so its clauses. */
const clausesByTree = new WeakMap<Typed, Clause[]>()

/** The condition by which a database keeps exactly the rows that the evaluator's `test` keeps. It needs a schema. */
export function toWhere(evaluator: { readonly test: (row: never) => boolean }, options: WhereOptions): Where {
  const internals = internalsOf(evaluator)
  return internals.setup.environment.linker.isolated(whereOf)(internals, options)
}

function whereOf(internals: Internals, options: WhereOptions): Where {
  const root = internals.predicate()
  const binding: Binding = { slots: internals.slots }
  const given = givenValues(options, 3)
  const clauses = clausesByTree.get(root) ?? []
  let clause = clauses.find((each) => isSameList(each.given, given) && holds(each.assumptions, binding))
  if (!clause) {
    clause = clauseOf(internals, options, binding)
    clausesByTree.set(root, [clause, ...clauses.slice(0, CLAUSES_KEPT - 1)])
  }
  const { text, strings, exact, getters } = clause
  return { text, values: getters.map((get) => get(binding)) as Where['values'], strings, exact }
}

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i])
}

function holds(assumptions: readonly Assumption[], binding: Binding): boolean {
  return assumptions.every(({ question, answer }) => question(binding) === answer)
}

function clauseOf(internals: Internals, options: WhereOptions, binding: Binding): Clause {
  const { condition, exact, target, assumptions } = translate(internals, options, binding)
  const { strings, getters } = flatten(condition)
  const text = strings.reduce((before, piece, i) => before + target.dialect.placeholder(i) + piece)
  const template = Object.freeze(Object.assign(strings, { raw: Object.freeze([...strings]) }))
  return { text, strings: template, exact, given: target.given, assumptions, getters }
}

export function translate(
  { setup, predicate }: Internals,
  options: WhereOptions,
  binding: Binding,
): { condition: Sql; exact: boolean; target: Target; assumptions: readonly Assumption[] } {
  const { schema, linker } = setup.environment
  if (!schema) {
    const reason = 'toWhere needs the types of the columns. Give compile or prepare the option `schema`.'
    throw new ExpressionError('INVALID_ARGUMENT', reason)
  }
  const target = targetOf(options, schema)
  const translator = new Translator(target, linker, binding)
  const term = withinStack(linker.settings.limits, () => filterOf(unmetered(predicate()), translator))
  return { condition: when(true, term), exact: !term.isRelaxed, target, assumptions: translator.finish() }
}
