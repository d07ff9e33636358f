// From the JSON form to the parser's tree. The input is untrusted: each value is read once, checked and copied.

import { describeValue } from '../../runtime/values/js-values.ts'
import { ExpressionError } from '../../types/errors.ts'
import { checkLimit, type Limits } from '../../types/limits.ts'
import { type Expr, NO_ARGS } from '../tree/expr.ts'
import { ItemList } from '../tree/item-list.ts'
import { completed, type Fields } from './completed.ts'
import { VERSION } from './form.ts'
import { type Place, RULES, type Rule, VALUE_PLACES } from './grammar.ts'
import { invalidTree, literalReader, plainLiteral } from './read-literal.ts'

/** An error's path is shown without its middle if it has more steps than this. */
const SHOWN_STEPS = 16

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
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

  // A part that appears twice counts twice, so sharing cannot get around the limits, and a cycle exceeds them.
  function countNodes(count: number): void {
    nodes += count
    checkLimit(limits, 'nodes', nodes)
  }

  /** Names, values and the commas of IN count as text, since the SQL would need them too. */
  function countText(length: number): void {
    characters += length || 1
    checkLimit(limits, 'textLength', characters)
  }

  function text(value: unknown, what: string): string {
    if (typeof value !== 'string') throw mustBe(what, 'a string', value)
    countText(value.length)
    return value
  }

  function texts(given: object, key: string): string[] {
    const list = own(given, key)
    if (!Array.isArray(list)) throw mustBe(`\`${key}\``, 'an array of strings', list)
    if (list.length === 0) throw invalidTree(`\`${key}\` must not be empty.`)
    const found: string[] = []
    for (let i = 0; i < list.length; i++) found.push(text(own(list, i), `Each of \`${key}\``))
    return found
  }

  /** The checked value of any property but `op` and `args`. */
  function field(given: object, key: string, isLiteral: boolean): unknown {
    const value = own(given, key)
    if (key === 'distinct') {
      if (value === undefined || typeof value === 'boolean') return value === true
      throw mustBe('`distinct`', 'true or false', value)
    }
    if (value === undefined && (key === 'table' || key === 'columns')) return undefined
    // A literal's type does not count as text: it is one of a few words, which SQL writes as a suffix or not at all.
    if (key === 'type' && isLiteral && typeof value === 'string') return value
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
    if (!isObject(given)) {
      if (!isValuePlace) throw misplaced(given)
      countText(typeof given === 'string' || typeof given === 'number' ? String(given).length : 1)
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
    const isLiteral = op === 'literal' || op === 'literals'
    refuseOtherKeys(given, ['op', 'args', ...keys])
    const fields = Object.fromEntries(keys.map((key) => [key, field(given, key, isLiteral)])) as unknown as Fields
    const args = children(own(given, 'args'), op as string, rule, fields, place)
    if (isLiteral) {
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
      countText(1)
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
