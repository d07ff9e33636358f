import type { Typed, TypedOf } from '../language/tree/typed.ts'
import { emit, placeholder } from './emit.ts'
import { FALSE, identifier, literal } from './nodes.ts'
import { boxed, type Emitted, nullableVariable, type Scope } from './scope.ts'
import { js, jsExpr } from './template.ts'

/** A repeated subexpression, at a use that cannot be sure that an earlier one ran. */
export function emitShared({ id, args: [node] }: TypedOf<'shared'>, scope: Scope): Emitted {
  const { frame, unit } = scope
  let memo = frame.memos.get(id)
  if (!memo && scope.isOutermost) {
    const { code, isNull, value } = emitOnce(id, node, scope)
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
  const result = emitOnce(id, node, scope.nested())
  const code = js`
    if (!${memo.done}) {
      ${result.code}
      ${memo.done} = true
      ${memo.isNull} = ${result.isNull}
      if (!${result.isNull}) ${memo.value} = ${result.value}
    }`
  return { code, isNull: node.nullable ? memo.isNull : FALSE, value: memo.value }
}

/** Where the helpers of a row keep shared values for each other, under `limits.work`. Otherwise each computes its own. */
export const SHARED = identifier('sharedValues')

function emitOnce(id: number, node: Typed, scope: Scope): Emitted {
  if (!scope.rows.parameters.includes(SHARED)) return emit(node, scope)
  const result = emit(node, scope.nested())
  const value = scope.unit.name('shared')
  const place = jsExpr`${SHARED}[${literal(id)}]`
  const code = js`let ${value} = ${place}; if (${value} === void 0) { ${result.code}; ${place} = ${value} = ${boxed(result)} }`
  return nullableVariable(code, value, node.nullable)
}
