import { normalizeCollation } from '../../types/collation-name.ts'
import type { Limits } from '../../types/limits.ts'
import { parseType } from '../sql/parse-type.ts'
import type { Expr } from '../tree/expr.ts'
import type { Place } from './grammar.ts'
import { invalidTree } from './read-literal.ts'

/** The form's properties, once checked. A node has those that its rule names. */
export interface Fields {
  readonly name: string
  readonly type: string
  readonly text: string
  readonly texts?: readonly string[]
  readonly distinct?: boolean
}

/** Applies the rules that the grammar's table cannot express. The form's properties in `node` are still text. */
export function completed(node: Expr, op: string, place: Place, limits: Limits): Expr {
  const { name, type } = node as unknown as Fields
  const { args } = node
  const last = args.at(-1)
  const lastText = last?.kind === 'literal' && typeof last.value === 'string' ? last.value : ''
  const need = (isMet: boolean, what: string): void => {
    if (!isMet) throw invalidTree(`"${op}" needs ${what}.`)
  }
  switch (node.kind) {
    case 'arithmetic':
      return args.length === 1 ? { kind: 'sign', operator: op as '+' | '-', args } : node
    case 'cast':
      return { ...node, type: parseType(type, limits) }
    case 'collate':
      return { kind: 'collate', collation: normalizeCollation(name), args }
    case 'column':
      if (!node.orCall) return node
      need(/^CURRENT_(DATE|TIMESTAMP)$/.test(name.toUpperCase()), 'the name current_date or current_timestamp')
      return { kind: 'column', path: [name], orCall: true, args }
    case 'call':
      if (op === ':') need(/^\$[.[]/.test(lastText), 'a path such as "$.a[0]"')
      if (op.endsWith('like') && args.length === 3) need(lastText.length === 1, 'one character to escape with')
      if (node.isDistinct) need(args.length > 0, 'an argument for `distinct`')
      return { ...node, name: name.toLowerCase() }
    case 'star':
      need(node.table === undefined || place !== 'an argument', 'to be an item of SELECT to have a `table`')
      return node
    case 'named': {
      // Only VALUES can have a name where a query is expected.
      const query = place === 'a query' ? node : args[0]
      need(query.kind !== 'named' || query.args[0].kind === 'rows', 'a "select" around it here')
      return node
    }
    default:
      return node
  }
}
