// The package's build runs this on every template, and puts parsed.ts in its place, so that acorn does not ship.

import { parse } from 'acorn'
import type { ExpressionStatement, Node } from 'estree'
import { type CompactNode, LIST, NODE_FIELDS } from './compact-node.ts'

const HOLE = /^\$(\d+)$/

export function compactNodeOf(parts: readonly string[], isExpression: boolean): CompactNode {
  const text = parts.reduce((joined, part, i) => `${joined}$${i - 1}${part}`)
  const options = { ecmaVersion: 2022, allowReturnOutsideFunction: true } as const
  const body = parse(isExpression ? `(${text})` : text, options).body as Node[]
  return compact(isExpression ? (body[0] as ExpressionStatement).expression : body)
}

function compact(node: Node | Node[] | null): CompactNode {
  if (node === null) return null
  if (Array.isArray(node)) return [LIST, ...node.map(compact)]
  const inner = node.type === 'ExpressionStatement' ? node.expression : node
  const hole = inner.type === 'Identifier' && HOLE.exec(inner.name)
  if (hole) return Number(hole[1])
  if (node.type === 'Identifier') return node.name
  const code = NODE_FIELDS.findIndex((line) => line.split(' ')[0] === node.type)
  const given = node as unknown as Record<string, never>
  if (code < 0 || given.regex || given.async || given.generator || given.await) {
    throw new Error(`A template cannot hold this ${node.type}`)
  }
  // JSON has no bigint, and astring prints one from its digits.
  if (node.type === 'Literal') return given.bigint ? [code, null, given.bigint] : [code, node.value]
  const fields = NODE_FIELDS[code].split(' ').slice(1)
  const values = fields.map((field) => (field.startsWith('=') ? given[field.slice(1)] : compact(given[field])))
  while (values.at(-1) === (false as never)) values.pop()
  return [code, ...values]
}
