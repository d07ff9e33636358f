// Finds filters that no row can pass, or that every row does. The constants that a subject is compared with split its
// values into a few ranges. Each range is tried in turn, with nothing assumed of any other subject.

import type { Context } from '../../compiler/analyze/context.ts'
import { Identities } from '../../compiler/optimize/identities.ts'
import { optimize } from '../../compiler/optimize/optimize.ts'
import { slotRules } from '../../compiler/optimize/slots.ts'
import type { ComparisonOperator } from '../../language/tree/expr.ts'
import { againstConstant, bare, isFoldable, type Typed } from '../../language/tree/typed.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import { readingsOf } from '../../runtime/values/untyped-vs-text.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { type Problem, warning } from './problem.ts'

/** The outcomes that a predicate may have are a set of these bits. */
const [TRUE, FALSE, NULL] = [1, 2, 4]
const ANY_OUTCOME = TRUE | FALSE | NULL
/** Keeps a check of a long filter quick. Past it, nothing more is found. */
const MAX_STEPS = 100_000
const MAX_CONSTANTS = 200

/** A test of one subject. Without an operator, it is IS NULL. */
interface Test {
  readonly subject: Typed
  readonly operator?: ComparisonOperator
  readonly values: readonly Value[]
  /** The outcome where no value matches. */
  readonly otherwise: number
}

/** How the subject compares with a constant. Undefined if the subject is NULL. */
type Range = ((constant: Value) => number) | undefined

export function verdicts(analyzed: Typed, span: Span | undefined, context: Context): Problem[] {
  if (analyzed.type !== BOOLEAN) return []
  const root = optimize(analyzed, context.linker, context.slots, slotRules)
  const { timeZone } = context.settings
  const outcomes = new Prover(timeZone, true).outcomesOf(root)
  if (!(outcomes & TRUE)) {
    return [
      warning('NEVER_TRUE', 'This is TRUE for no row. Look at its bounds, and for an AND that should be OR.', span),
    ]
  }
  // `x = 1 OR x <> 1` still rejects NULLs. IS NOT NULL, which does so on purpose, can be FALSE.
  if (outcomes & FALSE || new Prover(timeZone, false).outcomesOf(root) !== TRUE) return []
  const rows = outcomes & NULL ? 'every row but those with a NULL' : 'every row'
  const reason = `This is TRUE for ${rows}. Look at its bounds, and for an OR that should be AND or NOT IN.`
  return [warning('ALWAYS_TRUE', reason, span)]
}

/**
 * Whether some condition needs no row. With parameters, as in `:role = 'admin' OR ...`, it is meant to decide the
 * result.
 */
export function hasSwitch(node: Typed): boolean {
  const isCondition = (arg: Typed, i: number): boolean =>
    node.kind !== 'case' || (i % 2 === 0 && arg !== node.args.at(-1))
  if (!/^(and|or|not|case)$/.test(node.kind)) return isFoldable(node)
  return node.args.filter(isCondition).some(hasSwitch)
}

class Prover {
  private readonly identities = new Identities()
  private readonly tests = new Map<Typed, Test>()
  private readonly zone: string
  private readonly triesNull: boolean
  private steps = 0

  constructor(zone: string, triesNull: boolean) {
    this.triesNull = triesNull
    this.zone = zone
  }

  outcomesOf(given: Typed): number {
    const node = bare(given)
    if (node.kind === 'constant') return outcomeOf(node.value)
    const isLogical = node.kind === 'and' || node.kind === 'or' || node.kind === 'not'
    let outcomes = isLogical ? combined(node, (term) => this.outcomesOf(term)) : ANY_OUTCOME
    for (const [id, tests] of this.testsBySubject(node)) {
      const ranges = this.steps < MAX_STEPS ? this.rangesOf(tests) : undefined
      if (ranges) outcomes &= ranges.reduce((all, range) => all | this.outcomesIn(node, id, range), 0)
    }
    return outcomes
  }

