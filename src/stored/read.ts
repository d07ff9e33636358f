// From the JSON form to the parser's tree. The input is untrusted: each value is read once, checked and copied.

import { ExpressionError } from '../errors.ts'
import { ItemList } from '../expr/item-list.ts'
import { type Expr, NO_ARGS } from '../expr/tree.ts'
import { checkLimit, type Limits } from '../limits.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { parseType } from '../sql/parse-type.ts'
import { normalizeCollation } from '../types/collation-name.ts'
import { VERSION } from './form.ts'
import { type Place, RULES, type Rule, VALUE_PLACES } from './grammar.ts'
import { invalidTree, literalReader, plainLiteral } from './read-literal.ts'

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Whether the value claims to be a stored expression. */
export function isStored(value: unknown): value is object {
  return isObject(value) && Object.hasOwn(value, 'version')
}

/** An own property's value. No getter is called. */
function own(owner: object, key: string | number): unknown {
  const property = Object.getOwnPropertyDescriptor(owner, key)
  if (property?.get) throw invalidTree(`\`${key}\` is a getter, and a tree holds only data.`)
  return property?.value
}

function refuseOtherKeys(owner: object, known: readonly string[]): void {
  const other = Object.keys(owner).find((key) => !known.includes(key))
  if (other !== undefined) throw invalidTree(`There is no property ${describeValue(other)}, only ${known.join(', ')}.`)
}

function mustBe(what: string, expected: string, found: unknown): ExpressionError {
  return invalidTree(`${what} must be ${expected}, not ${describeValue(found)}.`)
}

