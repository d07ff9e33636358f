// The inner loops of Zstandard (RFC 8878). Its streams of bits are read from their end, so a position is the address,
// in bits, just above the bits that are left.
import { times } from '../../../../codegen/simd/kernels/text-format.ts'
import {
  HASH_LANES,
  HUFFMAN_BITS,
  HUFFMAN_LENGTHS,
  HUFFMAN_SYMBOLS,
  LITERAL_LENGTH_TABLE,
  MATCH_LENGTH_TABLE,
  OFFSET_TABLE,
  RECENT_OFFSETS,
} from '../memory.ts'
import { PRIME_1, PRIME_2 } from '../xxh64.ts'
import {
  above,
  add,
  advance,
  and,
  below,
  byteAt,
  checkMatch,
  copyLiterals,
  copyMatch,
  equal,
  failIf,
  kernel,
  long,
  narrow,
  op,
  repeatWhile,
  set,
  shl,
  shr,
  sub,
  when,
  wide,
} from './syntax.ts'

/** At least 56 bits from below a position, at the top of an i64. Its lowest bit is 0. */
const bitsBelow = (position: string): string =>
  op('i64.shl', op('i64.load', sub(shr(position, 3), 7)), wide(sub(8, and(position, 7))))

/** The bit that is set below the data moves up, and so counts the bits used. */
const refill = (stream: number): string => set(`$bits${stream}`, op('i64.or', bitsBelow(`$at${stream}`), long(1)))
const consume = (stream: number): string =>
  set(`$at${stream}`, sub(`$at${stream}`, narrow(op('i64.ctz', `$bits${stream}`))))
const symbol = (stream: number, place: number): string => `
  ${set('$code', narrow(op('i64.shr_u', `$bits${stream}`, long(64 - HUFFMAN_BITS))))}
  ${op(`i32.store8 offset=${place}`, `$out${stream}`, byteAt('$code', HUFFMAN_SYMBOLS))}
  ${set(`$bits${stream}`, op('i64.shl', `$bits${stream}`, op(`i64.load8_u offset=${HUFFMAN_LENGTHS}`, '$code')))}`

const SYMBOLS_PER_REFILL = 5

/** Decodes the streams side by side, since each symbol waits for the one before it in its stream. */
function symbols(streams: readonly number[], count: number): string {
  const each = (text: (stream: number) => string): string => streams.map(text).join('')
  return `
    ${each(refill)}
    ${times(count, (place) => each((stream) => symbol(stream, place)))}
    ${each((stream) => consume(stream) + advance(`$out${stream}`, count))}`
}

/** Decodes a stream's symbols up to `$end`, and fails unless that uses just its bits. */
const finish = (stream: number): string => `
  ${repeatWhile(below(`$out${stream}`, '$end'), symbols([stream], 1))}
  ${failIf(op('i32.ne', `$at${stream}`, `$start${stream}`))}`

const oneStream = kernel(
  'huffman',
  { parameters: 'start0 at0 out0 end', i32: 'code', i64: 'bits0' },
  `${finish(0)} (i32.const 0)`,
)

/** The first three streams have `$share` symbols each, and the fourth the rest. */
const fourStreams = kernel(
  'huffman4',
  {
    parameters: 'start0 at0 start1 at1 start2 at2 start3 at3 first share last',
    i32: 'out0 out1 out2 out3 code end',
    i64: 'bits0 bits1 bits2 bits3',
  },
  `${times(4, (i) => set(`$out${i}`, add('$first', op('i32.mul', '$share', i))))}
  ${repeatWhile(below(add('$out3', SYMBOLS_PER_REFILL), '$last'), symbols([0, 1, 2, 3], SYMBOLS_PER_REFILL))}
  ${times(4, (i) => set('$end', i < 3 ? add('$first', op('i32.mul', '$share', i + 1)) : '$last') + finish(i))}
  (i32.const 0)`,
)

/** Sets a local to `base` plus the next `count` bits. */
const read = (local: string, base: string | number, count: string): string => `
  ${set('$width', count)}
  ${set(local, add(base, narrow(op('i64.shr_u', op('i64.shr_u', '$bits', long(1)), wide(sub(63, '$width'))))))}
  ${set('$bits', op('i64.shl', '$bits', wide('$width')))}
  ${set('$position', sub('$position', '$width'))}`

