// Holds a rule set, through its changes, to its rules run one by one.
import { inspect } from 'node:util'
import { FUSING } from '../../src/features/rule-sets/fused-rules.ts'
import {
  type Column,
  compile,
  type Evaluator,
  ExpressionError,
  interpret,
  liveSet,
  type Options,
  ruleSet,
} from '../../src/index.ts'
import * as interpreter from '../../src/interpreter.ts'
import { columnOf } from '../../src/language/builder/column.ts'
import { parseExpression } from '../../src/language/sql/parse-expression.ts'
import type { Expr } from '../../src/language/tree/expr.ts'
import { sameType } from '../../src/types/data-type.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import { expectSame, type FuzzCase, NOW, type Outcome, outcome } from './engines.ts'
import { PARAMS, type RuleCase } from './rule-cases.ts'

interface Own {
  expression: string | Column
  terms: string[]
  options: Options
  reference: Evaluator
}

/** An error with its place, which must be in the rule's own text. */
const failure = ({ code, position }: ExpressionError): Outcome => ({ error: `${code} at ${position?.start}` })
const isBadValue = (answer: Outcome) => 'error' in answer && answer.error.startsWith('INVALID_ROW_VALUE')

function located(run: () => unknown): Outcome {
  try {
    return { value: run() }
  } catch (error) {
    if (error instanceof ExpressionError) return failure(error)
    throw error
  }
}

/** A rule set that reports its errors, one that throws them, and a `Map` of evaluators. */
class Model {
  private readonly own = new Map<number, Own>()
  private readonly reported = new Map<number, ExpressionError>()
  private readonly options: Options
  private readonly engine: typeof compile
  private readonly reporting
  private readonly throwing

  constructor(options: Options, interprets: boolean) {
    const make = interprets ? interpreter.ruleSet : ruleSet
    this.options = { clock: () => NOW, ...options }
    this.engine = interprets ? interpret : compile
    const onError = (error: ExpressionError, id: number) => {
      if (this.reported.has(id) || error.ruleId !== id) throw new Error(`Rule ${id} was reported wrongly`)
      this.reported.set(id, error)
    }
    this.reporting = make<number>([], { ...this.options, onError })
    this.throwing = interpreter.ruleSet<number>([], this.options)
  }

  set(id: number, expression: string | Column, terms: string[]): void {
    const own = id % 7 === 6 ? { timeZone: 'Asia/Tokyo', params: { three: 2, few: [0, 5] } } : undefined
    const options = { ...this.options, ...own, params: { ...this.options.params, ...own?.params } }
    const wanted = located(() => {
      const reference = interpret(expression, { ...options, optimize: false })
      reference.count([])
      this.own.set(id, { expression, terms, options, reference })
    })
    for (const rules of [this.reporting, this.throwing]) {
      expectSame(
        `set(${id}, ${expression})`,
        located(() => void rules.set(id, expression, own)),
        wanted,
      )
    }
  }

  delete(id: number): void {
    const wanted = { value: this.own.delete(id) }
    for (const rules of [this.reporting, this.throwing]) expectSame('delete', { value: rules.delete(id) }, wanted)
  }

  match(row: object): void {
    this.reported.clear()
    const ids = this.reporting.match(row)
    const answers = [...this.own].map(([id, own]): [number, Outcome] => {
      const error = this.reported.get(id)
      const got = error ? failure(error) : { value: ids.includes(id) }
      const wanted = located(() => own.reference.test(row))
      if (!this.mayDiffer(got, wanted, own, row))
        expectSame(`${inspect(own.expression)} on ${inspect(row)}`, got, wanted)
      return [id, got]
    })
    const isTrue = ([, answer]: [number, Outcome]) => 'value' in answer && answer.value
    expectSame('the order', { value: ids }, { value: answers.filter(isTrue).map(([id]) => id) })
    expectSame('size', { value: this.reporting.size }, { value: this.own.size })

    // The engines may differ in which bad values they read.
    if ([...this.own.values()].some(({ reference }) => isBadValue(located(() => reference.test(row))))) return
    const [, firstError] = answers.find(([, answer]) => 'error' in answer) ?? []
    expectSame(
      'match, throwing',
      located(() => this.throwing.match(row)),
      firstError ?? { value: ids },
    )
    const [id, decisive] = answers.find((each) => 'error' in each[1] || isTrue(each)) ?? []
    expectSame(
      'first',
      located(() => this.throwing.first(row)),
      decisive && 'error' in decisive ? decisive : { value: id },
    )
  }