export function readStored(stored: object, limits: Limits): Expr {
  const version = own(stored, 'version')
  if (Number.isInteger(version) && (version as number) > VERSION) {
    const reason = `The expression has version ${version}, and this release reads only ${VERSION}. Update Scheelite.`
    throw new ExpressionError('UNSUPPORTED_TREE_VERSION', reason)
  }
  if (version !== VERSION) throw mustBe('`version`', String(VERSION), version)
  refuseOtherKeys(stored, ['version', 'tree'])

  /** The index in `args` at each level down to the node that is being read. */
  const trail: number[] = []
  let [nodes, characters] = [0, 0]

  // A part that stands twice counts twice, so sharing cannot get around the limits, and a cycle meets one.
  const countNodes = (count: number): void => {
    nodes += count
    checkLimit(limits, 'nodes', nodes)
  }

  /** Counts a value as the characters that SQL would need for it at the least, with a separator. */
  function counted<Given>(value: Given): Given {
    characters += typeof value === 'string' || typeof value === 'number' ? String(value).length + 1 : 1
    checkLimit(limits, 'textLength', characters - 1)
    return value
  }

  function text(value: unknown, what: string): string {
    if (typeof value === 'string') return counted(value)
    throw mustBe(what, 'a string', value)
  }

  function texts(given: object, key: string): string[] {
    const list = own(given, key)
    if (!Array.isArray(list) || list.length === 0) throw mustBe(`\`${key}\``, 'an array of one string or more', list)
    const found: string[] = []
    for (let i = 0; i < list.length; i++) found.push(text(own(list, i), `Each of \`${key}\``))
    return found
  }

  /** The checked value of any property but `op` and `args`. */
  function field(given: object, key: string): unknown {
    const value = own(given, key)
    if (key === 'distinct') {
      if (value === undefined || typeof value === 'boolean') return value === true
      throw mustBe('`distinct`', 'true or false', value)
    }
    if (value === undefined && (key === 'table' || key === 'columns')) return undefined
    if (['name', 'table', 'type', 'text'].includes(key)) return text(value, `\`${key}\``)
    const list = texts(given, key)
    if (key === 'path') checkLimit(limits, 'depth', list.length)
    else if (key !== 'texts') countNodes(list.length)
    return list
  }

  /** Gives `add` the node, or each node of a `literals`. */
  function read(given: unknown, place: Place, add: (node: Expr) => void): void {
    checkLimit(limits, 'depth', trail.length + 1)
    const misplaced = (found: unknown): ExpressionError =>
      invalidTree(`Expected ${place}, but found ${describeValue(found)}.`)
    const isValuePlace = (VALUE_PLACES as readonly Place[]).includes(place)
    counted(given)
    if (!isObject(given)) {
      if (!isValuePlace) throw misplaced(given)
      add(plainLiteral(given))
      return
    }
    const op = own(given, 'op')
    const rule = RULES.get(op)
    if (!rule) {
      if (typeof op !== 'string') throw mustBe('`op`', 'a string', op)
      const remedy = /^(<>|!=|(is )?not )/.test(op) ? ' Put "not" around the opposite.' : ''
      throw invalidTree(`There is no op ${describeValue(op)}.${remedy}`)
    }
    if (!(rule.stands?.includes(place) ?? isValuePlace)) throw misplaced(op)
    const { fields: keys = [] } = rule
    refuseOtherKeys(given, ['op', 'args', ...keys])
    const fields = Object.fromEntries(keys.map((key) => [key, field(given, key)])) as unknown as Fields
    const args = children(own(given, 'args'), op as string, rule, fields, place)
    if (op === 'literal' || op === 'literals') {
      const readLiteral = literalReader(fields.type)
      for (const each of fields.texts ?? [fields.text]) add(readLiteral(each))
    } else {
      const { distinct: isDistinct, ...named } = fields
      const node = { ...rule.node, ...named, ...(isDistinct !== undefined && { isDistinct }), args } as Expr
      add(completed(node, op as string, place, limits))
    }
  }

  function children(given: unknown = NO_ARGS, op: string, rule: Rule, fields: Fields, place: Place): Expr[] {
    if (!Array.isArray(given)) throw mustBe('`args`', 'an array', given)
    const { length } = given
    const [least, most] = rule.count
    if (length < least || length > most) {
      const wanted = least === most ? least : `${least} or ${most === Infinity ? 'more' : most}`
      throw invalidTree(`"${op}" takes ${wanted} in \`args\`, not ${length}.`)
    }
    const args: Expr[] = []
    const items = new ItemList()
    const addArgument = (node: Expr): void => {
      countNodes(1)
      args.push(node)
    }
    const addItem = (node: Expr): void => {
      const before = items.nodeCount
      items.add(node)
      countNodes(items.nodeCount - before)
    }
    const { takes = ['a value'] } = rule
    for (let i = 0; i < length; i++) {
      let inner = takes[Math.min(i, takes.length - 1)]
      if (op === 'with' && i === length - 1) inner = 'a query'
      if (op === 'table as' && place === 'a table') inner = place
      if (op === 'call' && fields.name.toLowerCase() === 'struct' && !fields.distinct) inner = 'a field'
      const child = own(given, i)
      trail.push(i)
      if (op === 'select' && i === 0 && child === null) addArgument({ kind: 'rows', args: NO_ARGS })
      else read(child, inner, inner === 'an item of IN' ? addItem : addArgument)
      trail.pop()
    }
    return args.concat(items.finish())
  }

  try {
    const roots: Expr[] = []
    read(own(stored, 'tree'), 'a value', (node) => roots.push(node))
    return roots[0]
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    const steps = trail.map((index) => `.args[${index}]`)
    if (steps.length > SHOWN_STEPS) steps.splice(SHOWN_STEPS / 2, steps.length - SHOWN_STEPS, '…')
    throw new ExpressionError(error.code, `At tree${steps.join('')}: ${error.reason}`)
  }
}

const SHOWN_STEPS = 16

/** A node has those that its rule names. */
interface Fields {
  readonly name: string
  readonly type: string
  readonly text: string
  readonly texts?: readonly string[]
  readonly distinct?: boolean
}

/** What the grammar's table cannot say. `node` has the properties of the form, which are still text. */
function completed(node: Expr, op: string, place: Place, limits: Limits): Expr {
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