const readValue = (local: string, state: string, table: number): string =>
  read(local, op(`i32.load offset=${table}`, shl(state, 3)), byteAt(shl(state, 3), table + 7))

const nextState = (state: string, table: number): string =>
  read(state, op(`i32.load16_u offset=${table + 4}`, shl(state, 3)), byteAt(shl(state, 3), table + 6))

/** An offset of 1 to 3 picks a recent distance, or the next one if no literals come before the match. */
const resolveDistance = `
  ${set('$choice', add('$offset', op('i32.eqz', '$length')))}
  ${when(above('$offset', 3), set('$choice', 5))}
  ${when(
    above('$choice', 1),
    `${set('$at', op('select', sub('$offset', 3), sub('$distance', 1), equal('$choice', 5)))}
    ${set('$at', op('select', '$third', '$at', equal('$choice', 3)))}
    ${set('$at', op('select', '$second', '$at', equal('$choice', 2)))}
    ${set('$third', op('select', '$third', '$second', equal('$choice', 2)))}
    ${set('$second', '$distance')}
    ${set('$distance', '$at')}`,
  )}`

const checkedLiterals = `
  ${failIf(above('$length', sub('$literalsEnd', '$literals')))}
  ${failIf(above('$length', sub('$limit', '$out')))}
  ${copyLiterals('$literals')}`

const RECENT = ['$distance', '$second', '$third']

/** Decodes and executes a block's sequences, and gives the output's end. The three `Log`s are those of the tables' sizes. */
const sequences = kernel(
  'sequences',
  {
    parameters: 'count first position literalLog offsetLog matchLog literals literalsEnd start out limit',
    i32: 'literalState offsetState matchState width offset matched length choice distance second third at stop',
    i64: 'bits',
  },
  `${RECENT.map((local, i) => set(local, op('i32.load', RECENT_OFFSETS + 4 * i))).join('')}
  ${when(
    '$count',
    `${set('$bits', bitsBelow('$position'))}
    ${['literal', 'offset', 'match'].map((name) => read(`$${name}State`, 0, `$${name}Log`)).join('')}
    (loop $sequence
      ${failIf(op('i32.lt_s', '$position', '$first'))}
      ${set('$bits', bitsBelow('$position'))}
      ${readValue('$offset', '$offsetState', OFFSET_TABLE)}
      ${readValue('$matched', '$matchState', MATCH_LENGTH_TABLE)}
      ${set('$bits', bitsBelow('$position'))}
      ${readValue('$length', '$literalState', LITERAL_LENGTH_TABLE)}
      ${advance('$count', -1)}
      ${when(
        '$count',
        `${nextState('$literalState', LITERAL_LENGTH_TABLE)}
        ${nextState('$matchState', MATCH_LENGTH_TABLE)}
        ${nextState('$offsetState', OFFSET_TABLE)}`,
      )}
      ${resolveDistance}
      ${checkedLiterals}
      ${set('$length', '$matched')}
      ${checkMatch}
      ${copyMatch}
      (br_if $sequence (local.get $count)))
    ${failIf(op('i32.ne', '$position', '$first'))}`,
  )}
  ${RECENT.map((local, i) => op('i32.store', RECENT_OFFSETS + 4 * i, local)).join('')}
  ${set('$length', sub('$literalsEnd', '$literals'))}
  ${checkedLiterals}
  (local.get $out)`,
)

function hashLane(lane: number): string {
  const input = op('i64.mul', op(`i64.load offset=${8 * lane}`, '$at'), long(PRIME_2))
  const sum = op('i64.add', op('i64.load', HASH_LANES + 8 * lane), input)
  return op('i64.store', HASH_LANES + 8 * lane, op('i64.mul', op('i64.rotl', sum, long(31)), long(PRIME_1)))
}

/** Takes the whole stripes of 32 bytes into XXH64's accumulators, and gives where they end. */
const hashStripes = kernel(
  'hashStripes',
  { parameters: 'at end' },
  `${repeatWhile(op('i32.le_u', add('$at', 32), '$end'), times(4, hashLane) + advance('$at', 32))} (local.get $at)`,
)

export const ZSTD_KERNELS = [oneStream, fourStreams, sequences, hashStripes]
