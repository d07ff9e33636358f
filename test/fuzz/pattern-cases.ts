// Many patterns on one subject, on both sides of each threshold of the search that they become.
import type fc from 'fast-check'
import { MANY_BOUND_PATTERNS, MANY_KEYS, MANY_PATTERNS } from '../../src/runtime/strings/many/any-pattern.ts'
import { COPIED_UNITS, SCRATCH_UNITS } from '../../src/runtime/strings/many/forms.ts'
import { Drawn } from '../generators/cases.ts'
import type { Dice } from '../generators/dice.ts'
import type { FuzzCase } from './engines.ts'

const WELL_FORMED = [[...'ab'], [...'abcdefgh/.'], [...'aAbBİßς'], [...'ab%_\\#'], [...'aé€😀\0\ufffd']]
const BROKEN = ['a', 'b', '\ud83d', '\ude00', '\ufffd']

const around = (...limits: number[]) => limits.flatMap((limit) => [limit - 1, limit, limit + 1])
const COUNTS = [...around(MANY_PATTERNS, MANY_BOUND_PATTERNS, 3 * MANY_KEYS), 20, 60]
const TEXT_LENGTHS = [0, 0, 0, 0, 0, 0, ...around(COPIED_UNITS)]

/** What stands before, between and after a pattern's two literals. The second is there only if something is between. */
const SHAPES = ['%,,%', '%,,%', ',,%', '%,,', ',,', '%,%,%', ',%,', '%,_,%', '_,,%', '%,,_'].map((each) =>
  each.split(','),
)
const FUNCTIONS: Record<string, string> = { '%,,%': 'contains', ',,%': 'startswith', '%,,': 'endswith' }
const SUBJECTS = ['s', 's', 's', 's', 'lower(s)', 'concat(s, t)', 's COLLATE UTF8_LCASE', 'split_part(s, t, n)']
const OTHER_TERMS = ['n > 0', '1 / n > 0', "t LIKE 'a%'", "s LIKE 'a\\\\b'", 's LIKE t', 's LIKE NULL']

const quoted = (text: string) => `'${text.replaceAll('\\', '\\\\')}'`

interface Draft extends Omit<FuzzCase, 'sql'> {
  terms: string[]
  isNegated: boolean
}

function draw(dice: Dice, alphabets: string[][]): Draft {
  const alphabet = dice.pick(alphabets)
  const letters = (length: number) => Array.from({ length }, () => dice.pick(alphabet)).join('')
  const [shortest, shared] = [dice.pick([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 16]), dice.pick(['', '', letters(3)])]
  const literal = () => shared + letters(dice.between(shortest, shortest + 3)) + shared
  const shapes = dice.chance(0.6) ? [dice.pick(SHAPES), dice.pick(SHAPES)] : SHAPES
  const subjects = dice.chance(0.8) ? [dice.pick(SUBJECTS)] : ['t', dice.pick(SUBJECTS)]
  const operator = dice.pick(['LIKE', 'LIKE', 'LIKE', 'ILIKE'])

  const matching: string[] = []
  const terms = Array.from({ length: dice.pick(COUNTS) }, () => {
    const [shape, subject, first] = [dice.pick(shapes), dice.pick(subjects), literal()]
    const parts = [shape[0], first, shape[1], shape[1] && literal(), shape[2]]
    const filler = (wildcard: string) => letters(wildcard === '%' ? dice.between(0, 9) : wildcard.length)
    matching.push(parts.map((part, i) => (i % 2 === 1 ? part : filler(part))).join(''))
    const name = FUNCTIONS[shape.join()]
    if (name && dice.chance(0.3)) return `${name}(${subject}, ${quoted(first)})`
    const escapeChar = dice.chance(0.1) ? '#' : '\\'
    const escaped = (text: string) =>
      text.replace(/./gs, (char) => (`%_${escapeChar}`.includes(char) ? escapeChar : '') + char)
    const pattern = parts.map((part, i) => (i % 2 === 1 ? escaped(part) : part)).join('')
    return `${subject} ${operator} ${quoted(pattern)}${escapeChar === '#' ? " ESCAPE '#'" : ''}`
  })
  if (dice.chance(0.3)) terms.splice(dice.between(0, terms.length), 0, dice.pick(OTHER_TERMS))

  const text = () => {
    const characters = [...dice.pick(matching)]
    if (dice.chance(0.5)) characters.splice(dice.between(0, characters.length), 1, dice.pick(['', 'z']))
    const length = dice.chance(0.02) ? dice.pick(around(SCRATCH_UNITS)) : dice.pick(TEXT_LENGTHS)
    return dice.chance(0.1) ? null : characters.join('').padStart(length, dice.pick(['z', '€']))
  }
  const rows = Array.from({ length: 16 }, () => ({ s: text(), t: text(), n: dice.pick([0, 1, 1, -1, null]) }))
  return { terms, isNegated: dice.chance(0.25), rows, schema: 's STRING, t STRING, n INT', options: { ansi: true } }
}

function* smaller(draft: Draft): Generator<Draft> {
  const { terms, rows } = draft
  if (rows.length > 1) for (const row of rows) yield { ...draft, rows: [row] }
  if (terms.length > 1) for (let i = 0; i < terms.length; i++) yield { ...draft, terms: terms.toSpliced(i, 1) }
}

const casesOver = (alphabets: string[][]): fc.Arbitrary<FuzzCase> =>
  new Drawn((dice) => draw(dice, alphabets), smaller).map(({ terms, isNegated, ...rest }) => ({
    sql: isNegated ? terms.map((term) => `NOT (${term})`).join(' AND ') : terms.join(' OR '),
    ...rest,
  }))

/** A batch cannot hold half of a character. */
export const patternCases = casesOver(WELL_FORMED)
export const brokenPatternCases = casesOver([BROKEN])
