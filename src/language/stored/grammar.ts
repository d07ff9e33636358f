// What each `op` of the JSON form takes, and where it may appear. It allows what the SQL parser can make, and no more.

import type { Expr } from '../tree/expr.ts'

/** Where a node appears. Error messages use these words. */
export type Place = (typeof VALUE_PLACES)[number] | 'a query' | 'a table' | 'a definition'

export const VALUE_PLACES = ['a value', 'an item of IN', 'an argument', 'a field', 'an item of SELECT'] as const

export interface Rule {
  /** The properties of the parser's node that follow from the `op` alone. */
  readonly node: Partial<Expr>
  /** How many `args` it takes. */
  readonly count: readonly [least: number, most: number]
  /** Its properties besides `op` and `args`. */
  readonly fields?: readonly string[]
  /** The place of each of its `args`. The last place applies to all the rest. By default they are values. */
  readonly takes?: readonly Place[]
  /** Where it may appear. By default, wherever a value may. */
  readonly stands?: readonly Place[]
}

const NONE = [0, 0] as const
const ONE = [1, 1] as const
const TWO = [2, 2] as const
const atLeast = (least: number): Rule['count'] => [least, Infinity]
const NAME = ['name']
const QUERY: readonly Place[] = ['a query', 'a table']

function operator(name: string, count: Rule['count'] = TWO): Rule {
  return { node: { kind: 'call', name, isOperator: true }, count }
}

function allRules(): Map<unknown, Rule> {
  const rules: Record<string, Rule> = {
    column: { node: { kind: 'column' }, count: NONE, fields: ['path'] },
    keyword: { node: { kind: 'column', orCall: true }, count: NONE, fields: NAME },
    parameter: { node: { kind: 'parameter' }, count: NONE, fields: NAME },
    literal: { node: {}, count: NONE, fields: ['type', 'text'] },
    literals: { node: {}, count: NONE, fields: ['type', 'texts'], stands: ['an item of IN'] },
    and: { node: { kind: 'and' }, count: atLeast(2) },
    or: { node: { kind: 'or' }, count: atLeast(2) },
    not: { node: { kind: 'not' }, count: ONE },
    between: { node: { kind: 'between' }, count: [3, 3] },
    in: { node: { kind: 'in' }, count: atLeast(1), takes: ['a value', 'an item of IN'] },
    'is null': { node: { kind: 'isNull' }, count: ONE },
    'is unknown': { node: { kind: 'isNull', isUnknown: true }, count: ONE },
    '~': operator('~', ONE),
    '||': operator('concat', atLeast(2)),
    row: { ...operator('struct', atLeast(2)), takes: ['a field'] },
    case: { node: { kind: 'case', hasSubject: false }, count: atLeast(2) },
    'case of': { node: { kind: 'case', hasSubject: true }, count: atLeast(3) },
    cast: { node: { kind: 'cast', isTry: false }, count: ONE, fields: ['type'] },
    try_cast: { node: { kind: 'cast', isTry: true }, count: ONE, fields: ['type'] },
    collate: { node: { kind: 'collate' }, count: ONE, fields: NAME },
    field: { node: { kind: 'field' }, count: ONE, fields: NAME },
    '[]': { node: { kind: 'subscript' }, count: TWO },
    call: { node: { kind: 'call' }, count: atLeast(0), fields: ['name', 'distinct'], takes: ['an argument'] },
    lambda: { node: { kind: 'lambda' }, count: ONE, fields: ['parameters'], stands: ['an argument'] },
    '=>': { node: { kind: 'namedArgument' }, count: ONE, fields: NAME, stands: ['an argument'] },
    as: { node: { kind: 'alias' }, count: ONE, fields: NAME, stands: ['a field', 'an item of SELECT'] },
    star: { node: { kind: 'star' }, count: NONE, fields: ['table'], stands: ['an argument', 'an item of SELECT'] },
    'in query': { node: { kind: 'inQuery' }, count: TWO, takes: ['a value', 'a query'] },
    exists: { node: { kind: 'exists' }, count: ONE, takes: ['a query'] },
    subquery: { node: { kind: 'scalarQuery' }, count: ONE, takes: ['a query'] },
    select: {
      node: { kind: 'select' },
      count: atLeast(3),
      fields: ['distinct'],
      takes: ['a table', 'a value', 'an item of SELECT'],
      stands: QUERY,
    },
    values: { node: { kind: 'rows' }, count: atLeast(1), stands: QUERY },
    limit: { node: { kind: 'limit' }, count: TWO, takes: ['a query', 'a value'], stands: QUERY },
    with: { node: { kind: 'with' }, count: atLeast(2), takes: ['a definition'], stands: QUERY },
    table: { node: { kind: 'table' }, count: NONE, fields: NAME, stands: ['a table'] },
    'table as': {
      node: { kind: 'named' },
      count: ONE,
      fields: ['name', 'columns'],
      takes: ['a query'],
      stands: [...QUERY, 'a definition'],
    },
  }
  for (const op of ['=', '<=>', '<', '<=', '>', '>='] as const) {
    rules[op] = { node: { kind: 'compare', operator: op }, count: TWO }
  }
  for (const op of ['+', '-', '*', '/', '%', 'div'] as const) {
    rules[op] = { node: { kind: 'arithmetic', operator: op }, count: op === '+' || op === '-' ? [1, 2] : TWO }
  }
  for (const op of ['&', '|', '^', '<<', '>>', '>>>', ':', 'rlike']) rules[op] = operator(op)
  for (const name of ['like', 'ilike']) {
    rules[name] = operator(name, [2, 3])
    for (const not of ['', 'not ']) {
      const many = { kind: 'likeMany', name, isNegated: not !== '' } as const
      rules[`${not}${name} any`] = { node: { ...many, joiner: 'or' }, count: atLeast(2) }
      rules[`${not}${name} all`] = { node: { ...many, joiner: 'and' }, count: atLeast(2) }
    }
  }
  return new Map(Object.entries(rules))
}

export const RULES = /* @__PURE__ */ allRules()
