import type { Typed } from '../../language/tree/typed.ts'
import { typeKey } from '../../types/coercion.ts'
import type { Value } from '../../types/value.ts'

/** Longer lists are taken to differ without a look at their values. */
const COMPARED_VALUES = 32

/** Numbers the nodes of a tree, so that two get the same number only if they always give the same result. */
export class Identities {
  private readonly byNode = new Map<Typed, number>()
  private readonly byKey = new Map<unknown, number>()

  of(node: Typed): number {
    let id = this.byNode.get(node)
    if (id === undefined) {
      const args = node.args.map((arg) => this.of(arg))
      id = this.number(node.volatile ? node : `${node.kind} ${args} ${this.detail(node)}`)
      this.byNode.set(node, id)
    }
    return id
  }

  private number(key: unknown): number {
    const id = this.byKey.get(key) ?? this.byKey.size
    this.byKey.set(key, id)
    return id
  }

  private detail(node: Typed): string | number {
    switch (node.kind) {
      case 'constant':
        return `${typeKey(node.type)} ${this.valueKey(node.value)}`
      case 'values': {
        const { values } = node
        const key = values.length > COMPARED_VALUES ? this.number(values) : this.valueKey([...values])
        return `${typeKey(node.type)} ${key}`
      }
      case 'column':
        return this.number(node.readers.at(-1))
      case 'call':
        return `${node.operation.key} ${typeKey(node.type)}`
      case 'compare':
        return node.operator
      case 'slot':
      case 'slotList':
      case 'live':
        return `${node.id} ${typeKey(node.type)}`
      case 'variable':
      case 'let':
      case 'shared':
        return node.id
      case 'lambda':
        return node.ids.join()
      default:
        return ''
    }
  }

  private valueKey(value: Value): string {
    if (typeof value === 'string') return JSON.stringify(value)
    if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value)
    const isShortList = Array.isArray(value) && value.length <= COMPARED_VALUES
    return isShortList ? `[${value.map((part) => this.valueKey(part))}]` : `#${this.number(value)}`
  }
}
