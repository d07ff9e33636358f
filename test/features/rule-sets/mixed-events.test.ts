import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { SharedCode } from '../../../src/features/rule-sets/shared-code.ts'
import { interpret, ruleSet } from '../../../src/index.ts'
import * as interpreter from '../../../src/interpreter.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

afterEach(() => void vi.restoreAllMocks())

const webhooks = JSON.parse(readFileSync(createRequire(import.meta.url).resolve('@octokit/webhooks-examples'), 'utf8'))
const payloads = webhooks.flatMap(({ examples }) => examples)
const lenient = true

/** How many rules run, and how many errors are built, while `run` runs. */
function costOf(run: () => unknown) {
  const verify = vi.spyOn(SharedCode.prototype, 'test')
  // The constructor of every `ExpressionError` calls that of its parent class.
  const { constructor: ExpressionError } = thrownBy(() => interpret('('))
  let errors = 0
  const construct = (target, args, newTarget) => {
    errors++
    return Reflect.construct(target, args, newTarget)
  }
  Object.setPrototypeOf(ExpressionError, new Proxy(Error, { construct }))
  try {
    run()
  } finally {
    Object.setPrototypeOf(ExpressionError, Error)
  }
  const verified = verify.mock.calls.length
  verify.mockRestore()
  return { verified, errors }
}

describe.each([
  ['codegen', ruleSet],
  ['interpreter', interpreter.ruleSet],
])('%s', (_, make) => {
  const misfits = [{ id: 1 }, [1], [{}], 'word', 1.5, true, new Date(0), null]

  test.each<[(i: number) => string, string]>([
    [(i) => `x = 'c${i}'`, 'STRING'],
    [(i) => `x = 'c${i}' OR x.id = 'c${i}'`, ''],
    [(i) => `x = ${100 + i}`, 'INT'],
    [(i) => `x IN (${100 + i}, 'c${i}')`, 'STRING'],
    [(i) => `x BETWEEN ${100 + i} AND ${101 + i}`, 'INT'],
    [(i) => `lower(x) = 'c${i}'`, 'STRING'],
    [(i) => `x LIKE 'c${i}%'`, 'STRING'],
    [(i) => `array_contains(x, 'c${i}')`, 'ARRAY<STRING>'],
    [(i) => `x.id = ${100 + i}`, 'STRUCT<id: INT>'],
    [(i) => `CAST(x AS INT) = ${100 + i}`, 'STRING'],
    [(i) => `x = '${2000 + i}-01-01'`, 'DATE'],
    [(i) => `x BETWEEN '${2000 + i}-01-01' AND '${2000 + i}-02-01'`, 'DATE'],
    [(i) => `x BETWEEN '${2000 + i}-01-01 10:00:00' AND '${2000 + i}-02-01 10:00:00'`, 'TIMESTAMP'],
    [(i) => `x IS NOT NULL AND x > 0 AND k = ${100 + i}`, 'INT'],
  ])('a misfit keeps the index and builds no error: %s', (sql, type) => {
    const texts = upTo(30, (i) => [i, sql(i)])
    for (const schema of type ? [undefined, `x ${type}, k INT`] : [undefined]) {
      const { match } = make(texts, { schema, lenient })
      for (const x of misfits) {
        const cost = costOf(() => expect(match({ x, k: 1 })).toEqual([]))
        expect({ schema, x, ...cost }).toEqual({ schema, x, verified: 0, errors: 0 })
      }
    }
  })

  test("on GitHub's webhooks, where a field is text, a number or an object", () => {
    const sample = payloads.filter((_, i) => i % 3 === 0)
    const forms = [
      ({ sender }) => `sender = '${sender.login}' OR sender.login = '${sender.login}'`,
      ({ repository }) => `repository.id = ${repository.id} AND repository.pushed_at > 1500000000`,
      ({ repository }) => `repository.full_name = '${repository.full_name}' AND repository.pushed_at > '2019-01-01'`,
      ({ action }) => `action = '${action}' AND (description = 'none' OR ref LIKE 'refs/%' OR label.name = 'bug')`,
      ({ repository }) => `repository.owner IN (${repository.owner.id}, '${repository.owner.login}')`,
      ({ action }) => `action = '${action}' AND organization <> 'x'`,
    ]
    const complete = payloads.filter(({ sender, repository }) => sender && repository?.owner)
    const texts = [...new Set(complete.flatMap((payload) => forms.map((form) => form(payload))))]
    const { match } = make(texts.entries(), { lenient })
    const references = texts.map((sql) => interpret(sql, { lenient, optimize: false }).test)
    const wanted = sample.map((payload) => references.flatMap((holds, id) => (holds(payload) ? id : [])))
    const { verified, errors } = costOf(() => expect(sample.map(match)).toEqual(wanted))
    expect(wanted.flat().length).toBeGreaterThan(sample.length)
    expect(errors).toBe(0)
    expect(verified / sample.length).toBeLessThan(texts.length / 20)

    const strict = make(texts.entries(), { onError: () => {} })
    expect(costOf(() => strict.match(complete[0])).errors).toBeGreaterThan(0)
  })
})
