import type { Expression, Statement } from 'estree'
import { type BatchColumns, refusal } from '../batch/columns.ts'
import { literal } from '../nodes.ts'
import type { Scope } from '../scope.ts'
import { js, jsExpr } from '../template.ts'
import { entryTester, type FilterMaker } from './entries.ts'
import type { Machine } from './machine.ts'
import { ALL, complement, doubleOfRank, type Mask, RANKS, type Rank, range } from './masks.ts'

type Test = Extract<Mask, { kind: 'range' | 'list' }>

/** What the code for a block returns in place of a count, if a kernel cannot take it. */
export const GAVE_UP = -1

export interface Tools {
  readonly machine: Machine
  readonly columns: BatchColumns
  readonly filterOf: FilterMaker
}

/** Calls that leave the mask of the `rows` from `start` to `end` in the machine's first slot. */
export function emitMask(root: Mask, { machine, columns, filterOf }: Tools, scope: Scope): Statement[] {
  const { unit } = scope
  const kernel = (name: keyof Machine['kernels']): Expression => unit.reference(machine.kernels[name], `${name}Kernel`)
  const countBits = (depth: number): Expression =>
    jsExpr`${unit.reference(machine.countBits, 'countBits')}(${literal(depth)}, rows)`
  const combine = (how: 'and' | 'or', depth: number): Statement[] =>
    js`${kernel(how)}(${literal(depth)}, rows, ${literal(depth + 1)})`
  const giveUp = js`return ${literal(GAVE_UP)}`
  // The fallback filter reports broken buffers, so that a list's kernel never decides which rows are checked.
  const onBroken = (column: string): Statement[] => (columns.isFallback ? refusal(column, scope) : giveUp)
  let loaded = ''

  /** Only the rows in the slot `needed`, if there is one, must get the right bit. */
  function emit(mask: Mask, depth: number, needed?: number): Statement[] {
    const slot = literal(depth)
    switch (mask.kind) {
      case 'none':
        return js`${kernel('clear')}(${slot}, rows)`
      case 'not':
        return js`${emit(mask.part, depth, needed)}; ${kernel('not')}(${slot}, rows)`
      case 'and':
        return emitIntersection(mask.parts, depth, needed)
      case 'or':
        return mask.parts.flatMap((part, i) =>
          i === 0 ? emit(part, depth, needed) : js`${emit(part, depth + 1, needed)}; ${combine('or', depth)}`,
        )
      case 'bits': {
        const bytes = columns.buffer(mask.column, mask.of === 'values' ? 'whole' : 'validity', scope)
        const firstBit = columns.buffer(mask.column, 'firstBit', scope)
        return js`${unit.reference(machine.loadBits, 'loadBits')}(${slot}, rows, ${bytes}, ${firstBit} + start)`
      }
      case 'entries':
        return emitEntries(mask, depth)
      case 'set':
        return emitProbe(mask, depth, needed)
      default:
        return emitTest(mask, depth)
    }
  }

  /** Once no row is left, the remaining columns are not even read. */
  function emitIntersection(parts: readonly Mask[], depth: number, needed: number | undefined): Statement[] {
    const [first, ...others] = parts.toSorted((a, b) => turnOf(a) - turnOf(b))
    const code = emit(first, depth, needed)
    for (const part of others) {
      const step = js`${emit(part, depth + 1, depth)}; ${combine('and', depth)}`
      code.push(...(turnOf(part) === CHECKING ? step : js`if (${countBits(depth)} > 0) { ${step} }`))
    }
    // A step that was skipped has loaded nothing.
    loaded = ''
    return code
  }

  function emitProbe(set: Extract<Mask, { kind: 'set' }>, depth: number, needed: number | undefined): Statement[] {
    const probe = unit.reference(set.probe(machine), 'probe')
    const probing = js`
      ${load(set.column, set.lanes)}
      if (!${probe}(${literal(depth)}, rows, ${literal(needed ?? depth)})) ${giveUp}`
    if (set.bytesPerRow === undefined) return probing
    // Where few rows are left, the loop reads only theirs.
    const offsets = columns.buffer(set.column, 'offsets', scope)
    const rowsLeft = needed === undefined ? jsExpr`rows` : countBits(needed)
    return js`
      if (${offsets}[end] - ${offsets}[start] > ${literal(set.bytesPerRow)} * ${rowsLeft}) ${giveUp}
      ${probing}`
  }

  function emitEntries({ column, test }: Extract<Mask, { kind: 'entries' }>, depth: number): Statement[] {
    const [{ name }] = column.readers
    const table = columns.bound(test, name, 'entries', entryTester(test, name, filterOf), scope)
    const entries = columns.buffer(name, 'entryCount', scope)
    const valid: Mask = columns.storageOf(column).hasNulls ? { kind: 'bits', column: name, of: 'validity' } : ALL
    const withoutNulls = (at: number): Statement[] =>
      valid === ALL ? [] : js`${emit(valid, at + 1)}; ${combine('and', at)}`
    return js`
      ${load(name, 'Int32')}
      if (!${unit.reference(machine.lookUp, 'lookUp')}(${literal(depth)}, rows, ${table}, ${entries})) {
        ${unit.reference(machine.markStrayCodes, 'markStrayCodes')}(${literal(depth + 1)}, rows, ${entries})
        ${withoutNulls(depth + 1)}
        if (${countBits(depth + 1)} > 0) ${onBroken(name)}
      }
      ${withoutNulls(depth)}`
  }

  function load(column: string, lanes: Extract<Mask, { kind: 'set' }>['lanes']): Statement[] {
    if (loaded === `${lanes} ${column}`) return []
    loaded = `${lanes} ${column}`
    if (lanes === 'Int32' || lanes === 'Int64' || lanes === 'Double') {
      return js`${unit.reference(machine.load[lanes], `load${lanes}s`)}(${columns.buffer(column, 'values', scope)}, start, end)`
    }
    const buffers = [columns.buffer(column, 'offsets', scope), columns.buffer(column, 'whole', scope)]
    return js`if (!${unit.reference(machine.loadTexts[lanes], `load${lanes}s`)}(${buffers}, start, end)) ${onBroken(column)}`
  }

  function emitTest(test: Test, depth: number): Statement[] {
    const { column, lanes } = test
    // No comparison holds for NaN, so a range that reaches it is found from the other side.
    if (test.kind === 'range' && lanes === 'Double' && test.high === RANKS.Double[1]) {
      return emit(complement(range(column, lanes, undefined, test.low - 1n)), depth)
    }
    // The bits of positive doubles are their ranks, and integers take one comparison where doubles take two.
    const asIntegers = test.kind === 'range' && lanes === 'Double' && test.low > 0n
    const operands = operandsOf(asIntegers ? { ...test, lanes: 'Int64' } : test)
    const compared =
      operands instanceof Float64Array
        ? 'Double'
        : (`Int${8 * operands.BYTES_PER_ELEMENT}` as 'Int16' | 'Int32' | 'Int64')
    return js`
      ${load(column, lanes)}
      ${unit.reference(machine.loadOperands, 'loadOperands')}(${unit.reference(new Uint8Array(operands.buffer), 'operands')})
      ${kernel(`${test.kind}${compared}`)}(${literal(depth)}, rows, ${literal(operands.length)})`
  }

  return emit(root, 0)
}

