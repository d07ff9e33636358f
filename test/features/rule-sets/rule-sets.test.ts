import { afterEach, describe, expect, test, vi } from 'vitest'
import { FUSING } from '../../../src/features/rule-sets/fused-rules.ts'
import { SharedCode } from '../../../src/features/rule-sets/shared-code.ts'
import { col, compile, type ExpressionError, liveSet, ruleSet } from '../../../src/index.ts'
import * as interpreter from '../../../src/interpreter.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
})

const numbered = (count: number, sql: (i: number) => string) => upTo(count, (i): [number, string] => [i, sql(i)])

/** Counts the pieces of code that are generated from now on. */
function generatedCode(): string[] {
  const sources: string[] = []
  const construct = (target: FunctionConstructor, args: string[]) => {
    if (args.length > 1) sources.push(args.join())
    return new target(...args)
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct }))
  return sources
}

describe.each([
  ['codegen', ruleSet],
  ['interpreter', interpreter.ruleSet],
])('%s', (engine, make) => {
  test('ids come in the order of a Map, through every change, from unbound methods', () => {
    const rules = make({ late: 'delay > 15', west: col('origin').isin('SFO', 'LAX'), never: 'NULL' })
    const { match, first, set, has, explain, delete: remove } = rules
    const flight = { origin: 'SFO', delay: 40 }
    expect([match(flight), first(flight), first({}), rules.size]).toEqual([['late', 'west'], 'late', undefined, 3])
    expect(set('late', "origin LIKE 'S%'").match(flight)).toEqual(['late', 'west'])
    expect([remove('late'), remove('late'), has('late'), match(flight)]).toEqual([true, false, false, ['west']])
    expect(set('late', 'TRUE').match(flight)).toEqual(['west', 'late'])
    expect([flight, new Map([['origin', 'JFK']])].map(match)).toEqual([['west', 'late'], ['late']])
    expect(explain()).toContain(`Engine: ${engine}`)
  })

  test('an id may be any value', () => {
    const ids = [0, '0', Number.NaN, undefined, {}, '__proto__']
    expect(make(new Map(ids.map((id) => [id, 'x = 1']))).match({ x: 1 })).toEqual(ids)
  })

  test('a rule that does not compile is refused as compile refuses it, and changes nothing', () => {
    const options = { schema: 'x INT, day DATE' }
    const rules = make({ kept: 'x = 1' }, options)
    const before = rules.explain()
    for (const sql of ['x =', 'x = 1 AND y = 2', 'x + 1', 'x = :p', "day = DATE '2024-13-01'", 5]) {
      const own = thrownBy(() => compile(sql, options).test({}))
      for (const id of ['kept', 'new']) {
        const { message, ruleId, position } = thrownBy(() => rules.set(id, sql))
        expect([message, ruleId, position]).toEqual([
          own.message.replace('] ', `] In rule "${id}": `),
          id,
          own.position,
        ])
      }
    }
    expect([rules.match({ x: 1 }), rules.has('new'), rules.explain()]).toEqual([['kept'], false, before])
  })

  test("an error shows its own rule's text, although the code is shared", () => {
    const rules = make({ a: "owner = 'secret' AND 1 / x > 2", b: "owner='b' AND 10 / x > 3" })
    const error = thrownBy(() => rules.match({ owner: 'b', x: 0 }))
    expect(error).toMatchObject({ code: 'DIVIDE_BY_ZERO', ruleId: 'b', position: { start: 14, end: 20 } })
    expect(error.message).toContain("owner='b' AND 10 / x > 3")
  })

  test('a rule raises wherever its own test does, even if a later condition is FALSE', () => {
    const failed: string[] = []
    const rules = make(
      { before: '1 / x > 0 AND k = 1', after: 'k = 1 AND 1 / x > 0', bad: 'n > 5 AND k = 1', sound: 'x = 0' },
      { onError: ({ code }, id) => failed.push(`${id} ${code}`) },
    )
    expect(rules.match({ x: 0, k: 2, n: 'many' })).toEqual(['sound'])
    expect(failed.splice(0)).toEqual(['before DIVIDE_BY_ZERO', 'bad INVALID_ROW_VALUE'])
    // A NULL does not end an AND.
    rules.match({ x: 0, k: null })
    expect(failed).toEqual(['before DIVIDE_BY_ZERO', 'after DIVIDE_BY_ZERO'])
  })

  test('first is not failed by a later rule', () => {
    expect(make({ a: 'x = 0', b: '1 / x > 0' }).first({ x: 0 })).toBe('a')
  })

  test('onError may change the rules, and match again', () => {
    const inner: string[][] = []
    const onError = (_: ExpressionError, id: string) => {
      rules.delete(id)
      inner.push(rules.set('added', 'x = 7').match({ x: 7 }))
    }
    const rules = make({ a: '1 / x > 0', b: 'x <> 7', c: 'x = 0' }, { onError })
    expect([rules.match({ x: 0 }), inner, rules.has('a')]).toEqual([['b', 'c'], [['added']], false])
  })

  test('a rule that onError deletes still counts for the running call', () => {
    const onError = () => rules.delete('b') && rules.delete('c') && rules.set('d', 'TRUE').set('e', 'x <> 0')
    const rules = make({ a: '1 / x > 0', b: 'x <> 7', c: 'x = 0' }, { onError })
    expect([rules.match({ x: 0 }), rules.match({ x: 0 })]).toEqual([['b', 'c'], ['d']])
  })

  test('each column is read once, and each expression computed once', () => {
    const call = vi.fn((text: string) => text.trim())
    const functions = { tidy: { args: ['STRING'], returns: 'STRING', deterministic: true, call } }
    const rules = numbered(
      60,
      (i) => [`tidy(s) = 'a${i}'`, `n <> ${i} AND s <> 'b'`, `n > ${i} AND length(s) <> 1`][i % 3],
    )
    const { match } = make(rules, { schema: 's STRING, n INT', functions })
    const reads: unknown[] = []
    const get = (row: Record<string, unknown>, name: string) => reads.push(name) && row[name]
    expect(match(new Proxy({ s: ' a3', n: 4 }, { get }))).toHaveLength(21)
    expect([reads.filter((name) => name === 's' || name === 'n').sort(), call.mock.calls.length]).toEqual([
      ['n', 's'],
      1,
    ])
  })

  test('live sets are seen as they stand, and rules with different ones share code', () => {
    const [denied, ...own] = upTo(3, (i) => liveSet('INT', [i]))
    const rules = make({ denied: "kind = 'a' AND id IN (:denied)" }, { params: { denied } })
    for (const [i, ids] of own.entries()) rules.set(`own ${i}`, col('id').isin(ids))
    expect(rules.match({ kind: 'a', id: 2 })).toEqual(['own 1'])
    denied.add(2)
    own[1].clear()
    expect(rules.match({ kind: 'a', id: 2 })).toEqual(['denied'])
    expect(rules.explain()).toContain('3 rules in 2 shapes')
    expect(rules.toSql()).toMatch(/IN \((0, 2|2, 0)\)/)
  })

  test('all rules see one time, which is read anew for each row', () => {
    let now = 0
    const { match } = make({ a: 'unix_millis(now()) = t', b: 'unix_millis(now()) = 1' }, { clock: () => ++now })
    expect([match({ t: 1 }), match({ t: 2 })]).toEqual([['a', 'b'], ['a']])
  })
})

