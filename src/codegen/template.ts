import type { Expression, IfStatement, Node, Statement } from 'estree'
import { identifier, knownBoolean, logical, not } from './nodes.ts'
import { LIST, NODE_FIELDS, type Outline } from './templates/outline.ts'
import { outlineOf } from './templates/parse.ts'

/** A hole takes nodes, never text. A list is spliced in: statements, arguments or parameters. */
export type Hole = Node | readonly Node[]

type Fill = (holes: readonly Hole[]) => unknown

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
    fill = filler(outlineOf(parts, isExpression))
    templates.set(parts, fill)
  }
  return fill
}

/** Turns a parsed template into a function that builds a copy of it with the holes filled. */
function filler(outline: Outline): Fill {
  if (typeof outline === 'number') return (holes) => holes[outline]
  if (outline === null || typeof outline === 'string') {
    const leaf = outline && identifier(outline)
    return () => leaf
  }
  const [code, ...values] = outline
  if (code === LIST) return listFiller(values as Outline[])

  const [type, ...fields] = NODE_FIELDS[code].split(' ')
  const fixed: Record<string, unknown> = { type }
  const children: [key: string, fill: Fill][] = []
  for (const [i, field] of fields.entries()) {
    const isPlain = field.startsWith('=')
    fixed[isPlain ? field.slice(1) : field] = values[i]
    if (!isPlain) children.push([field, filler(values[i] as Outline)])
  }
  return (holes) => {
    const copy = { ...fixed }
    for (const [key, fill] of children) copy[key] = fill(holes)
    return simplify(copy as unknown as Node)
  }
}

function listFiller(outlines: readonly Outline[]): Fill {
  const fills = outlines.map(filler)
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
