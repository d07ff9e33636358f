// Parquet's runs of levels and dictionary codes, and its byte arrays.
import { times } from '../../../../codegen/simd/kernels/text-format.ts'
import {
  above,
  add,
  advance,
  and,
  below,
  byteAt,
  copyLiterals,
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

/** How a kernel stores what it unpacks. */
interface Output {
  readonly bytes: 1 | 4
  stored(code: string): string
}

/** How far a writer may pad the last run. */
const MOST_PADDING = 1 << 16

const setMask = set('$mask', sub(narrow(op('i64.shl', long(1), wide('$width'))), 1))

const readHeader = `
  ${set('$header', 0)}
  ${set('$at', 0)}
  (loop
    ${failIf(op('i32.ge_u', '$in', '$end'))}
    ${set('$header', op('i32.or', '$header', shl(and(byteAt('$in'), 127), '$at')))}
    ${advance('$at', 7)}
    ${advance('$in', 1)}
    (br_if 0 ${shr(byteAt(sub('$in', 1)), 7)}))`

/** Unpacks groups of eight codes until `$stop`, so many codes from each load. */
function unpack({ bytes, stored }: Output, codesPerLoad: number): string {
  const store = bytes === 1 ? 'i32.store8' : 'i32.store'
  const load = (i: number): string => {
    const bit = op('i32.mul', '$width', i)
    return op('i64.shr_u', op('i64.load', add('$at', shr(bit, 3))), wide(and(bit, 7)))
  }
  const code = (i: number): string => `
    ${set('$bits', i % codesPerLoad === 0 ? load(i) : op('i64.shr_u', '$bits', wide('$width')))}
    ${op(`${store} offset=${bytes * i}`, '$out', stored(and(narrow('$bits'), '$mask')))}`
  return repeatWhile(below('$out', '$stop'), times(8, code) + advance('$at', '$width') + advance('$out', 8 * bytes))
}

/**
 * Decodes `$count` codes of `$width` bits. A run is one code repeated, or groups of eight packed codes. A writer may pad
 * the last run, or leave out the bytes of its padding.
 */
function runsKernel(name: string, output: Output): string {
  const { bytes, stored } = output
  const take = (length: string): string => `
    ${set('$length', length)}
    ${failIf(above('$length', add('$count', MOST_PADDING)))}
    ${set('$length', op('select', '$length', '$count', below('$length', '$count')))}
    ${set('$count', sub('$count', '$length'))}
    ${set('$stop', add('$out', op('i32.mul', '$length', bytes)))}`
  const packed = `
    ${failIf(shr('$header', 29))}
    ${take(shl(shr('$header', 1), 3))}
    ${set('$at', '$in')}
    ${advance('$in', narrow(op('i64.shr_u', op('i64.add', op('i64.mul', wide('$length'), wide('$width')), long(7)), long(3))))}
    ${failIf(above('$in', '$end'))}
    ${when(below('$width', 16), unpack(output, 4), unpack(output, 1))}`
  const splat = op(bytes === 1 ? 'i8x16.splat' : 'i32x4.splat', '$at')
  const repeated = `
    ${take(shr('$header', 1))}
    ${set('$at', stored(and(op('i32.load', '$in'), '$mask')))}
    ${advance('$in', shr(add('$width', 7), 3))}
    ${failIf(above('$in', '$end'))}
    ${repeatWhile(below('$out', '$stop'), op('v128.store', '$out', splat) + advance('$out', 16))}`
  return kernel(
    name,
    { parameters: 'in end width count out table', i32: 'mask header length at stop', i64: 'bits' },
    `${setMask}
    ${repeatWhile(above('$count', 0), readHeader + when(and('$header', 1), packed, repeated) + set('$out', '$stop'))}
    (i32.const 0)`,
  )
}

/** The address, in bits, of a code of the run at `$in`. All codes of a run that repeats one are in the same place. */
const bitOfCode = (index: string): string =>
  op('i64.add', op('i64.shl', wide('$in'), long(3)), op('i64.mul', wide(index), wide('$step')))

const isBeyondEnd = (bit: string): string => op('i64.gt_u', bit, op('i64.shl', wide('$end'), long(3)))

const nextIndex = sub(op('i32.load', '$out'), '$first')

/** Replaces each position from `$out` to `$stop` with the code there. The run at `$in` starts at position `$first`. */
const pickCodes = kernel(
  'pickCodes',
  { parameters: 'in end width first out stop', i32: 'mask header length at step', i64: 'bit' },
  `${setMask}
  (loop
    ${readHeader}
    ${set('$step', op('select', '$width', 0, and('$header', 1)))}
    ${failIf(op('select', shr('$header', 29), 0, '$step'))}
    ${set('$length', shl(shr('$header', 1), op('select', 3, 0, '$step')))}
    ${repeatWhile(
      and(below('$out', '$stop'), below(nextIndex, '$length')),
      `${set('$bit', bitOfCode(nextIndex))}
      ${failIf(isBeyondEnd(op('i64.add', '$bit', wide('$width'))))}
      ${set('$at', narrow(op('i64.shr_u', '$bit', long(3))))}
      ${op('i32.store', '$out', and(narrow(op('i64.shr_u', op('i64.load', '$at'), op('i64.and', '$bit', long(7)))), '$mask'))}
      ${advance('$out', 4)}`,
    )}
    ${when(op('i32.ge_u', '$out', '$stop'), op('return', 0))}
    ${failIf(isBeyondEnd(bitOfCode('$length')))}
    ${when('$step', advance('$in', op('i32.mul', shr('$header', 1), '$width')), advance('$in', shr(add('$width', 7), 3)))}
    ${advance('$first', '$length')}
    (br 0))
  (unreachable)`,
)

/** Each value follows its length. This joins the values, writes where each ends, and gives their size. */
const byteArrays = kernel(
  'byteArrays',
  { parameters: 'in end count offsets start', i32: 'out length at' },
  `${set('$out', '$start')}
  ${op('i32.store', '$offsets', 0)}
  ${repeatWhile(
    above('$count', 0),
    `${set('$length', op('i32.load', '$in'))}
    ${advance('$in', 4)}
    ${failIf(above('$in', '$end'))}
    ${failIf(above('$length', sub('$end', '$in')))}
    ${copyLiterals('$in')}
    ${advance('$offsets', 4)}
    ${op('i32.store', '$offsets', sub('$out', '$start'))}
    ${advance('$count', -1)}`,
  )}
  ${sub('$out', '$start')}`,
)

const maskOf = (flags: string): string => op('i8x16.bitmask', op('i16x8.shl', flags, 7))
const vectorOf = (flags: string): string => op('v128.load', add(flags, '$at'))

/**
 * Each row has a byte of 0 or 1 in both places, which go on with 0 to the end of a vector. This keeps the rows that have
 * 1 in both, and counts them. A byte with its highest bit set is an error.
 */
const keepFlags = kernel(
  'keepFlags',
  { parameters: 'kept incoming rows', i32: 'at count bad' },
  `${repeatWhile(
    below('$at', '$rows'),
    `${set('$bad', op('i32.or', '$bad', op('i8x16.bitmask', vectorOf('$incoming'))))}
    ${op('v128.store', add('$kept', '$at'), op('v128.and', vectorOf('$kept'), vectorOf('$incoming')))}
    ${advance('$count', op('i32.popcnt', maskOf(vectorOf('$kept'))))}
    ${advance('$at', 16)}`,
  )}
  ${failIf('$bad')}
  (local.get $count)`,
)

/** Writes the positions of the first `$count` flags that are 1. */
const flagPositions = kernel(
  'flagPositions',
  { parameters: 'flags count out', i32: 'at stop', i64: 'bits' },
  `${set('$stop', add('$out', shl('$count', 2)))}
  ${repeatWhile(
    below('$out', '$stop'),
    `${set('$bits', long(0))}
    ${times(4, (i) => set('$bits', op('i64.or', '$bits', op('i64.shl', wide(maskOf(op(`v128.load offset=${16 * i}`, add('$flags', '$at')))), long(16 * i)))))}
    ${repeatWhile(
      op('i64.ne', '$bits', long(0)),
      `${op('i32.store', '$out', add('$at', narrow(op('i64.ctz', '$bits'))))}
      ${advance('$out', 4)}
      ${set('$bits', op('i64.and', '$bits', op('i64.sub', '$bits', long(1))))}`,
    )}
    ${advance('$at', 64)}`,
  )}
  (i32.const 0)`,
)

export const PARQUET_KERNELS = [
  runsKernel('runsToCodes', { bytes: 4, stored: (code) => code }),
  runsKernel('runsToBytes', { bytes: 1, stored: (code) => byteAt(add('$table', code)) }),
  pickCodes,
  byteArrays,
  keepFlags,
  flagPositions,
]
