import type { Expression, Statement } from 'estree'
import { abbreviate } from '../../errors.ts'
import { quoteName } from '../../types/data-type.ts'
import { type BatchColumns, refusal } from '../batch/columns.ts'
import { literal } from '../nodes.ts'
import type { Scope } from '../scope.ts'
import { js } from '../template.ts'
import { entryTester, type FilterMaker } from './entries.ts'
import { hashTable } from './hash-table.ts'
import type { Machine } from './machine.ts'
import { ALL, complement, doubleOfRank, type Mask, RANKS, type Rank, range } from './masks.ts'
import { LIST_ITEMS } from './memory.ts'

type Test = Extract<Mask, { kind: 'range' | 'list' }>

export interface Tools {
  readonly machine: Machine
  readonly columns: BatchColumns
  readonly filterOf: FilterMaker
}

/** Calls that leave the mask of the `rows` from `start` to `end` in the machine's first slot. */
export function emitMask(root: Mask, { machine, columns, filterOf }: Tools, scope: Scope): Statement[] {
  const { unit } = scope
  const kernel = (name: keyof Machine['kernels']): Expression => unit.reference(machine.kernels[name], `${name}Kernel`)
  let loaded = ''

  function emit(mask: Mask, depth: number): Statement[] {
    const slot = literal(depth)
    switch (mask.kind) {
      case 'none':
        return js`${kernel('clear')}(${slot}, rows)`
      case 'not':
        return js`${emit(mask.part, depth)}; ${kernel('not')}(${slot}, rows)`
      case 'and':
      case 'or':
        return mask.parts.flatMap((part, i) =>
          i === 0 ? emit(part, depth) : js`${emit(part, depth + 1)}; ${kernel(mask.kind)}(${slot}, rows)`,
        )
      case 'bits': {
        const bytes = columns.buffer(mask.column, mask.of === 'values' ? 'whole' : 'validity', scope)
        const firstBit = columns.buffer(mask.column, 'firstBit', scope)
        return js`${unit.reference(machine.loadBits, 'loadBits')}(${slot}, rows, ${bytes}, ${firstBit} + start)`
      }
      case 'entries':
        return emitEntries(mask, depth)
      default:
        return emitTest(mask, depth)
    }
  }

  function emitEntries({ column, test }: Extract<Mask, { kind: 'entries' }>, depth: number): Statement[] {
    const [{ name }] = column.readers
    const table = columns.bound(test, name, 'entries', entryTester(test, name, filterOf), scope)
    const entries = columns.buffer(name, 'entryCount', scope)
    const valid: Mask = columns.storageOf(column).hasNulls ? { kind: 'bits', column: name, of: 'validity' } : ALL
    const slot = literal(depth)
    const withoutNulls = valid === ALL ? [] : js`${emit(valid, depth + 1)}; ${kernel('and')}(${slot}, rows)`
    return js`
      ${load(name, 'Int32')}
      ${unit.reference(machine.markStrayCodes, 'markStrayCodes')}(${slot}, rows, ${entries})
      ${withoutNulls}
      if (${unit.reference(machine.countBits, 'countBits')}(${slot}, rows) > 0) ${refusal(name, scope)}
      ${unit.reference(machine.lookUp, 'lookUp')}(${slot}, rows, ${table})
      ${valid === ALL ? [] : js`${kernel('and')}(${slot}, rows)`}`
  }

  function load(column: string, lanes: Test['lanes']): Statement[] {
    if (loaded === `${lanes} ${column}`) return []
    loaded = `${lanes} ${column}`
    if (lanes === 'Text') {
      const buffers = [columns.buffer(column, 'offsets', scope), columns.buffer(column, 'whole', scope)]
      return js`if (!${unit.reference(machine.loadTexts, 'loadTexts')}(${buffers}, start, end)) ${refusal(column, scope)}`
    }
    return js`${unit.reference(machine.load[lanes], `load${lanes}s`)}(${columns.buffer(column, 'values', scope)}, start, end)`
  }

  function emitTest(test: Test, depth: number): Statement[] {
    const { column, lanes } = test
    // No comparison holds for NaN, so a range that reaches it is found from the other side.
    if (test.kind === 'range' && lanes === 'Double' && test.high === RANKS.Double[1]) {
      return emit(complement(range(column, lanes, undefined, test.low - 1n)), depth)
    }
    if (test.kind === 'list' && test.items.length > LIST_ITEMS) {
      const table = unit.reference(hashTable(test.items), 'table')
      return js`${load(column, lanes)}; ${unit.reference(machine.probe, 'probe')}(${literal(depth)}, rows, ${table}, ${literal(lanes !== 'Int32')})`
    }
    const operands = operandsOf(test)
    return js`
      ${load(column, lanes)}
      ${unit.reference(machine.loadOperands, 'loadOperands')}(${unit.reference(new Uint8Array(operands.buffer), 'operands')})
      ${kernel(operands instanceof Int16Array ? `${test.kind}Int16` : `${test.kind}${lanes === 'Text' ? 'Int64' : lanes}`)}(${literal(depth)}, rows, ${literal(operands.length)})`
  }

  return emit(root, 0)
}

/** The 16-bit kernels clamp each value to 16 bits, so they are right only for constants strictly inside that range. */
const isNarrow = (rank: Rank): boolean => rank > -32768n && rank < 32767n

function operandsOf(test: Test): Int16Array | Int32Array | BigInt64Array | Float64Array {
  const { lanes } = test
  const ranks = test.kind === 'list' ? test.items : [test.low, test.high]
  if (lanes === 'Double') return Float64Array.from(ranks, doubleOfRank)
  const isOpenEnd = (rank: Rank, i: number): boolean => test.kind === 'range' && rank === RANKS.Int32[i]
  const bits = lanes !== 'Int32' ? 64 : ranks.every((rank, i) => isNarrow(rank) || isOpenEnd(rank, i)) ? 16 : 32
  const least = -(1n << BigInt(bits - 1))
  const clamped = ranks.map((rank, i) => (bits === 16 && isOpenEnd(rank, i) ? [least, ~least][i] : rank))
  // A kernel tests a range with one comparison: it adds the first operand, which moves the range's start to the least
  // integer, and checks that the sum is below the second. The operands wrap around as the lanes do.
  const operands = test.kind === 'list' ? clamped : [least - clamped[0], least + clamped[1] - clamped[0] + 1n]
  if (bits === 64) return BigInt64Array.from(operands)
  return bits === 16 ? Int16Array.from(operands, Number) : Int32Array.from(operands, Number)
}

/** A line for each test, for `explain()`. */
export function describeMask(mask: Mask): string[] {
  if (mask.kind === 'none') return []
  if (mask.kind === 'not') return describeMask(mask.part)
  if ('parts' in mask) return [...new Set(mask.parts.flatMap(describeMask))]
  if (mask.kind === 'entries')
    return [`SIMD: ${quoteName(abbreviate(mask.column.readers[0].name))} is tested once for each dictionary entry`]
  const column = quoteName(abbreviate(mask.column))
  if (mask.kind === 'bits') return [`SIMD: the ${mask.of === 'validity' ? 'NULLs' : 'bits'} of ${column}`]
  const test =
    mask.kind === 'range'
      ? 'a range'
      : `a ${mask.items.length > LIST_ITEMS ? 'hash table' : 'list'} of ${mask.items.length}`
  return [`SIMD: ${column} against ${test}, as ${mask.lanes === 'Text' ? 'bytes' : mask.lanes.toLowerCase()}`]
}
