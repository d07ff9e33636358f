import type { Expression, LogicalOperator, Node, Statement } from 'estree'
import { identifier, knownBoolean, logical, not } from './nodes.ts'
import { type CompactNode, LIST, NODE_FIELDS } from './templates/compact-node.ts'
import { compactNodeOf } from './templates/parse.ts'

/** A hole takes nodes, never text. A list is spliced in: statements, arguments or parameters. */
export type Hole = Node | readonly Node[]

type Fill = (holes: readonly Hole[]) => unknown

const NEEDS_NO_BRACES = /^(Expression|Break|Continue|Return)Statement$/

const templates = new WeakMap<TemplateStringsArray, Fill>()

/** Statements from a template, which is parsed once. A test that is known to be true or false is folded away. */
export function js(parts: TemplateStringsArray, ...holes: Hole[]): Statement[] {
  return templateFor(parts, false)(holes) as Statement[]
}

/** An expression from a template. */
export function jsExpr(parts: TemplateStringsArray, ...holes: Hole[]): Expression {
  return templateFor(parts, true)(holes) as Expression
}

function templateFor(parts: TemplateStringsArray, isExpression: boolean): Fill {
  let fill = templates.get(parts)
  if (!fill) {
    fill = filler(compactNodeOf(parts, isExpression))
    templates.set(parts, fill)
  }
  return fill
}

/** Turns a parsed template into a function that builds a copy of it with the holes filled. */
function filler(compact: CompactNode): Fill {
  if (typeof compact === 'number') return (holes) => holes[compact]
  if (compact === null || typeof compact === 'string') {
    const leaf = compact && identifier(compact)
    return () => leaf
  }
  const [code, ...values] = compact
  if (code === LIST) return listFiller(values as CompactNode[])

  const [type, ...fields] = NODE_FIELDS[code].split(' ')
  const fills = fields.map((field, i) => (field.startsWith('=') ? () => values[i] : filler(values[i] as CompactNode)))
  return commonFiller(type, fills, values) ?? anyFiller(type, fields, fills)
}

/** The nodes that most code consists of. V8 builds an object literal many times faster than it stores by key. */
function commonFiller(type: string, [a, b, c]: readonly Fill[], values: readonly unknown[]): Fill | undefined {
  switch (type) {
    case 'Literal': {
      const leaf = { type, value: values[0], bigint: values[1] }
      return () => leaf
    }
    case 'BinaryExpression':
    case 'AssignmentExpression':
      return (holes) => ({ type, operator: values[1], left: a(holes), right: c(holes) })
    case 'LogicalExpression': {
      const operator = values[1] as LogicalOperator
      if (operator === '??') return undefined
      return (holes) => logical(operator, [a(holes), c(holes)] as Expression[])
    }
    case 'UnaryExpression':
      if (values[0] === '!') return (holes) => not(b(holes) as Expression)
      return (holes) => ({ type, operator: values[0], prefix: true, argument: b(holes) })
    case 'MemberExpression':
      return (holes) => ({ type, object: a(holes), property: b(holes), computed: values[2], optional: values[3] })
    case 'CallExpression':
      return (holes) => ({ type, callee: a(holes), arguments: b(holes), optional: values[2] })
    case 'ConditionalExpression':
      return (holes) => conditional(a(holes) as Expression, b(holes) as Expression, c(holes) as Expression)
    case 'ExpressionStatement':
      return (holes) => ({ type, expression: a(holes) })
    case 'VariableDeclaration':
      return (holes) => ({ type, kind: values[0], declarations: b(holes) })
    case 'VariableDeclarator':
      return (holes) => ({ type, id: a(holes), init: b(holes) })
    case 'BlockStatement':
      return (holes) => block(a(holes) as Statement[])
    case 'IfStatement':
      return (holes) => branches(a(holes) as Expression, statementsOf(b(holes)), statementsOf(c(holes) ?? []))
    default:
      return undefined
  }
}

function anyFiller(type: string, fields: readonly string[], fills: readonly Fill[]): Fill {
  const keys = fields.map((field) => field.replace('=', ''))
  return (holes) => {
    const node: Record<string, unknown> = { type }
    for (let i = 0; i < keys.length; i++) node[keys[i]] = fills[i](holes)
    return node
  }
}

function listFiller(compactNodes: readonly CompactNode[]): Fill {
  const fills = compactNodes.map(filler)
  return (holes) => {
    const list: unknown[] = []
    for (const fill of fills) {
      const filled = fill(holes)
      if (Array.isArray(filled)) for (const node of filled) list.push(node)
      else list.push(filled)
    }
    return list
  }
}

function conditional(test: Expression, consequent: Expression, alternate: Expression): Expression {
  const known = knownBoolean(test)
  if (known !== undefined) return known ? consequent : alternate
  return { type: 'ConditionalExpression', test, consequent, alternate }
}

/** An `if`, with no more braces and nesting than it needs. */
function branches(test: Expression, consequent: Statement[], alternate: Statement[]): Hole {
  const known = knownBoolean(test)
  if (known !== undefined) return known ? consequent : alternate
  if (alternate.length > 0) {
    const isElseIf = alternate.length === 1 && alternate[0].type === 'IfStatement'
    return ifStatement(test, block(consequent), isElseIf ? alternate[0] : block(alternate))
  }
  const only = consequent.length === 1 ? consequent[0] : undefined
  if (only?.type === 'IfStatement' && !only.alternate) {
    return ifStatement(logical('&&', [test, only.test]), only.consequent, null)
  }
  return ifStatement(test, only && NEEDS_NO_BRACES.test(only.type) ? only : block(consequent), null)
}

function ifStatement(test: Expression, consequent: Statement, alternate: Statement | null): Statement {
  return { type: 'IfStatement', test, consequent, alternate }
}

function block(body: Statement[]): Statement {
  return { type: 'BlockStatement', body }
}

function statementsOf(filled: unknown): Statement[] {
  const branch = filled as Statement | Statement[]
  return Array.isArray(branch) ? branch : branch.type === 'BlockStatement' ? branch.body : [branch]
}
