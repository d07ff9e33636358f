// The kernel that finds the cells of each line. `npm run generate` assembles it into binary.ts.
// It refuses a line that is no whole row of the usual width, and one with blanks around a quoted cell.
import { get, locals, set, times } from '../../../../codegen/simd/kernels/text-format.ts'
import { LINE_FEED, RETURN, SPACE, TAB } from '../../../json-lines/bytes.ts'
import { PLAN } from '../../../json-lines/kernel-memory.ts'
import {
  assign,
  byteAt,
  END_OF_LINE,
  increase,
  is,
  isBreak,
  isEither,
  isNot,
  jumpIf,
  lineKernel,
  op,
  splat,
  store,
  when,
} from '../../../json-lines/kernels/text-format.ts'

/** The plan is these three bytes. */
const PLANNED = ['delimiter', 'quote', 'escape']

const NEXT = byteAt('at', 1)
const REFUSE = assign('end', 0)

/** Writes where a cell ends, as long as the record has room. */
const END_CELL = `
  ${when(op('lt_u', 'slot', 'size'), store(op('add', 'record', 'slot'), 0, 'at'))}
  ${increase('slot', 4)}
  ${assign('cell', op('add', 'at', 1))}`

const START_LINE = `
  ${assign('slot', 8)} ${assign('end', 1)} ${assign('inQuotes', 0)} ${assign('cell', 'start')}`

const AT_BREAK = `
  ${jumpIf('mark', op('lt_u', 'at', 'start'))}
  ${END_CELL}
  ${when(op('or', 'inQuotes', isNot('slot', 'size')), REFUSE)}
  ${END_OF_LINE}
  ${START_LINE}`

const IN_QUOTES = `
  ${jumpIf('mark', is('at', 'escaped'))}
  ${when(
    op('and', is('byte', 'escape'), isEither(NEXT, 'quote', 'escape')),
    `${assign('escaped', op('add', 'at', 1))} (br $mark)`,
  )}
  ${jumpIf('mark', isNot('byte', 'quote'))}
  ${assign('inQuotes', 0)}
  ${when(op('eqz', op('or', is(NEXT, 'delimiter'), isBreak(NEXT))), REFUSE)}`

const OUTSIDE_QUOTES = `
  ${jumpIf('mark', isNot('byte', 'quote'))}
  ${assign('inQuotes', is('at', 'cell'))}
  ${when(isEither(byteAt('cell'), SPACE, TAB), REFUSE)}`

const marksIn = (i: number): string => {
  const lanes = [...PLANNED.map((name) => get(`${name}s`)), splat(LINE_FEED), splat(RETURN)]
    .map((bytes) => `(i8x16.eq ${get('vector')} ${bytes})`)
    .reduce((one, other) => `(v128.or ${one} ${other})`)
  return `
    ${set('vector', `(v128.load offset=${16 * i} ${get('group')})`)}
    ${set('marks', `(i64.or ${get('marks')} (i64.shl (i64.extend_i32_u (i8x16.bitmask ${lanes})) (i64.const ${16 * i})))`)}`
}

/** Only bytes that may matter are looked at. `$marks` has a bit for each of those among the 64 from `$group` on. */
const LINES = `
  ${PLANNED.map((name, i) => assign(name, byteAt(PLAN + i)) + set(`${name}s`, splat(name))).join('')}
  ${START_LINE}
  ${assign('group', -64)}
  (loop $mark
    ${when(`(i64.eqz ${get('marks')})`, `${increase('group', 64)} ${times(4, marksIn)} (br $mark)`)}
    ${assign('at', op('add', 'group', op('wrap_i64', `(i64.ctz ${get('marks')})`)))}
    ${set('marks', `(i64.and ${get('marks')} (i64.sub ${get('marks')} (i64.const 1)))`)}
    ${assign('byte', byteAt('at'))}
    ${when(
      is('byte', 'delimiter'),
      `${jumpIf('mark', 'inQuotes')} ${END_CELL}`,
      when(isBreak('byte'), AT_BREAK, when('inQuotes', IN_QUOTES, OUTSIDE_QUOTES)),
    )}
    (br $mark))`

export const CSV_KERNEL = lineKernel(
  `${locals('i32', `${PLANNED.join(' ')} group byte slot cell inQuotes escaped`)}
  ${locals('i64', 'marks')} ${locals('v128', 'vector delimiters quotes escapes')}`,
  LINES,
)
