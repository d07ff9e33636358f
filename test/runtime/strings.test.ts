import { describe, expect, test } from 'vitest'
import { compile, interpret } from '../../src/index.ts'
import { collation } from '../../src/runtime/collations/collation.ts'
import { listLookup, listScan } from '../../src/runtime/strings/find-in-set.ts'
import { readRecorded } from './recorded/read.ts'

const engines = {
  compiled: compile,
  optimized: interpret,
  reference: (sql, options) => interpret(sql, { ...options, optimize: false }),
}

describe.each(Object.entries(engines))('%s', (_, prepare) => {
  test("string functions give Spark's answers and errors", () => {
    for (const { sql, want, error } of readRecorded('strings')) {
      const run = () => prepare(sql).evaluate({})
      if (error) expect(run, sql).toThrow(`[${error}]`)
      else expect(run(), sql).toEqual(want)
    }
  })

  test('a pattern may change from row to row', () => {
    const { evaluate } = prepare("like(s, p, '/')", { schema: 's STRING, p STRING' })
    expect(['a/%', 'b%', '__', 'a/%'].map((p) => evaluate({ s: 'a%', p }))).toEqual([true, false, true, true])
  })

  // Spark says true when the string is a literal too, because it then folds the call as a regular expression.
  test('a plain pattern under UTF8_LCASE follows the collation, as for a column in Spark', () => {
    expect(prepare("s LIKE 'i%'", { schema: 's STRING COLLATE UTF8_LCASE' }).evaluate({ s: 'İ' })).toBe(false)
  })

  test('a bad constant pattern fails only when a string meets it', () => {
    const { evaluate } = prepare("split(s, '(')", { schema: 's STRING' })
    expect(evaluate({ s: null })).toBe(null)
    expect(() => evaluate({ s: 'a' })).toThrow('[INVALID_PARAMETER_VALUE.PATTERN]')
  })

  test('LIKE with many wildcards ends quickly', () => {
    const like = prepare(`s LIKE '${'%a_'.repeat(200)}%b%'`, { schema: 's STRING' })
    expect(like.evaluate({ s: 'a'.repeat(100_000) })).toBe(false)
  })
})

test('instr refuses a start under an ICU collation', () => {
  expect(() => compile("instr('a' COLLATE UNICODE, 'a', -1)")).toThrow('[UNSUPPORTED_FEATURE]')
})

describe('FIND_IN_SET on a constant list', () => {
  const texts = ['', ' ', 'a', 'A', 'a ', 'aa', 'á', 'İ', 'i\u0307', 'a,a']

  test.each(['UTF8_BINARY', 'UTF8_BINARY_RTRIM', 'UTF8_LCASE', 'UTF8_LCASE_RTRIM', 'UNICODE_CI_AI'])(
    'agrees with the scan under %s',
    (name) => {
      const scan = listScan(collation(name))
      for (const list of texts.flatMap((a) => texts.flatMap((b) => texts.map((c) => `${a},${b},${c}`)))) {
        expect(texts.map(listLookup(list, collation(name))), list).toEqual(texts.map((text) => scan(text, list)))
      }
    },
  )

  test('compares with few segments under an ICU collation', () => {
    const unicode = collation('UNICODE_CI')
    let comparisons = 0
    const compare = (a, b) => {
      comparisons++
      return unicode.compare(a, b)
    }
    const lookUp = listLookup(Array.from({ length: 1024 }, (_, i) => `k${i}`).join(), { ...unicode, compare })
    comparisons = 0
    expect(lookUp('K700')).toBe(701)
    expect(comparisons).toBeLessThanOrEqual(11)
  })
})
