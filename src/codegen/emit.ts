// The three ways to ask for a node's code. Each node kind supplies the one that is natural to it, and gets the others
// from here.

import type { Expression, Statement } from 'estree'
import { evaluationOrder, type Typed, type TypedOf } from '../language/tree/typed.ts'
import { isCharged } from '../link/linker.ts'
import type { DataType } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import { emitCall, emitLambda, presentCall } from './calls.ts'
import { nullSafeEqual, presentComparison } from './comparisons.ts'
import { emitCase, emitCoalesce } from './conditionals.ts'
import { emitIn, guardIn } from './in-list.ts'
import { emitLogical, guardLogical } from './logic.ts'
import { breakTo, FALSE, literal, NULL, not, TRUE } from './nodes.ts'
import { type Emitted, type Exit, keyOf, type Present, type Scope, variableKey } from './scope.ts'
import { emitShared } from './shared.ts'
import { fromSlots, slot, slotValue } from './slots.ts'
import { emitInHelper, isTooHeavy } from './split.ts'
import { js, jsExpr } from './template.ts'

/** Code for a value that may be NULL. */
export function emit(node: Typed, scope: Scope): Emitted {
  const key = keyOf(node)
  const known = key === undefined ? undefined : scope.recall(key)
  if (known) return known
  const emitted = emitAnew(node, scope)
  if (key !== undefined) scope.remember(key, emitted)
  return emitted
}

/** Code that goes on with a value, or takes `onNull`. */
export function present(node: Typed, scope: Scope, onNull: Exit): Present {
  if (isStrict(node)) {
    if (node.kind === 'call') return presentCall(node, scope, onNull)
    if (node.kind === 'compare') return presentComparison(node, scope, onNull)
    const { code, value } = present(node.args[0], scope, onNull)
    return { code, value: not(value) }
  }
  const key = keyOf(node)
  const isFreshRead = node.kind === 'column' && node.nullable && !scope.recall(key)
  const { code, isNull, value } = isFreshRead ? scope.rows.read(node, scope, onNull) : emit(node, scope)
  if (key !== undefined) scope.remember(key, { isNull: FALSE, value })
  return { value, code: js`${code}; if (${isNull}) ${onNull}` }
}

/** Code that goes on if a predicate is `wanted`, and else takes `exit`. NULL needs no path of its own here. */
export function guard(node: Typed, wanted: boolean, scope: Scope, exit: Exit): Statement[] {
  if (node.kind === 'not') return guard(node.args[0], !wanted, scope, exit)
  if (node.kind === 'let') return [...bind(node, scope), ...guard(node.args[1], wanted, scope, exit)]
  const isLogical = node.kind === 'and' || node.kind === 'or'
  const special = isLogical
    ? guardLogical(node, wanted, scope, exit)
    : node.kind === 'in' && guardIn(node, wanted, scope, exit)
  if (special) return special
  const { code, value } = present(node, scope, exit)
  return js`${code}; if (${wanted ? not(value) : value}) ${exit}`
}

/** Like `emit`, in a function of its own if the node would make this one too large. */
export function emitOperand(node: Typed, scope: Scope): Emitted {
  return isTooHeavy(node, scope) ? emitInHelper(node, scope) : emit(node, scope)
}

export function presentOperand(node: Typed, scope: Scope, onNull: Exit): Present {
  if (!isTooHeavy(node, scope)) return present(node, scope, onNull)
  const { code, isNull, value } = emitInHelper(node, scope)
  return { value, code: js`${code}; if (${isNull}) ${onNull}` }
}

/** Puts a value in a variable, unless repeating it is as cheap. */
export function named({ code, value }: Present, scope: Scope): Present {
  const isSimple = (node: Expression): boolean =>
    node.type === 'Identifier' ||
    node.type === 'Literal' ||
    (node.type === 'UnaryExpression' && isSimple(node.argument))
  if (isSimple(value)) return { code, value }
  const name = scope.unit.name('value')
  return { code: js`${code}; const ${name} = ${value}`, value: name }
}