  /** A bad value may go unread where the rule's own evaluator leaves it so, or where a NULL has ruled the rule out. */
  private mayDiffer(got: Outcome, wanted: Outcome, { expression, terms, options }: Own, row: object): boolean {
    if (!isBadValue(wanted) || isBadValue(got)) return false
    if (inspect(located(() => this.engine(expression, options).test(row))) === inspect(got)) return true
    const isNull = (term: string) => outcome(() => interpret(term, options).evaluate(row)).value === null
    return 'value' in got && terms.some(isNull)
  }
}

/** After a change, the first row goes through the index, and later ones through one function if the rules are few. */
function fusingEarly<Args extends unknown[]>(check: (...args: Args) => void) {
  return (...args: Args): void => {
    const { warmUpRows } = FUSING
    FUSING.warmUpRows = 2
    try {
      check(...args)
    } finally {
      FUSING.warmUpRows = warmUpRows
    }
  }
}

export const checkRuleSet = fusingEarly(checkChanges)
export const checkVariants = fusingEarly(checkWithVariants)

function checkChanges({ changes, interprets, ...options }: RuleCase): void {
  const live = liveSet('INT', [1, 2])
  const isOdd = { args: ['INT'], returns: 'BOOLEAN', call: (n: number) => (n === 4 ? inspect(n).no.such : n % 2 === 1) }
  // With any function of the caller's, a live set may change in the middle of a call, and is indexed differently.
  const callsOwn = changes.some((change) => 'sql' in change && /is_odd|each_time/.test(change.sql))
  const functions = callsOwn ? { is_odd: { ...isOdd, deterministic: true }, each_time: isOdd } : {}
  const readsTable = changes.some((change) => 'sql' in change && change.sql.includes('FROM t'))
  const tables = readsTable ? { t: { schema: 'k INT', rows: [{ k: 0 }, { k: 3 }] } } : {}
  const model = new Model({ ...options, functions, tables, params: { ...PARAMS, live } }, interprets)
  for (const change of changes) {
    if ('set' in change) model.set(change.set, change.sql, change.terms)
    else if ('delete' in change) model.delete(change.delete)
    else if ('match' in change) model.match(change.match)
    else if (!live.delete(change.toggle)) live.add(change.toggle)
  }
}

const VARIANTS = 5

/** Any predicate, beside copies of it in which literals of one type have changed places. */
function checkWithVariants({ sql, schema, rows, options }: FuzzCase, interprets: boolean, seed: number): void {
  const model = new Model({ ...options, schema }, interprets)
  model.set(0, sql, [])
  const parsed = outcome(() => parseExpression(sql, DEFAULT_LIMITS))
  const literalsIn = (node: Expr): Expr[] => (node.kind.startsWith('literal') ? [node] : node.args.flatMap(literalsIn))
  const literals = 'value' in parsed ? literalsIn(parsed.value as Expr) : []
  let turn = Math.abs(seed)
  const varied = (node: Expr): Expr => {
    const alike = literals.filter(({ kind, type }) => kind === node.kind && sameType(type, node.type))
    return alike.length > 0
      ? { ...alike[turn++ % alike.length], span: node.span }
      : { ...node, args: node.args.map(varied) }
  }
  for (let id = 1; id <= VARIANTS && literals.length > 0; id++, turn++)
    model.set(id, columnOf(varied(parsed.value as Expr)), [])
  for (const row of rows) model.match(row)
  model.delete(0)
  for (const row of rows.slice(0, 2)) model.match(row)
}