/**
 * The order in which an intersection's parts run. One that checks offsets or codes always runs, to refuse broken ones.
 */
const [CHECKING, COMPARING, PROBING] = [0, 1, 2]

function turnOf(mask: Mask): number {
  if (mask.kind === 'not') return turnOf(mask.part)
  if ('parts' in mask) {
    const turns = mask.parts.map(turnOf)
    return turns.includes(CHECKING) ? CHECKING : Math.max(...turns)
  }
  if (mask.kind === 'entries' || ('lanes' in mask && (mask.lanes === 'Text32' || mask.lanes === 'Text64')))
    return CHECKING
  return mask.kind === 'set' ? PROBING : COMPARING
}

/** The 16-bit kernels clamp each value to 16 bits, so they are right only for constants strictly inside that range. */
const isNarrow = (rank: Rank): boolean => rank > -32768n && rank < 32767n

function operandsOf(test: Test): Int16Array | Int32Array | BigInt64Array | Float64Array {
  const { lanes } = test
  const ranks = test.kind === 'list' ? test.items : [test.low, test.high]
  if (lanes === 'Double') return Float64Array.from(ranks, doubleOfRank)
  const isOpenEnd = (rank: Rank, i: number): boolean => test.kind === 'range' && rank === RANKS.Int32[i]
  const bits = lanes.endsWith('64') ? 64 : ranks.every((rank, i) => isNarrow(rank) || isOpenEnd(rank, i)) ? 16 : 32
  const least = -(1n << BigInt(bits - 1))
  const clamped = ranks.map((rank, i) => (bits === 16 && isOpenEnd(rank, i) ? [least, ~least][i] : rank))
  // A kernel tests a range with one comparison: it adds the first operand, which moves the range's start to the least
  // integer, and checks that the sum is below the second. The operands wrap around as the lanes do.
  const operands = test.kind === 'list' ? clamped : [least - clamped[0], least + clamped[1] - clamped[0] + 1n]
  if (bits === 64) return BigInt64Array.from(operands)
  return bits === 16 ? Int16Array.from(operands, Number) : Int32Array.from(operands, Number)
}
