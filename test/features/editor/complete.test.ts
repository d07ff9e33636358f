import fc from 'fast-check'
import { expect, test } from 'vitest'
import { complete, functionReference } from '../../../src/editor.ts'
import { fn } from '../../../src/index.ts'

const options = {
  schema: `origin STRING, order_id INT, from STRING, \`Unit Price\` DOUBLE, \`user-agent\` STRING, raw VARIANT,
    user STRUCT<name: STRING, address: STRUCT<city: STRING, \`zip code\`: STRING>>,
    items ARRAY<STRUCT<price: DOUBLE, parts: ARRAY<STRUCT<sku: STRING>>>>, prices MAP<STRING, STRUCT<net: INT>>`,
  params: { hubs: ['SFO'], me: { id: 1, teams: [{ code: 'a' }], save() {} } },
  tables: { banned: { rows: [], schema: 'banned_id INT' } },
  functions: { is_vip: { args: ['STRING'], returns: 'BOOLEAN', call: () => true } },
  forbiddenFunctions: ['repeat'],
  alias: 'r',
}

/** The cursor is at the bar. */
const at = (marked: string) => complete(marked.replace('|', ''), marked.indexOf('|'), options)
const labels = (marked: string) => at(marked).items.map(({ label }) => label)

test.each([
  ['ori|', 'origin'],
  ['a = 1 AND OR|igin = 2', 'a = 1 AND origin = 2'],
  ['fro|', '`from`'],
  ['Unit Pr| > 1', '`Unit Price` > 1'],
  ['pric| > 1', 'prices > 1'],
  ['user-a|', '`user-agent`'],
  ['`Unit|', '`Unit Price`'],
  ['`Un|x` > 1', '`Unit Price` > 1'],
  ['`Un| > 1 AND `from` = 1', '`Unit Price` > 1 AND `from` = 1'],
  ['user.address.z|', 'user.address.`zip code`'],
  ['lowe|', 'lower('],
  ['lowe|(origin)', 'lower(origin)'],
  ['is_v|', 'is_vip('],
  ['origin IN (:h|)', 'origin IN (:hubs)'],
  ['origin IN (hu|', 'origin IN (:hubs'],
  ['a > :least AND b > :l|', 'a > :least AND b > :least'],
  ["origin = 'a' an|", "origin = 'a' AND"],
  ['origin NOT b|', 'origin NOT BETWEEN'],
  ['origin IS NOT n|', 'origin IS NOT NULL'],
  ['now() - INTERVAL 2 h|', 'now() - INTERVAL 2 HOURS'],
  ['CAST(origin AS bi|', 'CAST(origin AS BIGINT'],
  ['exists(items, item -> item|', 'exists(items, item -> item'],
  ['order_id IN (SELECT ba| FROM banned)', 'order_id IN (SELECT banned_id FROM banned)'],
  ['order_id IN (SELECT 1 FROM b|', 'order_id IN (SELECT 1 FROM banned'],
  ['/* a /* b */ */ ori|', '/* a /* b */ */ origin'],
])('the first item turns %s into %s', (marked, result) => {
  const [text, { from, to, items }] = [marked.replace('|', ''), at(marked)]
  expect(text.slice(0, from) + items[0].apply + text.slice(to)).toBe(result)
})

test.each([
  ['user.|', 'name, address'],
  ['a AND (USER).address.|', 'city, zip code'],
  ['items.|', 'price, parts'],
  ['items[0].|', 'price, parts'],
  ['lower(element_at(items, 1).parts[0].|', 'sku'],
  ["prices['a'].|", 'net'],
  ['CASE WHEN exists(items, x -> x.|', 'price, parts'],
  ['exists(filter(items, y -> y.price > :p), x -> x.price > 1 AND exists(x.parts, (p) -> p.|', 'sku'],
  ['size(map_filter(prices, (k, v) -> v.|', 'net'],
  [':me.|', 'id, teams'],
  ['origin IN (:me.teams.|', 'code'],
  ['EXISTS (SELECT 1 FROM banned b WHERE b.|', 'banned_id'],
  ['r.or|', 'origin, order_id'],
  ['order_id > 1 or|', 'OR'],
])('%s offers %s', (marked, offered) => {
  expect(labels(marked).join(', ')).toBe(offered)
})

test.each([
  "origin = 'ori|",
  "origin = 'ori|'",
  "origin = 'it\\'s ori|",
  "origin = 'two\nori|'",
  "origin RLIKE r'\\' AND 'ori|",
  'origin = "ori|',
  '-- ori|',
  '/* /* */ ori|',
  '1|',
  '`from`|',
  'raw:|',
  'nope.|',
  'origin.|',
  'repea|t(',
  'exists(items, item -> true) AND item.|',
])('%j offers nothing', (marked) => {
  expect(labels(marked).filter((label) => label !== 'array_repeat')).toEqual([])
})

test('an item has its kind, and its type or signature', () => {
  expect(at('exists(items.price, x -> |').items.slice(0, 2)).toEqual([
    { label: 'x', kind: 'variable', apply: 'x', detail: 'DOUBLE' },
    { label: 'origin', kind: 'column', apply: 'origin', detail: 'STRING' },
  ])
  expect(at('lower|').items[0]).toEqual({
    label: 'lower',
    kind: 'function',
    apply: 'lower(',
    detail: expect.stringMatching(/^lower\(\w+ STRING\)$/),
  })
})

test('any text at any offset gives a range around the cursor', () => {
  const pieces = fc.constantFrom(
    ...`( ) [ ] . : :: , -> ' " \` \\ /* */ -- x items user exists SELECT FROM banned NOT IS 1 r é`.split(' '),
    ' ',
    '\n',
  )
  const property = fc.property(fc.array(pieces, { maxLength: 14, size: 'max' }), fc.nat(), (parts, place) => {
    const text = parts.join('')
    const offset = place % 2 ? text.length : place % (text.length + 1)
    const { from, to } = complete(text, offset, options)
    return from >= 0 && from <= offset && offset <= to && to <= text.length
  })
  fc.assert(property, { seed: 1, numRuns: 1500 })
})

test('a bad offset or option is refused', () => {
  expect(() => complete('a', 2)).toThrow('from 0 to 1')
  expect(() => complete('a', 1, { shema: '' })).toThrow('INVALID_OPTION')
})

test('the reference has every function, in one line each', () => {
  expect(functionReference.map(({ name }) => name)).toEqual(
    Object.keys(fn)
      .filter((name) => name !== 'call_function')
      .sort(),
  )
  expect(functionReference.filter(({ description }) => !/^[^\n]+\.$/.test(description))).toEqual([])
})
