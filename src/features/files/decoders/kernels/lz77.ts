// Snappy and LZ4, which both alternate between literal bytes and copies of earlier output. Each gives the output's end.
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
  op,
  repeatWhile,
  set,
  shl,
  shr,
  sub,
  when,
} from './syntax.ts'

const VARIABLES = { parameters: 'in end start out limit', i32: 'tag length distance at stop' }

const literals = `
  ${failIf(above('$in', '$end'))}
  ${failIf(above('$length', sub('$end', '$in')))}
  ${failIf(above('$length', sub('$limit', '$out')))}
  ${copyLiterals('$in')}`

/** The next one to four bytes of the input, as an integer. */
const integerOf = (bytes: string): string => and(op('i32.load', '$in'), shr(-1, sub(32, shl(bytes, 3))))

const snappyLiteral = `
  ${when(
    above('$length', 60),
    `${set('$at', sub('$length', 60))} ${set('$length', add(integerOf('$at'), 1))} ${advance('$in', '$at')}`,
  )}
  ${literals}`

const snappyCopy = `
  ${when(
    equal(and('$tag', 3), 1),
    `${set('$length', add(and(shr('$tag', 2), 7), 4))}
    ${set('$distance', add(shl(shr('$tag', 5), 8), byteAt('$in')))}
    ${advance('$in', 1)}`,
    `${set('$at', shl(2, and('$tag', 1)))} ${set('$distance', integerOf('$at'))} ${advance('$in', '$at')}`,
  )}
  ${checkMatch}
  ${copyMatch}`

const snappy = kernel(
  'snappy',
  VARIABLES,
  `${repeatWhile(
    below('$in', '$end'),
    `${set('$tag', byteAt('$in'))}
    ${advance('$in', 1)}
    ${set('$length', add(shr('$tag', 2), 1))}
    ${when(and('$tag', 3), snappyCopy, snappyLiteral)}`,
  )}
  ${failIf(above('$in', '$end'))}
  (local.get $out)`,
)

/** A length of 15 goes on in the next bytes, for as long as they are 255. */
const lz4Length = (nibble: string): string => `
  ${set('$length', nibble)}
  ${when(
    equal('$length', 15),
    `(loop ${set('$at', byteAt('$in'))} ${advance('$in', 1)} ${advance('$length', '$at')} (br_if 0 ${equal('$at', 255)}))`,
  )}`

const lz4 = kernel(
  'lz4',
  VARIABLES,
  `${repeatWhile(
    below('$in', '$end'),
    `${set('$tag', byteAt('$in'))}
    ${advance('$in', 1)}
    ${lz4Length(shr('$tag', 4))}
    ${literals}
    ${when(equal('$in', '$end'), op('return', '$out'))}
    ${set('$distance', op('i32.load16_u', '$in'))}
    ${advance('$in', 2)}
    ${lz4Length(and('$tag', 15))}
    ${advance('$length', 4)}
    ${checkMatch}
    ${copyMatch}`,
  )}
  ${failIf(above('$in', '$end'))}
  (local.get $out)`,
)

export const LZ77_KERNELS = [snappy, lz4]
