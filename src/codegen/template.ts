import { parse } from 'acorn'
import type { Expression, ExpressionStatement, IfStatement, Node, Statement } from 'estree'
import { knownBoolean, logical, not } from './nodes.ts'

/** A hole takes nodes, never text. A list is spliced in: statements, arguments or parameters. */
export type Hole = Node | readonly Node[]

type Fill = (holes: readonly Hole[]) => unknown

const HOLE = /^\$(\d+)$/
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
    const text = parts.reduce((joined, part, i) => `${joined}$${i - 1}${part}`)
    const options = { ecmaVersion: 2022, allowReturnOutsideFunction: true } as const
    const body = parse(isExpression ? `(${text})` : text, options).body as Statement[]
    fill = isExpression ? filler((body[0] as ExpressionStatement).expression) : listFiller(body)
    templates.set(parts, fill)
  }
  return fill
}

function holeIndex(node: Node): number | undefined {
  const inner = node.type === 'ExpressionStatement' ? node.expression : node
  const match = inner.type === 'Identifier' && HOLE.exec(inner.name)
  return match ? Number(match[1]) : undefined
}

/** Turns a parsed template into a function that builds a copy of it with the holes filled. */
function filler(node: Node): Fill {
  const index = holeIndex(node)
  if (index !== undefined) return (holes) => holes[index]

  const fixed: Record<string, unknown> = {}
  const children: [key: string, fill: Fill][] = []
  for (const [key, value] of Object.entries(node)) {
    // Without its raw text, a string is printed in the same quotes as one from a hole.
    if (key === 'start' || key === 'end' || key === 'raw') continue
    fixed[key] = value
    if (Array.isArray(value)) children.push([key, listFiller(value)])
    else if (typeof value === 'object' && value !== null) children.push([key, filler(value)])
  }
  return (holes) => {
    const copy = { ...fixed }
    for (const [key, fill] of children) copy[key] = fill(holes)
    return simplify(copy as unknown as Node)
  }
}

function listFiller(nodes: readonly Node[]): Fill {
  const fills = nodes.map(filler)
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

function simplify(node: Node): Hole {
  if (node.type === 'IfStatement') return simplifyIf(node)
  if (node.type === 'UnaryExpression' && node.operator === '!') return not(node.argument)
  if (node.type === 'LogicalExpression' && node.operator !== '??')
    return logical(node.operator, [node.left, node.right])
  if (node.type !== 'ConditionalExpression') return node
  const known = knownBoolean(node.test)
  return known === undefined ? node : known ? node.consequent : node.alternate
}

function simplifyIf(node: IfStatement): Hole {
  const [consequent, alternate] = [statementsOf(node.consequent), statementsOf(node.alternate ?? [])]
  const known = knownBoolean(node.test)
  if (known !== undefined) return known ? consequent : alternate
  const block = (body: Statement[]): Statement => ({ type: 'BlockStatement', body })
  if (alternate.length === 0) {
    const [inner] = consequent
    if (consequent.length === 1 && inner.type === 'IfStatement' && !inner.alternate) {
      return { ...inner, test: logical('&&', [node.test, inner.test]) }
    }
    const isPlain = consequent.length === 1 && /^(Expression|Break|Continue|Return)Statement$/.test(consequent[0].type)
    return { ...node, consequent: isPlain ? consequent[0] : block(consequent), alternate: null }
  }
  const isElseIf = alternate.length === 1 && alternate[0].type === 'IfStatement'
  return { ...node, consequent: block(consequent), alternate: isElseIf ? alternate[0] : block(alternate) }
}

function statementsOf(branch: Statement | Statement[]): Statement[] {
  return Array.isArray(branch) ? branch : branch.type === 'BlockStatement' ? branch.body : [branch]
}
