import type { Typed, TypedOf } from '../../language/tree/typed.ts'
import type { Shared } from '../../runtime/batch/decode.ts'
import { rowCount } from '../../runtime/batch/layout.ts'
import type { Piece } from '../../runtime/batch/stretches.ts'
import { emit } from '../emit.ts'
import { FALSE } from '../nodes.ts'
import { js, jsExpr } from '../template.ts'
import type { Shortcut } from './access.ts'

const OUTCOMES = js`const NOT_TESTED = 0, IS_FALSE = 1, IS_TRUE = 2, IS_NULL = 3`

/** Tests an entry when a row first reaches it, so that an entry that none reaches can raise no error. */
export function dictionaryShortcut(node: Typed, column: TypedOf<'column'>): Shortcut {
  const [{ name }] = column.readers
  const outcomesOf = ({ chunk: { dictionary = [] } }: Piece, shared: Shared): Uint8Array =>
    shared(node, dictionary, () => new Uint8Array(rowCount(dictionary)))

  return (access, scope) => {
    const { unit } = scope
    const { columns, parameters } = access
    unit.declare(OUTCOMES)
    const inner = scope.detached()
    const result = emit(node, inner)
    const test = unit.helper(
      'testEntry',
      parameters,
      js`${inner.frame.prologue}; ${result.code}; return ${result.isNull} ? IS_NULL : ${result.value} ? IS_TRUE : IS_FALSE`,
    )

    const { layout } = columns.storageOf(column)
    const outcomes = columns.bound(node, name, 'outcomes', outcomesOf, scope)
    const stored =
      layout.width === 1
        ? jsExpr`${columns.buffer(name, 'values', scope)}[i]`
        : jsExpr`${access.word(column, 1, scope)} === 0 ? ${access.word(column, 0, scope)} : -1`
    const [code, outcome] = [unit.name('code'), unit.name('outcome')]
    // A NULL row's code may be anything. A code outside the dictionary reads as undefined, and the test reports it.
    const isNull = access.isNull(column, scope)
    const lookUp = js`
      const ${code} = ${stored}
      let ${outcome} = ${isNull} ? NOT_TESTED : ${outcomes}[${code}] | 0
      if (${outcome} === NOT_TESTED) {
        ${outcome} = ${test}(${parameters}) | 0
        if (!${isNull}) ${outcomes}[${code}] = ${outcome}
      }`
    return {
      code: lookUp,
      isNull: node.nullable ? jsExpr`${outcome} === IS_NULL` : FALSE,
      value: jsExpr`${outcome} === IS_TRUE`,
    }
  }
}