/** Emits the node's first certain read before a block opens, so that code after the block can reuse the value. */
export function readAhead(node: Typed, scope: Scope): Statement[] {
  // A cheaper term may still make the read needless, and the interpreter would then charge less work.
  if (node.kind === 'shared' && scope.unit.linker.budget.isLimited && isCharged(node)) return []
  if (node.kind === 'column' || node.kind === 'shared') return emit(node, scope).code
  if (node.kind === 'lambda') return []
  const isPresent = ({ kind, nullable }: Typed): boolean => (kind === 'constant' || kind === 'slot') && !nullable
  const first = evaluationOrder(node).find((arg) => !isPresent(arg) || !isStrict(node))
  return first ? readAhead(first, scope) : []
}

export function constantExpression(value: Value, scope: Scope): Expression {
  const isLong = typeof value === 'string' && value.length > 200
  return (typeof value === 'object' && value !== null) || isLong
    ? scope.unit.reference(value, 'constant')
    : literal(value)
}

/** What a variable holds while its value is NULL: something of its kind, so that V8 keeps it unboxed. */
export function placeholder({ kind }: DataType): Expression {
  return kind === 'boolean'
    ? FALSE
    : ['string', 'binary', 'array', 'map', 'struct', 'any'].includes(kind)
      ? NULL
      : literal(0)
}

/** Whether the first NULL among its arguments is the node's result. */
function isStrict(node: Typed): boolean {
  if (node.kind === 'call') return !node.operation.acceptsNull
  return node.kind === 'not' || (node.kind === 'compare' && node.operator !== '<=>')
}

function emitAnew(node: Typed, scope: Scope): Emitted {
  switch (node.kind) {
    case 'constant':
      if (node.value === null) return { code: [], isNull: TRUE, value: placeholder(node.type) }
      return { code: [], isNull: FALSE, value: constantExpression(node.value, scope) }
    case 'slot':
      return { code: [], isNull: FALSE, value: slotValue(node, scope) }
    case 'live':
      return { code: [], isNull: FALSE, value: liveList(node, scope) }
    case 'column':
      return scope.rows.read(node, scope)
    case 'shared':
      return emitShared(node, scope)
    case 'lambda':
      return emitLambda(node, scope)
    case 'let': {
      const binding = bind(node, scope)
      const body = emit(node.args[1], scope)
      return { ...body, code: [...binding, ...body.code] }
    }
    case 'call':
      return isStrict(node) ? fromPresent(node, scope) : emitCall(node, scope)
    case 'compare':
      return isStrict(node) ? fromPresent(node, scope) : nullSafeEqual(node, scope)
    case 'not': {
      const operand = emit(node.args[0], scope)
      return { ...operand, value: not(operand.value) }
    }
    case 'isNull': {
      const { code, isNull } = emit(node.args[0], scope)
      return { code, isNull: FALSE, value: isNull }
    }
    case 'and':
    case 'or':
      return emitLogical(node, scope)
    case 'in':
      return emitIn(node, scope)
    case 'case':
      return emitCase(node, scope)
    case 'coalesce':
      return emitCoalesce(node, scope)
    default:
      throw new Error(`A node of kind ${node.kind} stands where it has no value`)
  }
}

function liveList(node: TypedOf<'live'>, scope: Scope): Expression {
  const list = scope.unit.linker.liveListOf(node)
  return list ? scope.unit.reference(list, 'liveSet') : fromSlots(`${node.id}`, 'liveSet', slot(node.id), scope)
}

function bind({ id, args }: TypedOf<'let'>, scope: Scope): Statement[] {
  const { code, isNull, value } = emitOperand(args[0], scope)
  const name = scope.unit.name('value')
  scope.remember(variableKey(id), { isNull, value: name })
  return js`${code}; const ${name} = ${jsExpr`${isNull} ? ${placeholder(args[0].type)} : ${value}`}`
}

function fromPresent(node: Typed, scope: Scope): Emitted {
  if (!node.nullable) return { ...present(node, scope, []), isNull: FALSE }
  const [isNull, value, block] = ['isNull', 'value', 'compute'].map((stem) => scope.unit.name(stem))
  const ahead = readAhead(node, scope)
  const result = present(node, scope.nested(), breakTo(block))
  const code = js`
    ${ahead}
    let ${isNull} = true, ${value} = ${placeholder(node.type)}
    ${block}: {
      ${result.code}
      ${isNull} = false
      ${value} = ${result.value}
    }`
  return { code, isNull, value }
}
