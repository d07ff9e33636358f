import type { Expression, Identifier, Statement } from 'estree'
import type { Inline, UserCall } from '../functions/behaviour.ts'
import { inlinerOf } from '../functions/operators/inlines.ts'
import { evaluationOrder, type Typed, type TypedOf } from '../language/tree/typed.ts'
import { isCharged } from '../link/linker.ts'
import { locate } from '../types/errors.ts'
import { emitOperand, named, presentOperand } from './emit.ts'
import { stemFrom } from './names.ts'
import { FALSE, literal } from './nodes.ts'
import { boxed, type Emitted, type Exit, nullableVariable, type Present, type Scope, variableKey } from './scope.ts'
import { fromSlots, slot } from './slots.ts'
import { js, jsExpr } from './template.ts'

type Call = TypedOf<'call'>

/** A call that ends at its first NULL argument. */
export function presentCall(node: Call, scope: Scope, onNull: Exit): Present {
  const { keepsValue, rightFirst, nullable, charge } = node.operation
  if (keepsValue && !charge) return presentOperand(node.args[0], scope, onNull)
  const inOrder = evaluationOrder(node).map((arg) => named(presentOperand(arg, scope, onNull), scope))
  const args = (rightFirst ? inOrder.toReversed() : inOrder).map(({ value }) => value)
  const operands = [...inOrder.flatMap(({ code }) => code), ...charging(node, args, scope)]
  if (keepsValue) return { code: operands, value: args[0] }

  const value = resultName(node, scope)
  const { user } = scope.unit.linker.behaviourOf(node.operation)
  if (user && !node.operation.isPerInstant) {
    return {
      value,
      code: js`${operands}; ${userCall(node, user, args, value, scope)}; if (${value} === null) ${onNull}`,
    }
  }
  const inline = inlineOperation(node, args, value, scope)
  if (inline && !inline.unless) return { value, code: js`${operands}; const ${value} = ${inline.value}` }

  const checkNull = nullable ? js`if (${value} === null) ${onNull}` : []
  if (!inline?.unless) return { value, code: js`${operands}; ${declaration(node, args, value, scope)}; ${checkNull}` }
  const code = js`
    ${operands}
    let ${value} = ${inline.value}
    if (${inline.unless}) {
      ${assignment(node, args, value, scope)}
      ${checkNull}
    }`
  return { value, code }
}

/** A call whose implementation takes NULL arguments. */
export function emitCall(node: Call, scope: Scope): Emitted {
  const args = node.args.map((arg) => emitOperand(arg, scope))
  const value = resultName(node, scope)
  const values = args.map(boxed)
  const code = js`${args.flatMap((arg) => arg.code)}; ${charging(node, values, scope)}; ${declaration(node, values, value, scope)}`
  return nullableVariable(code, value, node.nullable)
}

/** A closure, which sees the row and all that is known of it. */
export function emitLambda({ ids, args: [body] }: TypedOf<'lambda'>, scope: Scope): Emitted {
  const inner = scope.nested()
  const parameters = ids.map((id) => {
    const name = scope.unit.name('element')
    inner.remember(variableKey(id), nullableVariable([], name))
    return name
  })
  const result = emitOperand(body, inner)
  const value = scope.unit.name('lambda')
  const code = js`const ${value} = (${parameters}) => { ${result.code}; return ${boxed(result)} }`
  return { code, isNull: FALSE, value }
}

