// Whatever the text, only a result or an `ExpressionError` may come out.
import fc from 'fast-check'
import { catalogue } from '../../src/functions/catalogue.ts'
import { check, col, compile, type Evaluator, query } from '../../src/index.ts'
import { cases } from '../generators/cases.ts'
import { subqueryCases } from '../generators/subqueries.ts'
import { outcome } from './engines.ts'

const WORDS =
  `( ) ( ) , , . [ ] : :: ; -> * + - / % = <> <=> < > >> || & | ^ ~ ! ' " \` \\ -- /* */ r' X' 0 1 1.5 1e9 9L 1BD .5 'a' ''
  x s t a NULL TRUE AND OR NOT IN IS BETWEEN LIKE RLIKE ANY ESCAPE CASE WHEN THEN ELSE END CAST AS COLLATE UTF8_LCASE
  DISTINCT FROM FOR BOTH INTERVAL DAY TO DATE TIMESTAMP SELECT WHERE WITH VALUES LIMIT EXISTS INT STRING DECIMAL ARRAY
  MAP STRUCT __proto__ constructor`.split(/\s+/)

const word = fc.oneof(
  { weight: 20, arbitrary: fc.constantFrom(...WORDS) },
  { weight: 2, arbitrary: fc.constantFrom(...catalogue.keys()).map((name) => `${name}(`) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 3 }) },
)

const sound = fc.oneof(
  cases({ depth: 2, extensions: true }).map(({ sql }) => sql),
  cases({ depth: 2, extensions: true, focus: /./ }).map(({ sql }) => sql),
  subqueryCases({ isOursAlone: true }).map(({ sql }) => sql.slice(sql.search(/SELECT|WITH/), -1)),
  fc.constant('x INT NOT NULL, s STRUCT<a: ARRAY<DECIMAL(9, 2)>, b MAP<STRING COLLATE UNICODE, DATE>>'),
)

/** Sound text with a few words replaced gets far past the first token. */
const damaged = fc
  .tuple(sound, fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.option(word)), { maxLength: 2 }))
  .map(([text, edits]) => {
    const parts = text.split(/\b/)
    for (const [at, length, replacement] of edits) parts.splice(at % (parts.length || 1), length, replacement ?? '')
    return parts.join('')
  })

export const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.array(word).map((words) => words.join(' ')),
  fc.array(word).map((words) => words.join('')),
  { weight: 5, arbitrary: damaged },
)

const row = { id: 1, k: 2, x: 1, s: 'a', a: [1, null], s1: 'b', i1: 3 }
const options = { tables: { t: [row], o: [row] }, params: { x: 1, a: [1] } }

export function checkAnyText(text: string): void {
  const built = outcome(() => compile(text, options))
  if ('value' in built) {
    const { evaluate, test, explain, toSql, mightMatch } = built.value as Evaluator
    for (const use of [
      () => evaluate(row),
      () => test(row),
      explain,
      toSql,
      () => mightMatch({ x: { min: 1, max: 1 } }),
    ])
      outcome(use)
  }
  check(text, options)
  outcome(() => query(text, options))
  outcome(() => compile('x', { schema: text }).evaluate(row))
  outcome(() => compile(col(text).cast(text)))
}
