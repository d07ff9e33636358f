// A loop over a block of rows from `start`, which has the row's number in `i`.

import type { Expression, Statement } from 'estree'
import type { Typed } from '../language/tree/typed.ts'
import { gather } from '../runtime/sets/gathered.ts'
import { atRow } from '../types/errors.ts'
import { bulkProbeIn } from './bulk-probes.ts'
import { guard, presentOperand } from './emit.ts'
import { CONTINUE, literal, not } from './nodes.ts'
import type { Scope } from './scope.ts'
import { js } from './template.ts'

/** What a loop does with a match. */
export interface Tally {
  readonly match: Statement[]
  /** Like `match`, but branch-free, from a test's outcome. It avoids the last jump, which is the least predictable. */
  readonly outcome?: (test: Expression) => Statement[]
}

export const COUNTING: Tally = { match: js`count++`, outcome: (test) => js`count += ${test} | 0` }
export const FLAGGING: Tally = { match: js`flags[inBlock] = 1`, outcome: (test) => js`flags[inBlock] = ${test} | 0` }

/** With a position to store, the jump is faster. */
export const NOTING: Tally = { match: js`positions[count] = i; count++` }

/** Gives an error of the loop the number of its row. A `try` costs nothing. */
export function blamingRow(loop: Statement[], { unit }: Scope): Statement[] {
  return js`try { ${loop} } catch (error) { throw ${unit.reference(atRow, 'atRow')}(error, i) }`
}

/** `loopOf` puts the loop around its body. */
export function tallyLoop(
  root: Typed,
  tally: Tally,
  scope: Scope,
  loopOf: (body: Statement[]) => Statement[],
): Statement[] {
  const bulk = bulkProbeIn(root, scope.unit.linker)
  if (!bulk) return loopOf(tallyMatch(root, tally, scope))
  const before = guard(bulk.before, true, scope, CONTINUE)
  const { code, value } = presentOperand(bulk.tuple, scope, CONTINUE)
  const [tuples, matches, next] = ['tuples', 'matches', 'next'].map((stem) => scope.unit.name(stem))
  const wanted = literal(bulk.wanted)
  return js`
    const ${tuples} = ${scope.unit.reference(gather, 'gather')}(${scope.unit.reference(bulk.prober, 'prober')}, end - start)
    ${loopOf(js`${scope.frame.prologue}; ${before}; ${code}; ${tuples}.add(${value}, i, ${wanted})`)}
    const ${matches} = ${tuples}.matches(${wanted})
    for (let ${next} = 0; ${next} < ${matches}.length; ${next}++) {
      const i = ${matches}[${next}], inBlock = i - start
      ${tally.match}
    }`
}

function tallyMatch(root: Typed, { match, outcome }: Tally, scope: Scope): Statement[] {
  const tally = (test: Expression): Statement[] => {
    if (test.type === 'LogicalExpression' && test.operator === '&&')
      return js`if (${test.left}) { ${tally(test.right)} }`
    const inner = test.type === 'UnaryExpression' ? test.argument : test
    return outcome && (inner.type === 'BinaryExpression' || inner.type === 'Identifier')
      ? outcome(test)
      : js`if (${test}) { ${match} }`
  }
  const code = guard(root, true, scope, CONTINUE)
  const last = code.at(-1)
  const endsInTest = last?.type === 'IfStatement' && !last.alternate && last.consequent.type === 'ContinueStatement'
  const ending = endsInTest && outcome ? [...code.slice(0, -1), ...tally(not(last.test))] : [...code, ...match]
  return [...scope.frame.prologue, ...ending]
}
