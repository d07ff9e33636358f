// Ids and hashes are often past 2^53, where reading the value would make a bigint for each row.

import type { Expression } from 'estree'
import type { ComparisonOperator } from '../../language/tree/expr.ts'
import { againstConstant, type Typed, type TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import type { Layout } from '../../runtime/batch/layout.ts'
import { fitsInt64, highWord, lowWord } from '../../runtime/numbers/whole.ts'
import { BOOLEAN, INT, NUMBER } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { bySign } from '../comparisons.ts'
import { asInSet } from '../in-list.ts'
import { setProbe } from '../in-set.ts'
import { literal, logical } from '../nodes.ts'
import type { Scope } from '../scope.ts'
import { js, jsExpr } from '../template.ts'
import type { Shortcut } from './access.ts'

interface Words {
  readonly high: Expression
  readonly low: Expression
}

type WordTest = (operands: readonly Words[], scope: Scope) => Expression

export function isStoredAsInt64({ encoding, width, isUnsigned, times, over }: Layout): boolean {
  return encoding === 'words' && width === 2 && !isUnsigned && times === over
}

/** Compares 64-bit integers word by word, without decoding them. The node's operands are constants and these columns. */
export function wordShortcut(
  node: Typed,
  operands: readonly TypedOf<'column'>[],
  linker: Linker,
): Shortcut | undefined {
  if (operands.some(({ type }) => type.kind === 'any')) return undefined
  const test = operands.length > 1 ? comparingColumns(node) : (comparing(node) ?? probing(node, linker))
  if (!test) return undefined
  return (access, scope, onNull) => {
    const words = operands.map(() => ({ low: scope.unit.name('low'), high: scope.unit.name('high') }))
    const code = words.flatMap(
      ({ low, high }, i) =>
        js`const ${low} = ${access.word(operands[i], 0, scope)}, ${high} = ${access.word(operands[i], 1, scope)}`,
    )
    return access.unlessNull(operands, BOOLEAN, () => ({ code, value: test(words, scope) }), scope, onNull)
  }
}

function isInt64(value: Value): value is Whole {
  return typeof value === 'bigint' ? fitsInt64(value) : Number.isSafeInteger(value)
}

const wordsOf = (value: Whole): Words => ({ high: literal(highWord(value)), low: literal(lowWord(value)) })

function compared(left: Words, operator: ComparisonOperator, right: Words): Expression {
  if (operator === '=') return jsExpr`${left.low} === ${right.low} && ${left.high} === ${right.high}`
  // The difference may be rounded, but keeps its sign.
  return bySign(
    jsExpr`(${left.high} - ${right.high}) * 4294967296 + (${left.low} >>> 0) - (${right.low} >>> 0)`,
    operator,
  )
}

function comparing(node: Typed): WordTest | undefined {
  const { operator, value = null } = againstConstant(node) ?? {}
  return operator && isInt64(value) ? ([words]) => compared(words, operator, wordsOf(value)) : undefined
}

function comparingColumns(node: Typed): WordTest | undefined {
  return node.kind === 'compare' ? ([left, right]) => compared(left, node.operator, right) : undefined
}

function probing(node: Typed, linker: Linker): WordTest | undefined {
  const members = node.kind === 'in' && asInSet(node)?.members
  if (!members) return undefined
  const set =
    members.kind === 'values' ? linker.setOf(members) : ({ strategy: 'chain', values: [members.value] } as const)
  if (set?.strategy === 'chain') {
    const values: readonly Value[] = set.values
    if (!values.every(isInt64)) return undefined
    return ([words]) =>
      logical(
        '||',
        values.map((value) => compared(words, '=', wordsOf(value))),
      )
  }
  if (set?.strategy === 'int64 table' && members.type !== NUMBER) {
    return ([{ high, low }], { unit }) => jsExpr`${unit.reference(set.hasWords, 'inSet')}(${high}, ${low})`
  }
  if (members.kind !== 'values' || !set || !('hasInt32' in set)) return undefined
  return ([{ high, low }], scope) => jsExpr`${high} === ${low} >> 31 && ${setProbe(members, low, scope, INT)}`
}
