// Between react-querybuilder's query and Scheelite's JSON form, in both directions. Values stay values all the way, so no
// apostrophe or backslash needs an escape. Copy this file into your application.
import { type Field, type RuleGroupType, type RuleType, toArray } from '@react-querybuilder/core'
import type { ExpressionNode, StoredExpression } from '../src/index.ts'

/** Each of the builder's operators, the `op` or function that it stands for, and the builder's name for its opposite. */
const OPERATORS: readonly (readonly [operator: string, op: string, opposite?: string])[] = [
  ['=', '=', '!='],
  ['<', '<'],
  ['<=', '<='],
  ['>', '>'],
  ['>=', '>='],
  ['null', 'is null', 'notNull'],
  ['in', 'in', 'notIn'],
  ['between', 'between', 'notBetween'],
  ['contains', 'contains', 'doesNotContain'],
  ['beginsWith', 'startswith', 'doesNotBeginWith'],
  ['endsWith', 'endswith', 'doesNotEndWith'],
]
const FUNCTIONS = ['contains', 'startswith', 'endswith']

const column = (field: string): ExpressionNode => ({ op: 'column', path: field.split('.') })
const not = (node: ExpressionNode): ExpressionNode => ({ op: 'not', args: [node] })

/** The builder gives every value as text, so `fields` must say which hold numbers, by `inputType: 'number'`. */
export function toExpression(query: RuleGroupType, fields: readonly Field[] = []): StoredExpression {
  function ofGroup({ combinator, rules, not: isNegated }: RuleGroupType): ExpressionNode {
    if (combinator !== 'and' && combinator !== 'or') throw new Error(`There is no combinator ${combinator}.`)
    // As in the builder's own exports, a group without rules is left out.
    const args = rules.filter(isActive).map((each) => ('rules' in each ? ofGroup(each) : ofRule(each)))
    if (args.length === 0) return true
    const node: ExpressionNode = args.length === 1 ? args[0] : { op: combinator, args }
    return isNegated ? not(node) : node
  }

  function ofRule({ field, operator, value, valueSource }: RuleType): ExpressionNode {
    const [plain, op] = OPERATORS.find(([name, , opposite]) => operator === name || operator === opposite) ?? []
    if (!op) throw new Error(`There is no operator ${operator}.`)
    const isNumber = fields.some(({ name, inputType }) => name === field && inputType === 'number')
    const operand = (item: string): ExpressionNode => {
      if (valueSource === 'field') return column(item)
      if (!isNumber) return item
      if (String(item).trim() === '' || !Number.isFinite(Number(item))) throw new Error(`${field} needs a number.`)
      return Number(item)
    }
    const items = op === 'is null' ? [] : op === 'in' || op === 'between' ? toArray(value) : [value]
    const args = [column(field), ...items.map(operand)]
    const node = (FUNCTIONS.includes(op) ? { op: 'call', name: op, args } : { op, args }) as ExpressionNode
    return operator === plain ? node : not(node)
  }

  return { version: 1, tree: ofGroup(query) }
}

function isActive(part: RuleType | RuleGroupType): boolean {
  return !part.muted && (!('rules' in part) || part.rules.some(isActive))
}

/** Throws for an expression that the builder cannot show. Lists come as arrays, so set the builder's `listsAsArrays`. */
export function toQuery({ tree }: StoredExpression): RuleGroupType {
  const part = tree === true ? { combinator: 'and', rules: [] } : partOf(tree)
  return 'rules' in part ? part : { combinator: 'and', rules: [part] }
}

function partOf(node: ExpressionNode): RuleType | RuleGroupType {
  if (typeof node !== 'object' || node === null) throw cannotShow(node)
  if (node.op === 'and' || node.op === 'or') return { combinator: node.op, rules: node.args.map(partOf) }
  if (node.op === 'not') return negated(partOf(node.args[0]))
  const [operator] = OPERATORS.find(([, op]) => op === (node.op === 'call' ? node.name : node.op)) ?? []
  const [subject, ...operands] = node.args ?? []
  const field = fieldOf(subject)
  if (!operator || field === undefined) throw cannotShow(node)
  const otherFields = operands.map(fieldOf)
  const areFields = operands.length > 0 && !otherFields.includes(undefined)
  if (!areFields && operands.some((each) => typeof each === 'object')) throw cannotShow(node)
  const values = areFields ? otherFields : operands
  const value = operator === 'in' || operator === 'between' ? values : (values[0] ?? '')
  return { field, operator, value, ...(areFields && { valueSource: 'field' }) }
}

function negated(part: RuleType | RuleGroupType): RuleType | RuleGroupType {
  if ('rules' in part && !part.not) return { ...part, not: true }
  const opposite = 'operator' in part && OPERATORS.find(([name]) => name === part.operator)?.[2]
  return opposite ? { ...part, operator: opposite } : { combinator: 'and', not: true, rules: [part] }
}

function fieldOf(node: ExpressionNode | undefined): string | undefined {
  const isColumn = typeof node === 'object' && node?.op === 'column' && !node.path.some((name) => name.includes('.'))
  return isColumn ? node.path.join('.') : undefined
}

function cannotShow(node: ExpressionNode): Error {
  return new Error(`The query builder cannot show ${JSON.stringify(node)}.`)
}
