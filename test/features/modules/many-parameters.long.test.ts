import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { toModule } from '../../../src/build.ts'
import { prepare } from '../../../src/index.ts'
import { outcome } from '../../fuzz/engines.ts'
import { moduleFor } from './load.ts'

const SCHEMA = 'id BIGINT, n INT, x DOUBLE, price DECIMAL(10,2), t STRING, day DATE, ts TIMESTAMP, ok BOOLEAN'
const dayOf = (i: number) => new Date(Date.UTC(2024, 0, 1 + i))
const ROWS = [
  ...[0, 1, 2, 5, 11].map((i) => ({
    id: i,
    n: i,
    x: i + 0.5,
    price: i,
    t: `word${i}`,
    day: dayOf(i),
    ts: dayOf(i),
    ok: i < 2,
  })),
  { id: 2n ** 60n + 1n, n: 2 ** 31 - 1, x: 3e9, price: '1.50', t: '1' },
  {},
]

/** The columns that suit each kind, and its value for each parameter. */
const KINDS: Record<string, [string[], (i: number) => unknown]> = {
  words: [['t'], (i) => `word${i}`],
  'words and numerals': [['t'], (i) => (i % 2 ? `${i}` : `word${i}`)],
  integers: [['n', 'id', 'price'], (i) => i ** 3],
  'small and large integers': [['n', 'id'], (i) => (i % 3 === 2 ? 3e9 : i)],
  bigints: [['id', 'price'], (i) => (i % 2 ? 2n ** 60n + BigInt(i) : BigInt(i))],
  fractions: [['x', 'n', 'price'], (i) => i + 0.5],
  'any numbers': [['x', 'n'], (i) => [i, i + 0.5, 3e9][i % 3]],
  Dates: [['ts', 'day'], dayOf],
  'days as text': [['day'], (i) => dayOf(i).toISOString().slice(0, 10)],
  booleans: [['ok'], (i) => i % 3 === 1],
}

const FORMS: Record<string, (column: string, names: string[]) => string> = {
  IN: (column, names) => `${column} IN (${names})`,
  'NOT IN': (column, names) => `${column} NOT IN (${names})`,
  greatest: (column, names) => `${column} >= greatest(${names})`,
  CASE: (column, names) => `CASE ${names.map((name, i) => `WHEN ${column} = ${name} THEN ${i}`).join(' ')} END`,
}

const resultsOf = ({ evaluate }) =>
  ROWS.map((row) => {
    try {
      return String(evaluate(row))
    } catch (error) {
      return error.code
    }
  })

function expectAsPrepared(sql: string, options: object, bindings: object[]) {
  const answers = ({ bind }) => bindings.map(bind).map(resultsOf)
  expect(answers(moduleFor(sql, options)), sql).toEqual(answers(prepare(sql, options)))
}

const namesOf = (count: number) => Array.from({ length: count }, (_, i) => `:p${i}`)
const paramsOf = (count: number, value: (i: number) => unknown) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`p${i}`, value(i)]))

describe.each(Object.entries(FORMS))('in %s', (_, form) => {
  test.each([2, 3, 12])('%d parameters of one kind bind', (count) => {
    for (const column of new Set(Object.values(KINDS).flatMap(([columns]) => columns))) {
      // A module refuses text for a date that is computed, since its very value decides the tree.
      const kinds = Object.values(KINDS).filter(
        (kind) => kind[0].includes(column) && (form !== FORMS.greatest || kind !== KINDS['days as text']),
      )
      const bindings = kinds.map(([, value]) => paramsOf(count, value))
      expectAsPrepared(form(column, namesOf(count)), { schema: SCHEMA }, bindings)
      if (/^(t|id|x)$/.test(column)) expectAsPrepared(form(column, namesOf(count)), {}, bindings)
    }
  })
})

test('a thousand parameters in IN take lists and NULLs too, and add little code', () => {
  const sql = FORMS.IN('id', namesOf(1000))
  const ids = paramsOf(1000, (i) => BigInt(i + 6))
  expectAsPrepared(sql, { schema: SCHEMA }, [ids, { ...ids, p0: null }, { ...ids, p1: [1, 2], p2: new Set(), p3: 0.5 }])
  expect(toModule(sql, { schema: SCHEMA }).code.length).toBeLessThan(200_000)
})

test('the fields of a parameter are joined too, apart from what stands between them', () => {
  const sql = "n IN (:u.p0, :u['p1'], :u.p2, 5, :u.p3, :u.p4, :u.p5, :u.p6)"
  const bindings = [(i) => i + 11, (i) => [i]].map((value) => ({ u: paramsOf(7, value) }))
  for (const lenient of [false, true]) expectAsPrepared(sql, { schema: SCHEMA, lenient }, bindings)
})

