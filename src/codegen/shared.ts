import type { TypedOf } from '../language/tree/typed.ts'
import { emit, placeholder } from './emit.ts'
import { FALSE } from './nodes.ts'
import type { Emitted, Scope } from './scope.ts'
import { js } from './template.ts'

/** A repeated subexpression, at a use that cannot be sure that an earlier one ran. */
export function emitShared({ id, args: [node] }: TypedOf<'shared'>, scope: Scope): Emitted {
  const { frame, unit } = scope
  let memo = frame.memos.get(id)
  if (!memo && scope.isOutermost) {
    const { code, isNull, value } = emit(node, scope)
    if (value.type === 'Identifier') return { code, isNull, value }
    const name = unit.name('shared')
    return { isNull, value: name, code: js`${code}; const ${name} = ${isNull} ? ${placeholder(node.type)} : ${value}` }
  }
  if (!memo) {
    memo = { done: unit.name('isDone'), isNull: unit.name('isNull'), value: unit.name('shared') }
    frame.memos.set(id, memo)
    frame.prologue.push(
      ...js`let ${memo.done} = false, ${memo.isNull} = true, ${memo.value} = ${placeholder(node.type)}`,
    )
  }
  const result = emit(node, scope.nested())
  const code = js`
    if (!${memo.done}) {
      ${result.code}
      ${memo.done} = true
      ${memo.isNull} = ${result.isNull}
      if (!${result.isNull}) ${memo.value} = ${result.value}
    }`
  return { code, isNull: node.nullable ? memo.isNull : FALSE, value: memo.value }
}
