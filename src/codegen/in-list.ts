import type { Expression, Identifier, Statement } from 'estree'
import { isConstantItem, isNullConstant, type Typed, type TypedOf } from '../language/tree/typed.ts'
import { comparison, type Operand, operandOf } from './comparisons.ts'
import { emit, emitOperand, named, presentOperand, readAhead } from './emit.ts'
import { setProbe } from './in-set.ts'
import { breakTo, FALSE, not } from './nodes.ts'
import type { Emitted, Exit, Present, Scope } from './scope.ts'
import { slotListProbe } from './slots.ts'
import { emitSteps } from './split.ts'
import { HAS_NULL, MATCHED, NOT_MATCHED, scanState } from './states.ts'
import { js, jsExpr } from './template.ts'

type In = TypedOf<'in'>
type Members = TypedOf<'values' | 'constant' | 'slotList' | 'slot'>

function isMembers(item: Typed): item is Members {
  return isConstantItem(item) && !isNullConstant(item)
}

/** A list that reads no column: one set or value, and perhaps a NULL. */
function asOneProbe({ args }: In): { members: Members; hasNull: boolean } | undefined {
  const [, members, other] = args
  const hasNull = args.length === 3 && isNullConstant(other)
  return isMembers(members) && (hasNull || args.length === 2) ? { members, hasNull } : undefined
}

/** `asOneProbe`, typed for a tree that has no slots. */
export const asInSet = asOneProbe as (
  node: In,
) => { members: TypedOf<'values' | 'constant'>; hasNull: boolean } | undefined

export function emitIn(node: In, scope: Scope): Emitted {
  const [subjectNode, ...items] = node.args
  const subject = emitOperand(subjectNode, scope)
  const inner = scope.nested()
  const { code: naming, value } = named({ code: [], value: subject.value }, inner)

  const inSet = asOneProbe(node)
  if (inSet) {
    const found = scope.unit.name('found')
    const match = matchesConstants(inSet.members, operandOf(subjectNode, value), inner)
    const code = js`
      ${subject.code}
      let ${found} = false
      if (!${subject.isNull}) { ${naming}; ${found} = ${match} }`
    return { code, isNull: inSet.hasNull ? not(found) : subject.isNull, value: found }
  }

  const state = scanState(scope)
  const held = scope.unit.name('sought')
  const sought = { ...operandOf(subjectNode, value), value: held }
  const scan = emitSteps(
    {
      stem: 'scanIn',
      state,
      isFinished: jsExpr`${state} === ${MATCHED}`,
      captured: [held],
      step: ([item], scope, finish) => scanItem(item, sought, state, scope, finish),
    },
    items.map((item) => [item]),
    inner,
  )
  const code = js`
    ${subject.code}
    let ${state} = ${HAS_NULL}
    if (!${subject.isNull}) {
      const ${held} = ${subject.value}
      ${state} = ${NOT_MATCHED}
      ${scan}
    }`
  return {
    code,
    isNull: node.nullable ? jsExpr`${state} === ${HAS_NULL}` : FALSE,
    value: jsExpr`${state} === ${MATCHED}`,
  }
}

/** For a constant list. A list of expressions needs its three states even where only TRUE matters. */
export function guardIn(node: In, wanted: boolean, scope: Scope, exit: Exit): Statement[] | undefined {
  const inSet = asOneProbe(node)
  if (!inSet) return undefined
  const { code, value } = named(presentOperand(node.args[0], scope, exit), scope)
  if (!wanted && inSet.hasNull) return [...code, ...exit]
  const match = matchesConstants(inSet.members, operandOf(node.args[0], value), scope)
  return js`${code}; if (${wanted ? not(match) : match}) ${exit}`
}

/** One list item: a match ends the scan, a NULL is remembered. */
function scanItem(item: Typed, sought: Operand, state: Identifier, scope: Scope, finish: Exit): Statement[] {
  if (isNullConstant(item)) return js`${state} = ${HAS_NULL}`
  const block = scope.unit.name('item')
  const ahead = readAhead(item, scope)
  const onNull = js`${state} = ${HAS_NULL}; ${breakTo(block)}`
  const { code, value } = matches(item, sought, item.nullable ? scope.nested() : scope, onNull)
  const test = js`
    ${code}
    if (${value}) { ${state} = ${MATCHED}; ${finish} }`
  return item.nullable ? js`${ahead}; ${block}: { ${test} }` : [...ahead, ...test]
}

function matches(item: Typed, sought: Operand, scope: Scope, onNull: Exit): Present {
  const { type } = item
  if (isMembers(item)) return { code: [], value: matchesConstants(item, sought, scope) }
  const { code, value } = named(presentOperand(item, scope, onNull), scope)
  return { code, value: comparison('=', type, sought, operandOf(item, value), scope) }
}

function matchesConstants(members: Members, sought: Operand, scope: Scope): Expression {
  if (members.kind === 'values') return setProbe(members, sought.value, scope)
  if (members.kind === 'slotList') return slotListProbe(members, sought, scope)
  return comparison('=', members.type, sought, operandOf(members, emit(members, scope).value), scope)
}