test('a refusal and the types name each parameter of IN', () => {
  const sql = 't IN (:a, :b, :c)'
  const { bind } = moduleFor(sql, { schema: SCHEMA })
  expect(() => bind({ a: 'x', c: 'y' })).toThrow('The parameter :b has no value')
  expect(() => bind({ a: 'x', b: 1, c: 'y' })).toThrow(/1 as :b/)
  expect(toModule(sql, { schema: SCHEMA }).types.match(/readonly [abc]:/g)).toHaveLength(3)
})

test.each([
  'price * :p0 > :p1 + price - :p2',
  'price * :p0 + :p1 - :p2',
  'price / :p0 > :p1 AND :p2 > 0',
  'n * :p0 + n * :p1 > :p2',
  "typeof(price * :p0) = 'decimal(12,2)' AND :p1 + :p2 > 0",
])('integers of any length bind in %s', (sql) => {
  const bindings = [(i) => 10 ** (i + 1), (i) => 999 - 400 * i, () => 1, () => 2e9].map((value) => paramsOf(3, value))
  expectAsPrepared(sql, { schema: SCHEMA }, bindings)
})

test('a sum of mixed numbers overflows where prepare says so', () => {
  const bindings = [(i) => (i === 2 ? 0.5 : 1), (i) => (i === 0 ? 0.5 : 1), (i) => [1, 3e9, 0.5, 2][i]]
  expectAsPrepared(
    'n + :p0 + :p1 + :p2 > :p3',
    { schema: SCHEMA },
    bindings.map((value) => paramsOf(4, value)),
  )
  const { bind } = moduleFor(`n + ${namesOf(12).join(' + ')} > 0`, { schema: SCHEMA })
  expect(() => bind(paramsOf(12, (i) => (i === 11 ? 0.5 : 1)))).toThrow('has no code')
})

test("a stranger's parameters cannot make building take long", () => {
  const build = (count: number) => () => toModule(`x > greatest(${namesOf(count)})`, { untrusted: true })
  expect(build(2)).not.toThrow()
  expect(build(2000)).toThrow('limits.work')
})

test.each([undefined, SCHEMA])('under untrusted, open parameters and lists bind, with the schema %s', (schema) => {
  const sql = `t IN (${namesOf(5)}) AND t NOT IN (:others) AND n > :least`
  const words = Object.fromEntries(namesOf(5).map((name, i) => [name.slice(1), `word${i}`]))
  const { filter } = moduleFor(sql, { schema, untrusted: true }).bind({ ...words, others: ['word1'], least: 0 })
  expect(filter(ROWS)).toEqual([ROWS[2]])
})

test('mixed numbers give what prepare gives, or are refused', () => {
  const { term } = fc.letrec((tie) => {
    const leaf = fc.constantFrom('?', '?', '?', '?', 'n', 'x', 'id', 'price', 'price', '2.5')
    const forms = ['(# + #)', '(# * #)', '(# / #)', '(# % #)', 'greatest(#, #, #)', 'coalesce(#, #)', 'if(# > #, #, #)']
    const inner = fc
      .tuple(
        fc.constantFrom(...forms, 'round(#)', 'CAST(# AS DOUBLE)', 'hash(#)'),
        fc.array(tie('term'), { minLength: 4, maxLength: 4 }),
      )
      .map(([form, args]) => form.replace(/#/g, () => args.pop() as string))
    return { term: fc.oneof({ maxDepth: 2, depthSize: 'xlarge' }, leaf, inner, inner) }
  })
  const value = fc.constantFrom(0, 1, 7, -300, 2 ** 31 - 1, 3e9, 0.5, 2n ** 60n)
  const drawn = fc.tuple(
    term,
    fc.boolean(),
    fc.array(fc.array(value, { minLength: 1, maxLength: 3 }), { minLength: 20, maxLength: 20 }),
  )
  let taken = 0
  for (const [text, ansi, valueLists] of fc.sample(drawn, { seed: 1, numRuns: 25 })) {
    let count = 0
    const sql = `CAST(${text} AS STRING) || (n > ?)`.replace(/\?/g, () => `:p${count++}`)
    const [module, prepared] = [moduleFor, prepare].map((make) => make(sql, { schema: SCHEMA, ansi }))
    for (const values of valueLists) {
      const params = paramsOf(count, (i) => values[i % values.length])
      const bound = outcome(() => module.bind(params))
      if (bound.error === 'UNSUPPORTED_FEATURE.PARAMETER_VALUE') continue
      expect(resultsOf(bound.value), `${sql} with ${values}`).toEqual(resultsOf(prepared.bind(params)))
      taken++
    }
  }
  expect(taken).toBeGreaterThan(400)
})
