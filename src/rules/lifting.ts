// Takes a rule's literals out into slots. What is left is its shape, which all rules that share code have in common.

import { Context } from '../analyze/context.ts'
import { datetimeLiteral } from '../analyze/datetime-literals.ts'
import type { Span } from '../errors.ts'
import { type Expr, NO_ARGS, type ValueList } from '../expr/tree.ts'
import type { Setup } from '../pipeline.ts'
import { BOOLEAN, type DataType, typeSql } from '../types/data-type.ts'
import type { Speller } from './spelling.ts'

export interface Lifted {
  /** Equal for two rules exactly when they differ in nothing but `values`. */
  readonly shape: string
  readonly values: unknown[]
  /** How many values the rule spells out, each of a list counted. */
  readonly literalCount: number
}

interface Constant {
  readonly type: DataType
  readonly value: unknown
}

/** The fields of a node that are no part of its shape, or that are spelt apart. */
const COMMON_FIELDS = new Set(['kind', 'args', 'span'])

export class Lifter {
  private readonly context: Context
  private readonly speller: Speller

  constructor(setup: Setup, speller: Speller) {
    this.context = new Context(setup.environment, NO_ARGS)
    this.speller = speller
  }

  /** The slots that the tree has already are the rule set's parameters, and count as a part of the shape. */
  lift(written: Expr): Lifted {
    const values: unknown[] = []
    let literalCount = 0
    const spell = (node: Expr): string => {
      const constant = this.constantOf(node)
      if (constant) {
        values.push(constant.value)
        literalCount += node.kind === 'literals' ? (constant.value as ValueList).length : 1
        return `${node.kind === 'literals' ? '*' : '?'}${typeSql(constant.type)}`
      }
      let text = `${node.kind} ${this.detailsOf(node)}(`
      for (const arg of node.args) text += `${spell(arg)},`
      return `${text})`
    }
    return { shape: spell(written), values, literalCount }
  }

  /**
   * The tree for all rules of this one's shape. `fill` puts in a parameter. A node's span holds only its number, so
   * that no error shows one rule's text for another's.
   */
  sharedTree(written: Expr, fill: (leaf: Expr) => Expr): Expr {
    let [nodes, slots] = [0, 0]
    const share = (node: Expr): Expr => {
      const span: Span = { text: '', start: nodes, end: nodes++ }
      const constant = this.constantOf(node)
      if (!constant)
        return node.args.length === 0 ? { ...fill(node), span } : { ...node, args: node.args.map(share), span }
      return {
        kind: node.kind === 'literals' ? 'slotList' : 'slot',
        id: slots++,
        type: constant.type,
        args: NO_ARGS,
        span,
      }
    }
    return share(written)
  }

  /** As with parameters, NULL, TRUE and FALSE stay in the tree. So does a date such as `DATE 'today'`. */
  private constantOf(node: Expr): Constant | undefined {
    if (node.kind === 'literal') return node.value === null || node.type === BOOLEAN ? undefined : node
    if (node.kind === 'literals') return { type: node.type, value: node.values }
    const analyzed = node.kind === 'datetime' && datetimeLiteral(node, this.context)
    return analyzed && analyzed.kind === 'constant' ? analyzed : undefined
  }

  private detailsOf(node: Expr): string {
    let text = ''
    for (const [field, value] of Object.entries(node)) {
      if (COMMON_FIELDS.has(field) || value === undefined) continue
      const isType = field === 'type' && typeof value === 'object'
      const plain = isType ? typeSql(value) : field === 'interval' ? Object.entries(value).join() : value
      text += `${field}=${this.speller.spell(plain)} `
    }
    return text
  }
}

/** The node that a span in a shared tree stands for, in that tree or in any tree of its shape. */
export function nodeAt(root: Expr, { start }: Span): Expr | undefined {
  const pending = [root]
  for (let number = 0; number < start && pending.length > 0; number++) {
    const { args } = pending.pop() as Expr
    for (let i = args.length - 1; i >= 0; i--) pending.push(args[i])
  }
  return pending.at(-1)
}
