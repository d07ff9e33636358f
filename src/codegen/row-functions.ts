import type { Expression, Statement } from 'estree'
import type { Typed } from '../expr/typed.ts'
import { emit, guard, present } from './emit.ts'
import { blamingRow, COUNTING, NOTING, type Tally, tallyMatch } from './loops.ts'
import { CONTINUE, FALSE, not } from './nodes.ts'
import { objectRows, ROW } from './object-rows.ts'
import { boxed, Scope } from './scope.ts'
import { js, jsExpr } from './template.ts'
import type { Generated, Unit } from './unit.ts'

export type RowMethod = 'evaluate' | 'test' | 'filter' | 'count' | 'project'

/** Each entry point. The loops take a block of an array, and have the predicate inlined. */
const ENTRIES: Record<RowMethod, (root: Typed, scope: Scope) => Expression> = {
  evaluate(root, scope) {
    const result = emit(root, scope)
    return jsExpr`function evaluate(${ROW}) { ${scope.frame.prologue}; ${result.code}; return ${boxed(result)} }`
  },

  test(root, scope) {
    const code = endingInResult(guard(root, true, scope, RETURN_FALSE))
    return jsExpr`function test(${ROW}) { ${scope.frame.prologue}; ${code} }`
  },

  filter: (root, scope) =>
    jsExpr`function filter(rows, start, end, positions) { ${countingLoop(root, NOTING, scope)} }`,

  count: (root, scope) => jsExpr`function count(rows, start, end) { ${countingLoop(root, COUNTING, scope)} }`,

  project(root, scope) {
    const { code, value } = present(root, scope, CONTINUE)
    const loop = rowLoop(js`${scope.frame.prologue}; ${code}; if (results.push(${value}) >= limit) return`)
    return jsExpr`function project(rows, start, end, results, limit) { let i = start | 0; ${loop} }`
  },
}

const RETURN_FALSE: Statement[] = [{ type: 'ReturnStatement', argument: FALSE }]

export function generateRowFunction(method: RowMethod, root: Typed, unit: Unit): Generated {
  return unit.finish(ENTRIES[method](root, new Scope(unit, objectRows)))
}

/** Ends guards with `return true`, or returns the outcome of the last one. */
function endingInResult(guards: Statement[]): Statement[] {
  const last = guards.at(-1)
  const endsInTest = last?.type === 'IfStatement' && !last.alternate && last.consequent === RETURN_FALSE[0]
  return endsInTest ? js`${guards.slice(0, -1)}; return ${not(last.test)}` : js`${guards}; return true`
}

function rowLoop(body: Statement[]): Statement[] {
  // `| 0` lets V8 keep the counter untagged.
  return js`for (const stop = end | 0; i < stop; i = i + 1 | 0) { const ${ROW} = rows[i]; ${body} }`
}

function countingLoop(root: Typed, tally: Tally, scope: Scope): Statement[] {
  const loop = rowLoop(tallyMatch(root, tally, scope))
  return js`let count = 0, i = start | 0; ${blamingRow(loop, scope)}; return count`
}