/** The counterpart of `chargeCall` in the interpreter. */
function charging(node: Call, args: readonly Expression[], scope: Scope): Statement[] {
  const { charge, acceptsNull } = node.operation
  if (!charge) return []
  const budget = scope.unit.reference(scope.unit.linker.budget, 'budget')
  const sizeOf = (i: number): Expression => {
    const { kind } = node.args[i].type
    const hasLength = !acceptsNull && (kind === 'string' || (kind === 'array' && charge.element === 0))
    const length = jsExpr`${args[i]}.length`
    if (hasLength) return length
    return jsExpr`typeof ${args[i]} === 'string' ? ${length} : ${budget}.weigh(${args[i]}, ${literal(charge.element)})`
  }
  let work = literal(charge.fixed)
  for (const [i, rate] of charge.rates.entries()) if (rate) work = jsExpr`${work} + ${literal(rate)} * ${sizeOf(i)}`
  if (charge.pairs) work = jsExpr`${work} + ${literal(charge.pairs)} * ${sizeOf(0)} * ${sizeOf(1)}`
  return js`${budget}.charge(${work}, ${placeOf(node, scope)})`
}

/** Resets the row's count of work, if the tree is charged. */
export function resetWork(root: Typed, { unit, frame }: Scope): void {
  const { budget } = unit.linker
  if (budget.isLimited && isCharged(root)) frame.prologue.push(...js`${unit.reference(budget, 'budget')}.work = 0`)
}

function resultName({ operation }: Call, { unit }: Scope): Identifier {
  return unit.name(`${stemFrom(operation.name, 'operator')}Result`)
}

/** Declares a variable that holds the call's result. */
function declaration(node: Call, args: readonly Expression[], value: Identifier, scope: Scope): Statement[] {
  if (needsPlace(node)) return js`let ${value}; ${assignment(node, args, value, scope)}`
  return js`const ${value} = ${implementation(node, scope)}(${args})`
}

/** Assigns the call's result, and gives its error its place in the SQL text. */
function assignment(node: Call, args: readonly Expression[], value: Identifier, scope: Scope): Statement[] {
  const assign = js`${value} = ${implementation(node, scope)}(${args})`
  if (!needsPlace(node)) return assign
  const located = jsExpr`${scope.unit.reference(locate, 'locate')}(error, ${placeOf(node, scope)})`
  return js`try { ${assign} } catch (error) { throw ${located} }`
}

function needsPlace({ operation, span }: Call): boolean {
  return operation.raises && span !== undefined
}

function implementation({ operation }: Call, scope: Scope): Identifier {
  const { unit } = scope
  const { name, preparedIn } = operation
  const stem = stemFrom(name, 'operator')
  if (preparedIn === undefined) return unit.reference(unit.linker.implementationOf(operation), stem)
  return fromSlots(`${preparedIn}`, stem, slot(preparedIn), scope)
}

function placeOf(node: Call, { unit, frame }: Scope): Expression {
  return frame.places.get(node) ?? unit.place(node.span)
}

function userCall(node: Call, user: UserCall, args: Expression[], value: Identifier, scope: Scope): Statement[] {
  const { unit } = scope
  const given = args.map((arg, i) =>
    user.exports[i] ? jsExpr`${unit.reference(user.exports[i], 'toJs')}(${arg})` : arg,
  )
  return js`
    let ${value}
    try {
      ${value} = ${unit.reference(user.accept, 'accept')}(${unit.reference(user.call, stemFrom(node.operation.name, 'userFunction'))}(${given}))
    } catch (error) {
      throw ${unit.reference(user.failure, 'failure')}(error, ${placeOf(node, scope)})
    }`
}

/** The inline code that the call's entry offers, if any. */
function inlineOperation(
  node: Call,
  args: readonly Expression[],
  result: Identifier,
  { unit }: Scope,
): Inline | undefined {
  const { linker } = unit
  const inline = inlinerOf(node.operation.entry) ?? linker.behaviourOf(node.operation).inline
  return inline?.(linker.siteOf(node.operation), {
    js: (parts, ...holes) => jsExpr(parts, ...holes.map((hole) => (typeof hole === 'object' ? hole : literal(hole)))),
    args,
    known: node.args.map((arg) => (arg.kind === 'constant' ? arg.value : undefined)),
    result,
    math: (name) => unit.reference(Math[name], name),
    global: (name) => unit.reference(globalThis[name], name),
  })
}
