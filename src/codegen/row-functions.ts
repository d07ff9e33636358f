import type { Expression, Statement } from 'estree'
import { hasSlots, type Typed } from '../language/tree/typed.ts'
import { blameRow } from '../runtime/values/rows.ts'
import { resetWork } from './calls.ts'
import { emit, guard, present } from './emit.ts'
import { COUNTING, NOTING, type Tally, tallyLoop } from './loops.ts'
import { CONTINUE, FALSE, identifier, not } from './nodes.ts'
import { objectRows, ROW } from './object-rows.ts'
import { boxed, Scope } from './scope.ts'
import { SHARED } from './shared.ts'
import { SLOTS } from './slots.ts'
import { needsSplit } from './split.ts'
import { js, jsExpr } from './template.ts'
import type { Generated, Unit } from './unit.ts'

const SHORT_LOOP_NODES = 100

export type RowMethod = 'evaluate' | 'test' | 'filter' | 'count' | 'project'

/** The body of each entry point. The loops take a block of an array, and have the predicate inlined. */
const BODIES: Record<RowMethod, (root: Typed, scope: Scope) => Statement[]> = {
  evaluate(root, scope) {
    const result = emit(root, scope)
    return js`${scope.frame.prologue}; ${result.code}; return ${boxed(result)}`
  },

  test(root, scope) {
    const code = endingInResult(guard(root, true, scope, RETURN_FALSE))
    return js`${scope.frame.prologue}; ${code}`
  },

  filter: (root, scope) => countingLoop(root, NOTING, scope),

  count: (root, scope) => countingLoop(root, COUNTING, scope),

  project(root, scope) {
    const { code, value } = present(root, scope, CONTINUE)
    return js`let i = start | 0; ${rowLoop(js`${scope.frame.prologue}; ${code}; if (results.push(${value}) >= limit) return`)}`
  },
}

const PARAMETERS: Record<RowMethod, readonly string[]> = {
  evaluate: ['row'],
  test: ['row'],
  filter: ['rows', 'start', 'end', 'positions'],
  count: ['rows', 'start', 'end'],
  project: ['rows', 'start', 'end', 'results', 'limit'],
}

const RETURN_FALSE: Statement[] = [{ type: 'ReturnStatement', argument: FALSE }]

export function generateRowFunction(method: RowMethod, root: Typed, unit: Unit): Generated {
  return unit.finish(rowFunction(method, root, unit))
}

export function rowFunction(method: RowMethod, root: Typed, unit: Unit): Expression {
  const slots = hasSlots(root) ? [SLOTS] : []
  const catchesNullRow = method === 'filter' || method === 'count'
  const isShortLoop = catchesNullRow && root.size <= SHORT_LOOP_NODES
  const shared = unit.linker.budget.isLimited && needsSplit([root], { unit }) ? [SHARED] : []
  // The spread does not come first, since V8 is slow to add properties to such a copy.
  const rows = {
    catchesNullRow,
    isShortLoop,
    ...objectRows,
    parameters: [...objectRows.parameters, ...slots, ...shared],
  }
  const scope = new Scope(unit, rows)
  if (shared.length > 0) scope.frame.prologue.push(...js`const ${SHARED} = []`)
  // The rows of a subquery are charged to whatever runs the subquery.
  if (method !== 'project') resetWork(root, scope)
  const body = BODIES[method](root, scope)
  const parameters = [...PARAMETERS[method].map(identifier), ...slots]
  return jsExpr`function ${identifier(method)}(${parameters}) { ${scope.frame.head}; ${body} }`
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
  const loop = tallyLoop(root, tally, scope, rowLoop)
  const blame = scope.unit.reference(blameRow, 'blameRow')
  return js`let count = 0, i = start | 0; try { ${loop} } catch (error) { throw ${blame}(error, rows[i], i) } return count`
}
