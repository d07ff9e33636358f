import type { Expression, Statement } from 'estree'
import { contains, type Typed } from '../expr/typed.ts'
import { requireRow } from '../runtime/values/rows.ts'
import { emit, guard, present } from './emit.ts'
import { COUNTING, noting, type Tally, tallyMatch } from './loops.ts'
import { CONTINUE } from './nodes.ts'
import { objectRows, ROW } from './object-rows.ts'
import { boxed, Scope } from './scope.ts'
import { js, jsExpr } from './template.ts'
import type { Generated, Unit } from './unit.ts'

export type RowMethod = 'evaluate' | 'test' | 'filter' | 'count' | 'project'

/** Each entry point. The loops take a block of an array, and have the predicate inlined. */
const ENTRIES: Record<RowMethod, (root: Typed, scope: Scope) => Expression> = {
  evaluate(root, scope) {
    const result = emit(root, scope)
    const body = js`${scope.frame.prologue}; ${result.code}; return ${boxed(result)}`
    return jsExpr`function evaluate(${ROW}) { ${blamingRow(root, body, scope)} }`
  },
  test(root, scope) {
    const code = guard(root, true, scope, js`return false`)
    return jsExpr`function test(${ROW}) { ${blamingRow(root, js`${scope.frame.prologue}; ${code}; return true`, scope)} }`
  },
  filter: (root, scope) => jsExpr`function filter(rows, start, end) {
    ${countingLoop(root, noting(scope), scope)}
  }`,
  count: (root, scope) => jsExpr`function count(rows, start, end) { ${countingLoop(root, COUNTING, scope)} }`,
  project(root, scope) {
    const { code, value } = present(root, scope, CONTINUE)
    const loop = rowLoop(js`${scope.frame.prologue}; ${code}; if (results.push(${value}) >= limit) return`)
    return jsExpr`function project(rows, start, end, results, limit) { let ${ROW}; ${blamingRow(root, loop, scope)} }`
  },
}

export function generateRowFunction(method: RowMethod, root: Typed, unit: Unit): Generated {
  return unit.finish(ENTRIES[method](root, new Scope(unit, objectRows)))
}

function rowLoop(body: Statement[]): Statement[] {
  // `| 0` lets V8 keep the counter untagged.
  return js`for (let i = start | 0, stop = end | 0; i < stop; i = i + 1 | 0) { ${ROW} = rows[i]; ${body} }`
}

function countingLoop(root: Typed, tally: Tally, scope: Scope): Statement[] {
  const loop = rowLoop(tallyMatch(root, tally, scope))
  return js`let count = 0, ${ROW}; ${blamingRow(root, loop, scope)}; return count`
}

/** Checking that each row is an object would cost as much as a short filter. A `try` costs nothing. */
function blamingRow(root: Typed, code: Statement[], { unit }: Scope): Statement[] {
  if (!contains(root, ({ kind }) => kind === 'column')) return code
  return js`
    try { ${code} } catch (error) {
      ${unit.reference(requireRow, 'requireRow')}(${ROW})
      throw error
    }`
}