  private outcomesIn(given: Typed, subject: number, range: Range): number {
    const node = bare(given)
    if (++this.steps > MAX_STEPS) return ANY_OUTCOME
    if (node.kind === 'constant') return outcomeOf(node.value)
    const test = this.tests.get(node)
    if (!test) return combined(node, (term) => this.outcomesIn(term, subject, range))
    if (this.identities.of(test.subject) !== subject) return ANY_OUTCOME
    const { operator, values, otherwise } = test
    if (!operator) return range ? FALSE : TRUE
    if (!range) return operator === '<=>' ? FALSE : NULL
    this.steps += values.length
    return values.some((value) => holds(operator, range(value))) ? TRUE : otherwise
  }

  private testsBySubject(given: Typed, found = new Map<number, Test[]>()): Map<number, Test[]> {
    const node = bare(given)
    if (node.kind === 'and' || node.kind === 'or' || node.kind === 'not') {
      for (const term of node.args) this.testsBySubject(term, found)
    } else if (node.kind !== 'constant') {
      const test = getOrCreate(this.tests, node, () => testOf(node))
      // What is volatile may have another value each time.
      if (!test.subject.volatile) getOrCreate(found, this.identities.of(test.subject), () => []).push(test)
    }
    return found
  }

  /** NULL, each constant, and the gaps around them. A gap may be empty, which can only hide a finding. */
  private rangesOf(tests: readonly Test[]): Range[] | undefined {
    const { type, nullable } = tests[0].subject
    const constants = tests.flatMap(({ values }) => values)
    // Without a schema, '9' and '10' have one order when compared with text and another when compared with a number.
    const hasTwoOrders = type.kind === 'any' && constants.some((value) => readingsOf(value).length > 0)
    if (constants.length > MAX_CONSTANTS || hasTwoOrders) return undefined
    const nulls = nullable && this.triesNull ? [undefined] : []
    if (constants.length === 0) return [...nulls, () => 0]
    const { compare } = ordering(type, this.zone)
    const at =
      (value: Value): Range =>
      (other) =>
        compare(value, other)
    if (type === BOOLEAN) return [...nulls, at(true), at(false)]
    const justAbove =
      (value: Value): Range =>
      (other) =>
        compare(value, other) || 1
    return [...nulls, () => -1, ...constants.map(at), ...constants.map(justAbove)]
  }
}

function testOf(node: Typed): Test {
  const [first, ...items] = node.args
  const compared = againstConstant(node)
  if (compared) return { ...compared, values: [compared.value], otherwise: FALSE }
  if (node.kind === 'isNull') return { subject: bare(first), values: [], otherwise: FALSE }
  const isShort = (item: Typed): boolean =>
    item.kind === 'constant' || (item.kind === 'values' && item.values.length <= MAX_CONSTANTS)
  if (node.kind === 'in' && items.every(isShort)) {
    const listed = items.flatMap((item): Value[] =>
      item.kind === 'values' ? [...item.values] : item.kind === 'constant' ? [item.value] : [],
    )
    const values = listed.filter((value) => value !== null)
    return { subject: bare(first), operator: '=', values, otherwise: values.length < listed.length ? NULL : FALSE }
  }
  return { subject: node, operator: '=', values: [true], otherwise: FALSE }
}

function outcomeOf(value: Value): number {
  return value === null ? NULL : value ? TRUE : FALSE
}

function holds(operator: ComparisonOperator, order: number): boolean {
  if (order === 0) return operator.includes('=')
  return operator !== '<=>' && operator.startsWith(order < 0 ? '<' : '>')
}

/** The outcomes of AND, OR or NOT, from those of its terms. */
function combined(node: Typed, outcomesOf: (term: Typed) => number): number {
  const terms = node.args.map(outcomesOf)
  const some = (outcome: number): boolean => terms.some((term) => term & outcome)
  const all = (outcome: number): boolean => terms.every((term) => term & outcome)
  if (node.kind === 'not') return (some(TRUE) ? FALSE : 0) | (some(FALSE) ? TRUE : 0) | (terms[0] & NULL)
  const [decisive, other] = node.kind === 'or' ? [TRUE, FALSE] : [FALSE, TRUE]
  return (some(decisive) ? decisive : 0) | (all(other) ? other : 0) | (some(NULL) && all(other | NULL) ? NULL : 0)
}
