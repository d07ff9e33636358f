import { describe, expect, test, vi } from 'vitest'
import { FUSING } from '../../../src/features/rule-sets/fused-rules.ts'
import { SharedCode } from '../../../src/features/rule-sets/shared-code.ts'
import { compile, ruleSet } from '../../../src/index.ts'
import * as interpreter from '../../../src/interpreter.ts'
import { Budget } from '../../../src/runtime/evaluation/budget.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

const HOSTILE = 'exists(sequence(1, 150), i -> exists(sequence(1, 150), j -> crc32(body) + i + j < 0))'
const event = { tenant: 'a', kind: 'Push', body: 'x'.repeat(65_000) }

/** All the work that is granted while `run` runs, on whichever budget. */
function workOf(run: () => unknown): number {
  const { charge } = Budget.prototype
  let total = 0
  const spy = vi.spyOn(Budget.prototype, 'charge').mockImplementation(function (work, span) {
    charge.call(this, work, span)
    total += work
  })
  run()
  spy.mockRestore()
  return total
}

describe.each([
  ['codegen', ruleSet],
  ['interpreter', interpreter.ruleSet],
])('%s', (_, make) => {
  const reporting = (rules, options = {}) => {
    const failed: string[] = []
    const onError = ({ code }, id) => failed.push(`${id} ${code}`)
    return { failed, rules: make(rules, { untrusted: true, onError, ...options }) }
  }

  test('onError names the rule that spent its budget, and the others answer', () => {
    const { rules, failed } = reporting({
      before: "lower(kind) = 'push'",
      hostile: HOSTILE,
      guarded: `${HOSTILE} AND tenant = 'b'`,
      elsewhere: `tenant = 'b' AND ${HOSTILE}`,
      after: "crc32(body) <> 0 AND kind LIKE '%us%'",
    })
    rules.set('abroad', HOSTILE, { timeZone: 'Asia/Tokyo' })
    const spenders = ['hostile', 'guarded', 'abroad'].map((id) => `${id} LIMIT_EXCEEDED`)
    expect([rules.match(event), failed.splice(0)]).toEqual([['before', 'after'], spenders])

    rules.set('later', `kind LIKE ANY (${upTo(40, (i) => `'Pu${'s'.repeat(i)}%'`)})`)
    const columns = Object.fromEntries(Object.entries(event).map(([name, value]) => [name, [value]]))
    for (const input of [[event], columns])
      expect([[...rules.count(input).values()], failed.splice(0)]).toEqual([[1, 0, 0, 0, 1, 0, 1], spenders])
    expect(thrownBy(() => rules.why('hostile', event))).toMatchObject({ code: 'LIMIT_EXCEEDED', ruleId: 'hostile' })
    expect(rules.why('after', event).value).toBe(true)
  })

  test('rules that each need most of a budget all answer, also once they are fused', () => {
    const row = { body: 'x'.repeat(400_000) }
    const one = workOf(() => make({ a: 'crc32(body) <> 0' }, { untrusted: true }).match(row))
    const texts = upTo(4, (i) => [i, `crc32(body) <> ${i}`])
    const { warmUpRows } = FUSING
    FUSING.warmUpRows = 2
    const { rules, failed } = reporting(texts, { limits: { work: 1.2 * one } })
    const answers = upTo(3, () => rules.match(row))
    FUSING.warmUpRows = warmUpRows
    expect([answers, failed]).toEqual([upTo(3, () => [0, 1, 2, 3]), []])
  })

  test.each([' OR ', ' AND '])('the index adds at most half a budget to a rule of many costly terms: %s', (joiner) => {
    const work = 3_000_000
    const sql = upTo(100, (i) => `crc32(substr(body, ${i + 1})) = 1`).join(joiner)
    const { rules } = reporting({ a: sql }, { limits: { work } })
    for (const length of [2000, 20_000, 200_000])
      expect(workOf(() => rules.match({ body: 'x'.repeat(length) }))).toBeLessThanOrEqual(1.5 * work)
  })

  test('a subject that outgrows its share is left to its rules, which still answer', () => {
    const verify = vi.spyOn(SharedCode.prototype, 'test')
    const texts = upTo(30, (i) => [i, `length(lower(substr(body, 1))) = ${1_000_000 * i + 5}`])
    const { rules, failed } = reporting(texts)
    expect([rules.match({ body: 'short' }), verify.mock.calls.length]).toEqual([[0], 0])
    expect([rules.match({ body: 'x'.repeat(1_000_005) }), failed, verify.mock.calls.length]).toEqual([[1], [], 30])
    verify.mockRestore()
  })

  test('set refuses what is too much work as compile does, whatever rules came before', () => {
    const options = { untrusted: true, limits: { work: 100_000 } }
    const rules = make({ list: 'x IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10)', fold: "crc32(repeat('a', 2)) = x" }, options)
    const before = rules.explain()
    for (const sql of [`x IN (${upTo(5000)})`, "crc32(repeat('a', 2000000)) = x"]) {
      expect(thrownBy(() => compile(sql, options)).code).toBe('LIMIT_EXCEEDED')
      expect(thrownBy(() => rules.set('big', sql))).toMatchObject({ code: 'LIMIT_EXCEEDED', ruleId: 'big' })
    }
    expect([rules.explain(), rules.match({ x: 1 })]).toEqual([before, ['list']])
  })
})