test.each([['x = 1'], [['x = 1']], [[['a', 'x = 1', 'more']]], [null], [new Date(0)]])(
  '%j is no set of rules',
  (rules) => {
    expect(thrownBy(() => ruleSet(rules)).code).toBe('INVALID_ARGUMENT')
  },
)

test('a bad option is refused', () => {
  expect(thrownBy(() => ruleSet({}, { onError: 'log' })).code).toBe('INVALID_OPTION')
})

test('where new Function is refused, the rules are interpreted', () => {
  const refuse = () => {
    throw new EvalError('Refused')
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct: refuse }))
  const rules = ruleSet(numbered(50, (i) => `lower(s) = 'a${i}' AND n <> 1`))
  expect(rules.match({ s: 'A7', n: 2 })).toEqual([7])
  expect(rules.explain()).toContain('code generation was refused')
})

describe('the index', () => {
  const schema = `n INT, m BIGINT, s STRING, lcase STRING COLLATE UTF8_LCASE, day DATE,
    tags ARRAY<STRING>, user STRUCT<id: INT>`
  const dayOf = (i: number) => new Date(i * 86_400_000).toISOString().slice(0, 10)
  const row = { n: 7, m: 7n, s: 'k7.', lcase: 'K7', day: dayOf(7), tags: ['k7'], user: { id: 7 } }

  // Without a schema, a column has no collation.
  test.each<[(i: number) => string, boolean?]>([
    [(i) => `user.id = ${i}`],
    [(i) => `m IN (${upTo(20, (k) => i + 1000 * k)})`],
    [(i) => `upper(s) = 'K${i}.'`],
    [(i) => `lcase = 'k${i}'`, true],
    [(i) => `n BETWEEN ${i} AND ${i}.5`],
    [(i) => `n > 0 AND m >= ${i} AND m < ${i + 1}`],
    [(i) => `day >= '${dayOf(i)}' AND day <= '${dayOf(i)}'`],
    [(i) => `day = DATE '${dayOf(i)}'`],
    [(i) => `s LIKE 'k${i}.%'`],
    [(i) => `s LIKE ANY (${upTo(40, (k) => `'k${i + 1000 * k}.%'`)})`],
    [(i) => `endswith(s, 'k${i}.')`],
    [(i) => `array_contains(tags, 'k${i}')`],
    [(i) => `arrays_overlap(tags, array('k${i}', 'other'))`],
    [(i) => `n = ${i} OR (s LIKE 'z${i}%' AND m > 0)`],
    [(i) => `n = 7 AND m IN (6, 7) AND (user.id = ${i} OR user.id < -${i})`],
    [(i) => `n / m > 0 AND user.id = ${i}`],
    [(i) => `m % 1000 = ${i}`],
  ])('%s shares its code, and leaves few rules to verify', (sql, needsSchema) => {
    const verify = vi.spyOn(SharedCode.prototype, 'test')
    const sources = generatedCode()
    for (const options of needsSchema ? [{ schema }] : [{ schema }, {}]) {
      const rules = ruleSet(numbered(400, sql), options)
      expect(rules.match(row)).toEqual([7])
      expect(rules.explain()).not.toContain('Not indexed')
    }
    expect(verify.mock.calls.length).toBeLessThan(8)
    expect(sources.length).toBeLessThan(25)
  })

  test('large trees of bounds and of keys stay right while rules come and go', () => {
    const boundsOf = (i: number) => [i % 3 === 0 ? 5 : i, (i * 7919) % 1000]
    const sqlOf = (i: number) => (i % 2 ? `lcase = 'k${i}'` : `n >= ${boundsOf(i)[0]} AND m < ${boundsOf(i)[1]}`)
    const rules = ruleSet(numbered(2000, sqlOf), { schema })
    let left = upTo(2000)
    for (const keeps of [() => true, (i: number) => i % 7 < 3, (i: number) => i > 1500, () => false]) {
      for (const i of left) if (!keeps(i)) rules.delete(i)
      left = left.filter(keeps)
      for (let n = 1; n < 2100; n += 58) {
        const m = (n * 31) % 1000
        const holds = (i: number) => (i % 2 ? i === n : n >= boundsOf(i)[0] && m < boundsOf(i)[1])
        expect(rules.match({ n, m, lcase: `K${n}` })).toEqual(left.filter(holds))
      }
    }
    expect(rules.explain()).toContain('0 rules in 0 shapes')
  })

  test('a long array in a row is not gone through again for each node of a rule', () => {
    const sql = `arrays_overlap(nums, array(${upTo(200)})) AND array_contains(nums, -1)`
    const { match } = ruleSet({ a: sql, b: sql }, { schema: 'nums ARRAY<INT>' })
    const nums = upTo(5000)
    const get = vi.spyOn(Map.prototype, 'get')
    const ids = [match({ nums }), match({ nums: [...nums, -1] })]
    const lookups = get.mock.calls.length
    get.mockRestore()
    expect(ids).toEqual([[], ['a', 'b']])
    expect(lookups).toBeLessThan(5000)
  })

  test('a rule of many columns generates few functions', () => {
    const sources = generatedCode()
    const { match } = ruleSet({ wide: upTo(200, (i) => `c${i} % 7 = 1`).join(' OR ') })
    expect([match({ c199: 8 }), match({ c199: 9 })]).toEqual([['wide'], []])
    expect(sources.length).toBeLessThan(40)
  })

  test('an AND of many ORs or of long lists takes few nodes', () => {
    const ors = upTo(40, (k) => `(a${k} = 1 OR b${k} = 1)`).join(' AND ')
    const lists = upTo(8, (k) => `a${k} IN (${upTo(500)})`).join(' AND ')
    const rules = ruleSet(numbered(6, (i) => (i % 2 ? ors : lists)))
    const ones = Object.fromEntries(upTo(40, (k) => [`a${k}`, 1]))
    expect([rules.match(ones), rules.match({ ...ones, a39: 0 })]).toEqual([upTo(6), [0, 2, 4]])
    expect(rules.explain()).toContain('3 rules by `a0` (equality), then verified')
  })

  test('explain says which rules run on every row, and why', () => {
    const rules = {
      unequal: 'n <> 5',
      half: 'n = 1 OR n <> m',
      inside: "s LIKE '%a%'",
      shared: 'n IN (:long)',
      long: `n IN (${upTo(10_001)})`,
      random: 'each_time() AND n = 1',
      indexed: "lower(s) = 'a' AND n > 1",
    }
    const functions = { each_time: { args: [], returns: 'BOOLEAN', call: () => true } }
    expect(ruleSet(rules, { schema, functions, params: { long: upTo(100) } }).explain()).toMatchInlineSnapshot(`
      "Engine: codegen
      7 rules in 7 shapes
      Indexed:
        1 rule by lower(\`s\`) (equality) and \`n\` (range)
      Not indexed, and so tested on every row:
        "unequal": no condition that it needs compares a column, or an expression of columns, with constants in a way that is indexed
        "half": one side of an OR has no condition that is indexed
        "inside": its pattern has a \`_\`, or neither starts nor ends with fixed text
        "shared", "long": its list is longer than the index takes
        "random": something whose value may change during a call comes before any condition that is indexed"
    `)
  })
})

