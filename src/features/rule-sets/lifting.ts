// Takes a rule's literals out into slots. What is left is its shape, which all rules that share code have in common.

import { Context } from '../../compiler/analyze/context.ts'
import { datetimeLiteral } from '../../compiler/analyze/datetime-literals.ts'
import { chargeNode } from '../../compiler/charges.ts'
import type { Setup } from '../../compiler/seam.ts'
import { type Expr, NO_ARGS } from '../../language/tree/expr.ts'
import { fillWritten } from '../../link/fill-slots.ts'
import { BOOLEAN, type DataType, typeSql } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import type { SlotValues, ValueList } from '../../types/value.ts'
import type { CacheKeys } from './cache-keys.ts'

export interface Lifted {
  /** Equal for two rules exactly when they differ in nothing but `values`. */
  readonly key: string
  readonly values: unknown[]
  /** How many values the rule spells out, each of a list counted. */
  readonly literalCount: number
}

/** What goes into a slot. */
interface Constant {
  readonly kind: 'slot' | 'slotList' | 'liveSlot'
  readonly type: DataType
  readonly value: unknown
}

export class Lifter {
  private readonly context: Context
  private readonly cacheKeys: CacheKeys
  /** The values of the slots that a rule has before it is lifted, which are those of the rule set's parameters. */
  private readonly parameters: SlotValues

  constructor(setup: Setup, cacheKeys: CacheKeys, parameters: SlotValues) {
    this.context = new Context(setup.environment, NO_ARGS)
    this.cacheKeys = cacheKeys
    this.parameters = parameters
  }

  lift(written: Expr): Lifted {
    const values: unknown[] = []
    let literalCount = 0
    const keyOf = (node: Expr): string => {
      const constant = this.constantOf(node)
      if (constant) {
        // The analyzer sees only the slot, and so cannot charge for the list.
        if (node.kind === 'literals') chargeNode(node, this.context.linker)
        values.push(constant.value)
        literalCount += constant.kind === 'slotList' ? (constant.value as ValueList).length : 1
        return `${constant.kind} ${typeSql(constant.type)}`
      }
      let text = `${node.kind} ${this.detailsOf(node)}(`
      for (const arg of node.args) text += `${keyOf(arg)},`
      return `${text})`
    }
    return { key: `${this.context.linker.settings.timeZone} ${keyOf(written)}`, values, literalCount }
  }

  /**
   * The tree for all rules of this one's shape. A node's span holds only its number, so that no error shows one rule's
   * text for another's.
   */
  sharedTree(written: Expr): Expr {
    let [nodes, slots] = [0, 0]
    const share = (node: Expr): Expr => {
      const span: Span = { text: '', start: nodes, end: nodes++ }
      const constant = this.constantOf(node)
      if (constant) return { kind: constant.kind, id: slots++, type: constant.type, args: NO_ARGS, span }
      if (node.kind === 'slotList') return { ...fillWritten(node, this.parameters), span }
      return { ...node, args: node.args.map(share), span }
    }
    return share(written)
  }

  /**
   * NULL, TRUE, FALSE and a date such as `DATE 'today'` stay in the tree. So does a parameter's list, for which all rules
   * then share one set.
   */
  private constantOf(node: Expr): Constant | undefined {
    switch (node.kind) {
      case 'literal':
        return node.value === null || node.type === BOOLEAN
          ? undefined
          : { kind: 'slot', type: node.type, value: node.value }
      case 'literals':
        return { kind: 'slotList', type: node.type, value: node.values }
      case 'liveSet':
        return { kind: 'liveSlot', type: node.type, value: node.members }
      case 'slot':
      case 'liveSlot':
        return { kind: node.kind, type: node.type, value: this.parameters[node.id] }
      case 'datetime': {
        const analyzed = datetimeLiteral(node, this.context)
        return analyzed.kind === 'constant' ? { kind: 'slot', type: analyzed.type, value: analyzed.value } : undefined
      }
      default:
        return undefined
    }
  }

  private detailsOf(node: Expr): string {
    // Most nodes are of these kinds, and the general way would take a tenth of the time that a rule takes to set.
    if (node.kind === 'and' || node.kind === 'in') return ''
    if (node.kind === 'compare') return node.operator
    if (node.kind === 'column' && !node.orCall)
      return node.path.reduce((text, name) => text + this.cacheKeys.keyOf(name), '')
    let text = ''
    for (const field of Object.keys(node)) {
      const value: unknown =
        field === 'kind' || field === 'args' || field === 'span' ? undefined : node[field as keyof Expr]
      if (value === undefined) continue
      const isType = field === 'type' && typeof value === 'object'
      const plain = isType ? typeSql(value as DataType) : value
      text += `${field}=${this.cacheKeys.keyOf(plain)} `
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
