import type { Expression, Identifier, Statement } from 'estree'

export const TRUE = literal(true)
export const FALSE = literal(false)
export const NULL = literal(null)
export const MAX_SAFE = literal(Number.MAX_SAFE_INTEGER)
export const UNDEFINED: Expression = { type: 'UnaryExpression', operator: 'void', prefix: true, argument: literal(0) }

/** Only for names that the generator makes up, or has checked. */
export function identifier(name: string): Identifier {
  return { type: 'Identifier', name }
}

/** `holder.name`, or `holder["name"]` unless the name is a plain word. */
export function member(holder: Expression, name: string, optional: boolean): Expression {
  const computed = !/^[A-Za-z_]\w{0,40}$/.test(name)
  const property = computed ? literal(name) : identifier(name)
  const read: Expression = { type: 'MemberExpression', object: holder, property, computed, optional }
  return optional ? { type: 'ChainExpression', expression: read } : read
}

/** The only way for a user's text to enter the source verbatim. astring escapes the literal when it prints it. */
export function literal(value: string | number | bigint | boolean | null): Expression {
  const isNumber = typeof value === 'number' || typeof value === 'bigint'
  if (isNumber && (value < 0 || Object.is(value, -0))) {
    return { type: 'UnaryExpression', operator: '-', prefix: true, argument: literal(-value) }
  }
  if (typeof value === 'number' && !Number.isFinite(value)) {
    // NaN and Infinity are globals, which generated code never touches.
    return { type: 'BinaryExpression', operator: '/', left: literal(value > 0 ? 1 : 0), right: literal(0) }
  }
  return typeof value === 'bigint' ? { type: 'Literal', value, bigint: String(value) } : { type: 'Literal', value }
}

/** The value of `true` or `false` written as such. */
export function knownBoolean(node: Expression): boolean | undefined {
  return node.type === 'Literal' && typeof node.value === 'boolean' ? node.value : undefined
}

export function not(operand: Expression): Expression {
  const known = knownBoolean(operand)
  if (known !== undefined) return literal(!known)
  if (operand.type === 'UnaryExpression' && operand.operator === '!') return operand.argument
  if (operand.type === 'BinaryExpression' && (operand.operator === '===' || operand.operator === '!==')) {
    return { ...operand, operator: operand.operator === '===' ? '!==' : '===' }
  }
  return { type: 'UnaryExpression', operator: '!', prefix: true, argument: operand }
}

/** Joins booleans that have no effects, leaving out those that are known. */
export function logical(operator: '&&' | '||', operands: readonly Expression[]): Expression {
  const decisive = operator === '||'
  if (operands.some((operand) => knownBoolean(operand) === decisive)) return literal(decisive)
  const open = operands.filter((operand) => knownBoolean(operand) === undefined)
  if (open.length === 0) return literal(!decisive)
  return open.reduce((left, right) => ({ type: 'LogicalExpression', operator, left, right }))
}

export function breakTo(label: Identifier): Statement[] {
  return [{ type: 'BreakStatement', label }]
}

export const CONTINUE: Statement[] = [{ type: 'ContinueStatement' }]

export function switchOn(discriminant: Expression, branches: readonly Statement[][]): Statement[] {
  const cases = branches.map((body, i) => ({
    type: 'SwitchCase' as const,
    test: literal(i),
    consequent: [{ type: 'BlockStatement' as const, body: [...body, { type: 'BreakStatement' as const }] }],
  }))
  return [{ type: 'SwitchStatement', discriminant, cases }]
}
