import type { Setup } from '../../../compiler/seam.ts'
import { interpreterEngine } from '../../../interp/engine.ts'
import { NO_ARGS } from '../../../language/tree/expr.ts'
import { columnName } from '../../../language/tree/paths.ts'
import {
  bare,
  lastReader,
  type Reader,
  type Typed,
  type TypedOf,
  typed,
  withArgs,
} from '../../../language/tree/typed.ts'
import type { Engine } from '../../../link/engine.ts'
import { needsIsolation } from '../../../link/linker.ts'
import { getOrCreate, once } from '../../../runtime/evaluation/memoize.ts'
import { typeKey } from '../../../types/coercion.ts'
import { containsType, isDatetime } from '../../../types/data-type.ts'
import type { SlotValues } from '../../../types/value.ts'
import type { CacheKeys } from '../cache-keys.ts'
import { allOf, UNKNOWN, type ValueSpec } from '../value-cache.ts'
import { buildWithShare, isCostly, MOST_COSTLY_SUBJECTS } from './subject-budget.ts'

/** A column of a template's tree, or an expression of columns, whose value the index needs. */
export interface Subject {
  readonly node: Typed
  /** The keys of the columns that it reads. */
  readonly columns: readonly string[]
  /** Its key is the same for all rules that compute the same, whatever their templates. */
  specFor(slots: SlotValues): ValueSpec
}

/** Generating a function is slow, so a rule with more columns and subjects than this has the others interpreted. */
const MOST_GENERATED = 32

const NEVER_KNOWN: ValueSpec = { key: 'unknown', from: 'row', inputs: NO_ARGS, make: () => () => UNKNOWN }

/** The subjects of one template. Equal expressions in it are one subject. */
export class Subjects {
  private readonly known = new Map<string, Subject>()
  private readonly setup: Setup
  private readonly zone: string
  private readonly cacheKeys: CacheKeys
  private costlyCount = 0
  private builtCount = 0

  constructor(setup: Setup, cacheKeys: CacheKeys) {
    this.setup = setup
    this.zone = setup.environment.linker.settings.timeZone
    this.cacheKeys = cacheKeys
  }

  of(wrapped: Typed): Subject {
    const node = bare(wrapped)
    const slotIds: number[] = []
    const treeKey = this.keyOf(node, slotIds)
    return getOrCreate(this.known, `${treeKey} ${slotIds}`, () => this.subjectOf(node, treeKey, slotIds))
  }

  /** The tree as it runs on an array of its columns' values, which have been read and converted already. */
  onValues(root: Typed): { tree: Typed; columns: ValueSpec[] } {
    const columns: ValueSpec[] = []
    const readers = new Map<string, Reader>()
    const readerFor = (column: TypedOf<'column'>): Reader => {
      const index = columns.push(this.columnSpec(column)) - 1
      return { ...lastReader(column), index, takes: 'converted', required: !column.nullable }
    }
    const rewrite = (node: Typed): Typed => {
      if (node.kind !== 'column') return withArgs(node, node.args.map(rewrite))
      const reader = getOrCreate(readers, columnKey(node, this.zone), () => readerFor(node))
      return typed({ kind: 'column', readers: [reader], isInferred: false }, node.type, NO_ARGS, node.span)
    }
    return { tree: rewrite(root), columns }
  }

  private columnSpec(column: TypedOf<'column'>): ValueSpec {
    // A tree without slots never looks at its second argument.
    const make = () => this.nextEngine().build('evaluate', column) as (row: unknown) => unknown
    return { key: columnKey(column, this.zone), from: 'row', inputs: NO_ARGS, make }
  }

  private nextEngine(): Engine {
    const { engine, environment } = this.setup
    return ++this.builtCount <= MOST_GENERATED ? engine : interpreterEngine(environment.linker)
  }

  private subjectOf(node: Typed, treeKey: string, slotIds: readonly number[]): Subject {
    if (node.kind === 'column') {
      const spec = this.columnSpec(node)
      return { node, columns: [spec.key], specFor: () => spec }
    }
    const costly = isCostly(node, this.setup)
    if (costly && ++this.costlyCount > MOST_COSTLY_SUBJECTS)
      return { node, columns: NO_ARGS, specFor: () => NEVER_KNOWN }
    const { tree, columns } = this.onValues(node)
    const inputs = [allOf(columns)]
    const evaluate = once(() => {
      const { linker } = this.setup.environment
      const engine = this.nextEngine()
      const run = linker.budget.within(() =>
        costly ? buildWithShare(tree, engine, linker.budget) : engine.build('evaluate', tree),
      )
      return needsIsolation(tree) ? linker.isolated(run) : run
    })
    if (this.setup.engine.mustBuildAtOnce) evaluate()
    const specFor = (slots: SlotValues): ValueSpec => ({
      key: `${this.zone} ${treeKey}<${slotIds.map((id) => this.cacheKeys.keyOf(slots[id]))}>`,
      from: 'value',
      inputs,
      make: () => (values: unknown[]) => evaluate()(values, slots),
    })
    return { node, columns: columns.map(({ key }) => key), specFor }
  }

  /** A key for the tree without its slots' values. Adds the id of each slot to `slotIds`. */
  private keyOf(node: Typed, slotIds: number[]): string {
    if (node.kind === 'column') return columnKey(node, this.zone)
    if (node.kind === 'shared') return this.keyOf(node.args[0], slotIds)
    const args = node.args.map((arg) => this.keyOf(arg, slotIds))
    if (node.kind === 'slot' || node.kind === 'slotList' || node.kind === 'live') {
      slotIds.push(node.id)
      return `?${typeKey(node.type)}`
    }
    const { value, values, id, ids, operator, operation } = node as unknown as Record<string, { key?: string }>
    const details = [value, values, id, ids, operator, operation?.key].map((detail) => this.cacheKeys.keyOf(detail))
    return `${node.kind}(${details},${typeKey(node.type)},${args})`
  }
}

/** Without a schema, rules may read one column as several types. Only a date or time is read differently by zone. */
function columnKey({ readers, type }: TypedOf<'column'>, zone: string): string {
  const key = `${columnName(readers)} ${readers.map((reader) => reader.type.kind)} ${typeKey(type)}`
  return containsType(type, isDatetime) ? `${key} ${zone}` : key
}
