import type { Statement } from 'estree'
import type { Typed } from '../../language/tree/typed.ts'
import type { BatchFilter } from '../../runtime/batch/filter.ts'
import { MASK_BLOCK_ROWS, type MaskLoop, packFlags } from '../../runtime/batch/masks.ts'
import type { Storage } from '../../runtime/batch/stretches.ts'
import { once } from '../../runtime/evaluation/memoize.ts'
import { resetWork } from '../calls.ts'
import { load } from '../instantiate.ts'
import { blamingRow, FLAGGING, tallyLoop } from '../loops.ts'
import { Scope } from '../scope.ts'
import { describeMask } from '../simd/describe.ts'
import { emitMask, GAVE_UP } from '../simd/emit.ts'
import { type Machine, simdMachine } from '../simd/machine.ts'
import { ALL } from '../simd/masks.ts'
import { divide } from '../simd/plan.ts'
import { js, jsExpr } from '../template.ts'
import { Unit } from '../unit.ts'
import { BatchAccess } from './access.ts'
import { BatchColumns, BUFFERS } from './columns.ts'
import { withShortcuts } from './shortcuts.ts'

type BlockFilter = (buffers: unknown[], ...block: Parameters<MaskLoop>) => number

/**
 * SIMD kernels take the terms that they can, and a generated loop tests the other terms on the remaining rows. If a
 * kernel gives up on a block, a fallback filter takes it, which leaves such terms to the loop.
 */
export function batchFilter(
  root: Typed,
  names: readonly string[],
  storages: readonly Storage[],
  unit: Unit,
  isFallback = false,
): BatchFilter {
  const columns = new BatchColumns(names, storages, unit.linker, isFallback)
  const availableMachine = (): Machine | null => (unit.tuning.simd ? simdMachine() : null)
  const division = unit.tuning.simd ? divide(root, columns) : { mask: ALL, rest: root }
  const machine = division.mask === ALL ? null : availableMachine()
  const rest = machine ? division.rest : root
  const shortened = rest && withShortcuts(rest, columns)

  function generate(): () => BlockFilter {
    const scope = new Scope(unit, new BatchAccess(columns, shortened?.shortcuts ?? new Map()))
    columns.mainFrame = scope.frame
    resetWork(root, scope)
    const filterOf = (node: Typed, name: string, storage: Storage): BatchFilter =>
      batchFilter(node, [name], [storage], new Unit(unit.linker, unit.tuning))
    const kernels = machine ? emitMask(division.mask, { machine, columns, filterOf }, scope) : []
    const ending = shortened
      ? js`
        let i = 0
        ${blamingRow(
          tallyLoop(shortened.root, FLAGGING, scope, (body) => rowLoop(body, machine, unit)),
          scope,
        )}
        return ${unit.reference(availableMachine()?.pack ?? packFlags, 'pack')}(flags, rows, mask, at)`
      : js`return ${unit.reference(machine?.storeMask, 'storeMask')}(rows, mask, at)`
    const scratch = shortened ? js`const flags = ${unit.reference(newFlags, 'newFlags')}()` : []
    if (shortened && machine) scratch.push(...js`const rowsLeft = ${unit.reference(newRows, 'newRows')}()`)
    unit.keep(scratch)
    const generated = unit.finish(jsExpr`function select(${BUFFERS}, start, end, mask, at) {
      const rows = end - start | 0
      ${columns.hoisted}
      ${kernels}
      ${ending}
    }`)
    return load(generated)
  }

  const simdSteps = machine ? describeMask(division.mask) : []
  const loopSteps = shortened
    ? [`JavaScript: a loop over the rows${machine ? ' that are left' : ''}`, ...shortened.steps]
    : []
  let makeInstance: (() => BlockFilter) | undefined
  /** An instance has its own scratch space, so a filter that a user's function runs again gets another. */
  const idle: BlockFilter[] = []
  const fallback = once(() => batchFilter(root, names, storages, new Unit(unit.linker, unit.tuning), true))
  return {
    steps: [...simdSteps, ...loopSteps],
    usesSimd: simdSteps.length > 0,
    bind(stretch, shared) {
      makeInstance ??= generate()
      const [make, buffers] = [makeInstance, columns.buffersOf(stretch, shared)]
      let fallbackLoop: MaskLoop | undefined
      return (start, end, mask, at) => {
        const run = idle.pop() ?? make()
        try {
          const count = run(buffers, start, end, mask, at)
          if (count !== GAVE_UP) return count
          fallbackLoop ??= fallback().bind(stretch, shared)
          return fallbackLoop(start, end, mask, at)
        } finally {
          idle[0] = run
        }
      }
    },
  }
}

const newFlags = (): Uint8Array => new Uint8Array(MASK_BLOCK_ROWS)
const newRows = (): Int32Array => new Int32Array(MASK_BLOCK_ROWS)

/** One flat loop that writes a byte a row is about twice as fast as one that builds each word of the mask. */
function rowLoop(body: Statement[], machine: Machine | null, unit: Unit): Statement[] {
  if (!machine) {
    return js`
      flags.fill(0)
      for (let inBlock = 0, first = start | 0; inBlock < rows; inBlock = inBlock + 1 | 0) {
        i = first + inBlock | 0
        ${body}
      }`
  }
  return js`
    const left = ${unit.reference(machine.storeMask, 'storeMask')}(rows, mask, at) | 0
    if (left === 0) return 0
    rowsLeft.set(${unit.reference(machine.listRows, 'listRows')}(0, rows))
    flags.fill(0)
    for (let next = 0, first = start | 0; next < left; next = next + 1 | 0) {
      const inBlock = rowsLeft[next]
      i = first + inBlock | 0
      ${body}
    }`
}
