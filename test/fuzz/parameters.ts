// Turns the constants of a case into parameters. `compile` must then give what it gave, and `bind` what `compile`
// gives, for those values and for others.
import fc from 'fast-check'
import { compiling } from '../../src/api/compiling.ts'
import { createPrepared } from '../../src/api/create.ts'
import { compile, type Evaluator, interpret, prepare } from '../../src/index.ts'
import * as interpreter from '../../src/interpreter.ts'
import { columnOf } from '../../src/language/builder/column.ts'
import { parseExpression } from '../../src/language/sql/parse-expression.ts'
import type { Expr } from '../../src/language/tree/expr.ts'
import { literalOf } from '../../src/language/tree/js-literal.ts'
import { resultConverter } from '../../src/runtime/values/results.ts'
import { sameType } from '../../src/types/data-type.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import { checkMethods, expectSame, type FuzzCase, NOW, type Outcome, outcome } from './engines.ts'

type Params = Record<string, unknown>
type Pick = <Item>(items: readonly Item[]) => Item

export const picks = fc.infiniteStream(fc.nat())

const PREPARERS = {
  prepare,
  'prepare, interpreted': interpreter.prepare,
  'prepare, in helpers': (expression, options) => createPrepared(expression, options, compiling({ helperWeight: 6 })),
  'prepare, in tables': (expression, options) =>
    createPrepared(expression, options, compiling({ helperWeight: 60, tableRun: 4 })),
}

const NUMBERS = [0, -0, 1, -1, 2, 7, 100, 12_345, 2 ** 31, 1.5, Number.NaN, 5n, 2n ** 63n, -(10n ** 25n)]
const TEXTS = ['', 'a', 'A', 'a%', '_', '\\', '(', '7', '1.5', 'true', 'today', '2024-01-15', '2024-01-15 10:00:00']
const OTHERS = [null, true, false, new Date(NOW), Uint8Array.of(97), [1, 2], { a: 1 }]
/** On both sides of each length at which a bound list is scanned in another way, or gets a set. */
const LENGTHS = [0, 1, 2, 3, 4, 5, 7, 8, 9, 64, 65]

/** Lifts most literals whose JavaScript value has the very same type. */
function lifted(node: Expr, params: Params, pick: Pick): Expr {
  if (node.kind !== 'literal' && node.kind !== 'literals') {
    return { ...node, args: node.args.map((arg) => lifted(arg, params, pick)) }
  }
  const toJs = resultConverter(node.type) ?? ((value) => value)
  const values = Array.from(node.kind === 'literal' ? [node.value] : node.values, toJs)
  const keepsType = values.every((value) => sameType(literalOf(value).type, node.type))
  if (!keepsType || pick([true, false, false, false])) return node
  const name = `lifted${Object.keys(params).length}`
  params[name] = node.kind === 'literal' ? values[0] : values
  return { kind: 'parameter', name, args: [], span: node.span }
}

/** Mostly a value of the same kind, which meets a template that was made for another. */
function varied(value: unknown, pool: readonly unknown[], pick: Pick): unknown {
  const like = (model: unknown) => {
    const alike = pool.filter((other) => typeof other === typeof model && other !== null)
    return pick([model, pick(pool), ...Array.from({ length: 6 }, () => (alike.length > 0 ? pick(alike) : model))])
  }
  if (!Array.isArray(value)) return like(value)
  const isMixed = pick([true, false, false])
  const sameKind = [...value, ...pool.filter((other) => typeof other === typeof value[0] && other !== null)]
  return Array.from({ length: pick(LENGTHS) }, () => (isMixed ? like(pick(value)) : pick(sameKind)))
}

function checkAlike(what: string, got: Outcome, wanted: Outcome, rows: FuzzCase['rows']): void {
  if ('error' in got || 'error' in wanted) expectSame(what, got, wanted)
  else checkMethods(what, got.value as Evaluator, wanted.value as Evaluator, rows)
}

/** The case with its constants as parameters, and values for them. The first binding gives back the case. */
export function withParameters({ sql, rows }: FuzzCase, pick: Pick) {
  const parsed = outcome(() => parseExpression(sql, DEFAULT_LIMITS))
  if ('error' in parsed) return undefined
  const first: Params = {}
  const expression = columnOf(lifted(parsed.value as Expr, first, pick))
  const cells = rows.flatMap(Object.values).filter((cell) => cell !== undefined)
  const pool = [...NUMBERS, ...TEXTS, ...OTHERS, ...cells, ...Object.values(first).flat().slice(0, 20)]
  const vary = () =>
    Object.fromEntries(
      Object.entries(first).map(([name, value]) => [name, pick([true, false]) ? varied(value, pool, pick) : value]),
    )
  return { expression, bindings: [first, vary(), vary(), vary(), first] }
}

export function pickerOf(stream: Iterator<number>): Pick {
  return (items) => items[stream.next().value % items.length]
}

export function checkParameters(drawn: FuzzCase, stream: Iterator<number>): void {
  const { sql, schema, rows, options: given } = drawn
  const pick = pickerOf(stream)
  const parameterized = withParameters(drawn, pick)
  if (!parameterized) return
  const { expression, bindings } = parameterized
  const options = { clock: () => NOW, ...given, schema }
  const optionsWith = (params: Params) => ({ ...options, params: { ...options.params, ...params } })

  const asWritten = outcome(() => interpret(sql, { ...options, optimize: false }))
  checkAlike(
    'compile with parameters',
    outcome(() => compile(expression, optionsWith(bindings[0]))),
    asWritten,
    rows,
  )

  const [name, preparer] = pick(Object.entries(PREPARERS))
  const { bind } = preparer(expression, options)
  // All are bound before any is used, so that one which disturbs another is caught.
  const bound = bindings.map((params) => outcome(() => bind(params)))
  for (const [i, params] of bindings.entries()) {
    const what = `${name} with ${fc.stringify(params)}`
    const reference = outcome(() => interpret(expression, { ...optionsWith(params), optimize: false }))
    checkAlike(what, bound[i], reference, rows)
    if ('error' in reference) continue
    const [got, wanted] = [bound[i], reference].map(({ value }) => outcome(() => value.toSql()))
    expectSame(`${what}: toSql`, got, wanted)
  }
}