test('a few rules that stay become one function, until they change or one raises', () => {
  const rules = ruleSet({ a: 'x = 1', b: '1 / x > 0 AND y > 0' })
  const warm = () => upTo(FUSING.warmUpRows, () => rules.match({ x: 1, y: 1 })).at(-1)
  rules.match({ x: 1, y: 1 })
  const sources = generatedCode()
  expect([warm(), sources.length]).toEqual([['a', 'b'], 1])
  rules.delete('a')
  expect([rules.match({ x: 1, y: 1 }), warm(), sources.length]).toEqual([['b'], ['b'], 2])
  expect(thrownBy(() => rules.match({ x: 0 })).ruleId).toBe('b')
})

test('toSql gives one expression for the ids, which compile takes too', () => {
  const rules = ruleSet({ "it's": 'x > :n', flag: 'on', none: 'NULL' }, { params: { n: 1 } })
  expect(compile(rules.toSql()).evaluate({ x: 2, on: true })).toEqual(["it's", 'flag'])
  expect(ruleSet([[7, 'x = 1']]).toSql()).toMatchInlineSnapshot(
    `"array_except(array(CASE WHEN \`x\` = 1 THEN 7 END), array(NULL))"`,
  )
  expect(compile(ruleSet().toSql()).evaluate()).toEqual([])
  expect(thrownBy(ruleSet([[{}, 'TRUE']]).toSql).code).toBe('INVALID_ARGUMENT')
})
