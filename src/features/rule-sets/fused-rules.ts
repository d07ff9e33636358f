// A few rules are faster one after the other in a single generated function than through any index.

import { analyze } from '../../compiler/analyze/analyze.ts'
import { Context } from '../../compiler/analyze/context.ts'
import { finish, withData } from '../../compiler/pipeline.ts'
import type { Setup } from '../../compiler/seam.ts'
import { type Expr, literal, NO_ARGS } from '../../language/tree/expr.ts'
import { lastReader, type Reader, type Typed, typed, withArgs } from '../../language/tree/typed.ts'
import { fillWritten } from '../../link/fill-slots.ts'
import { needsIsolation } from '../../link/linker.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { INT } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import { isDeterministic } from './plan/conditions.ts'
import type { Compiled } from './rule-compiler.ts'

/** Tests lower `warmUpRows`, so that a few rows are enough to fuse the rules. */
export const FUSING = {
  /** Each has a bit in an INT. */
  mostRules: 24,
  mostNodes: 500,
  /** The values of lists, whose sets would be built again. */
  mostLiterals: 2000,
  /** Generating the function costs about as much as it saves on this many rows, so it waits for as many. */
  warmUpRows: 10_000,
}

interface Fused<Id> {
  /** Sets the bit of each rule that is TRUE. */
  readonly bitsOf: (row: unknown) => number
  readonly ids: readonly Id[]
}

export class FusedRules<Id> {
  private readonly rules: ReadonlyMap<Id, Compiled>
  private readonly setup: Setup
  private fused: Fused<Id> | undefined = undefined
  private rowsToWait = FUSING.warmUpRows

  constructor(rules: ReadonlyMap<Id, Compiled>, setup: Setup) {
    this.rules = rules
    this.setup = setup
  }

  /** Call this when the rules change. */
  invalidate(): void {
    this.fused = undefined
    this.rowsToWait = FUSING.warmUpRows
  }

  /** The ids of the first `most` rules that are TRUE. Undefined if the index must answer. */
  match(row: unknown, most: number): Id[] | undefined {
    if (this.rowsToWait > 0 && --this.rowsToWait === 0) this.fused = this.fuse()
    const { fused } = this
    if (fused === undefined) return undefined
    let bits: number
    try {
      bits = fused.bitsOf(row)
    } catch {
      // Only the index tells which rules raise. More rows probably will, and each would be tested twice.
      this.fused = undefined
      return undefined
    }
    const ids: Id[] = []
    for (; bits !== 0 && ids.length < most; bits &= bits - 1) ids.push(fused.ids[31 - Math.clz32(bits & -bits)])
    return ids
  }

  private fuse(): Fused<Id> | undefined {
    const { rules, setup } = this
    const { engine, environment } = setup
    // The caller may have changed a table since its rules were set.
    const canGenerate = engine.name === 'codegen' && !engine.mustBuildAtOnce && environment.tables.size === 0
    const isInZone = ({ code }: Compiled): boolean => code.setup.environment.linker === environment.linker
    if (!canGenerate || rules.size > FUSING.mostRules || !areSmall([...rules.values()])) return undefined
    if (![...rules.values()].every(isInZone)) return undefined
    const { settings, budget } = environment.linker
    const generate = (): Fused<Id> => {
      const context = new Context(environment, NO_ARGS)
      const root = finish(withData(analyze(sumOfBits([...rules.values()]), context), context, setup), context, setup)
      const run = engine.build('evaluate', withSharedColumns(root)) as Fused<Id>['bitsOf']
      const bitsOf = needsIsolation(root) ? environment.linker.isolated(run) : run
      return { bitsOf, ids: [...rules.keys()] }
    }
    return unlessRaises(() => withinStack(settings.limits, () => budget.within(generate)))
  }
}

/** They must also be deterministic, since all run again through the index if one raises. */
function areSmall(rules: readonly Compiled[]): boolean {
  const sum = (count: (rule: Compiled) => number): number => rules.reduce((total, rule) => total + count(rule), 0)
  return (
    rules.every(({ code }) => isDeterministic(code.template.root)) &&
    sum(({ code }) => code.template.root.size) <= FUSING.mostNodes &&
    sum(({ literalCount }) => literalCount) <= FUSING.mostLiterals
  )
}

function sumOfBits(rules: readonly Compiled[]): Expr {
  const zero = literal(INT, 0)
  return rules.reduce((sum: Expr, { code, slots }, i) => {
    const args = [fillWritten(code.template.written, slots), literal(INT, 1 << i), zero]
    return { kind: 'arithmetic', operator: '+', args: [sum, { kind: 'case', hasSubject: false, args }] }
  }, zero)
}

/** Reads each column at most once, for whichever rule needs it first. */
function withSharedColumns(root: Typed): Typed {
  const ids = new Map<Reader, number>()
  const share = (node: Typed): Typed => {
    if (node.kind !== 'column') return withArgs(node, node.args.map(share))
    // The optimizer's own ids are all below the size of the tree.
    const id = getOrCreate(ids, lastReader(node), () => root.size + ids.size)
    return typed({ kind: 'shared', id }, node.type, [node], node.span)
  }
  return share(root)
}
