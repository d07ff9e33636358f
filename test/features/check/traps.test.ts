import { describe, expect, test } from 'vitest'
import { check, col, compile, parse } from '../../../src/index.ts'

const raw = String.raw
const warningsOf = (sql, options = {}) => check(sql, options).problems.filter(({ severity }) => severity === 'warning')

/** The filter with the marked part replaced by the remedy that its one warning gives. */
function mended(sql, code, options = {}) {
  const warnings = warningsOf(sql, options)
  expect(warnings.map((each) => each.code)).toEqual([code])
  const [{ reason, position }] = warnings
  const [, remedy] = /[Ww]rite (.*?)(?:, or .*)?\.$/s.exec(reason)
  const result = sql.slice(0, position.start) + remedy + sql.slice(position.end)
  expect(check(result, options).problems).toEqual([])
  return result
}

describe('a remedy, pasted in, keeps the row that the filter as written misjudges', () => {
  test.each([
    ['DROPPED_BACKSLASH', raw`s RLIKE '^\d+$'`, { s: '123' }, true],
    ['DROPPED_BACKSLASH', raw`s RLIKE '^a\.b$'`, { s: 'axb' }, false],
    ['DROPPED_BACKSLASH', raw`s RLIKE '\bcat\b'`, { s: 'a cat' }, true],
    ['DROPPED_BACKSLASH', raw`s RLIKE '^\\d+\.\\d$'`, { s: '1x2' }, false],
    ['DROPPED_BACKSLASH', raw`s RLIKE 'it\'s \d'`, { s: "it's 1" }, true],
    ['DROPPED_BACKSLASH', raw`size(split(s, '\s+')) = 2`, { s: 'a b' }, true],
    ['DROPPED_BACKSLASH', raw`s LIKE '%\Desktop\%'`, { s: raw`C:\Desktop\a.exe` }, true],
    ['DROPPED_BACKSLASH', raw`s ILIKE ANY ('x', '%\cmd.exe')`, { s: 'mycmd.exe' }, false],
    ['DROPPED_BACKSLASH', raw`s LIKE '%\cmd.exe' ESCAPE '!'`, { s: 'mycmd.exe' }, false],
    ['DROPPED_BACKSLASH', raw`s = 'C:\temp\new'`, { s: raw`C:\temp\new` }, true],
    ['DROPPED_BACKSLASH', raw`s IN ('a', 'DOMAIN\admin', 'b')`, { s: raw`DOMAIN\admin` }, true],
    ['DROPPED_BACKSLASH', raw`startswith(s, '\\host\share')`, { s: raw`\\host\share\a` }, true],
    ['DASH_IN_NAME', "user-agent LIKE '%bot%'", { 'user-agent': 'a bot' }, true],
    ['DASH_IN_NAME', "lower(headers.x-real-ip) = 'a'", { headers: { 'x-real-ip': 'A' } }, true],
    ['DASH_IN_NAME', 'content-length > 5', { 'content-length': 6 }, true],
    ['NUMBER_READ_AS_NAME', 'mask = 0x100', { mask: 256 }, true],
    ['NUMBER_READ_AS_NAME', 'mask & 0b101 = 4', { mask: 6 }, true],
    ['NUMBER_READ_AS_NAME', 'n IN (1, 1_000)', { n: 1000 }, true],
    ['NUMBER_READ_AS_NAME', 'size > 10MB', { size: 10_000_001 }, true],
    ['NUMBER_READ_AS_NAME', 'size = 2KiB', { size: 2048 }, true],
    ['NUMBER_READ_AS_NAME', 'n BETWEEN 1 AND 10k', { n: 9999 }, true],
    ['ORDERED_AS_TEXT', "version >= '2.9.0'", { version: '2.10.0' }, true],
    ['ORDERED_AS_TEXT', "'v1.9' < app.tag", { app: { tag: 'v1.12' } }, true],
    ['ORDERED_AS_TEXT', "ip BETWEEN '10.0.0.1' AND '10.0.0.50'", { ip: '10.0.0.200' }, false],
  ])('%s: %s', (code, sql, row, meant) => {
    expect(compile(sql).test(row)).toBe(!meant)
    expect(compile(mended(sql, code)).test(row)).toBe(meant)
  })

  test('an element without a value', () => {
    const options = { schema: 'cart STRUCT<items: ARRAY<STRUCT<price: STRUCT<off: INT>>>>' }
    const [sql, row] = ['cart.items.price.off IS NULL', { cart: { items: [{ price: { off: 1 } }, { price: {} }] } }]
    expect(compile(sql, options).test(row)).toBe(false)
    expect(compile(mended(sql, 'NULL_TEST_THROUGH_ARRAY', options), options).test(row)).toBe(true)
  })

  test('a roll-out to a tenth', () => {
    const rows = Array.from({ length: 10_000 }, (_, i) => ({ id: `user ${i}` }))
    const [sql, options] = ['hash(id) % 100 < 10', { schema: 'id STRING' }]
    expect(compile(sql, options).count(rows) / rows.length).toBeCloseTo(0.55, 1)
    expect(compile(mended(sql, 'NEGATIVE_REMAINDER', options), options).count(rows) / rows.length).toBeCloseTo(0.1, 1)
  })

  test('a block of addresses', () => {
    const [{ code, reason }] = warningsOf("ip IN ('127.0.0.1', '172.16.0.0/12')")
    const inBlock = compile(/write (.*)\.$/.exec(reason)[1])
    const addresses = ['172.15.255.255', '172.16.0.0', '172.31.255.255', '172.32.0.0', '172.160.0.1']
    expect([code, addresses.filter((ip) => inBlock.test({ ip }))]).toEqual(['CIDR_AS_TEXT', addresses.slice(1, 3)])
  })
})

test.each([
  ["detail-type = 'Order'", {}, 'DASH_IN_NAME'],
  ['email-verified AND a', {}, 'DASH_IN_NAME'],
  ['a-b > 1', { schema: 'a INT, b INT, `a-b` INT' }, 'DASH_IN_NAME'],
  ['size > 1.5GB', {}, 'NUMBER_READ_AS_NAME'],
  ['ts > now() - 5m', { schema: 'ts TIMESTAMP' }, 'NUMBER_READ_AS_NAME'],
  ['ip IN (:blocks)', { params: { blocks: ['10.0.0.0/8'] } }, 'CIDR_AS_TEXT'],
  ["ip = '2001:db8::/32'", {}, 'CIDR_AS_TEXT'],
  ['xxhash64(id) % 10 IN (0, 1)', { schema: 'id INT' }, 'NEGATIVE_REMAINDER'],
  ['mod(hash(id), 100) < :share', { schema: 'id INT' }, 'NEGATIVE_REMAINDER'],
  ['items.off IS NOT NULL', { schema: 'items ARRAY<STRUCT<off: INT>>' }, 'NULL_TEST_THROUGH_ARRAY'],
  [col('version').geq('2.9.0'), {}, 'ORDERED_AS_TEXT'],
  [parse("ip IN ('10.0.0.0/8')"), {}, 'CIDR_AS_TEXT'],
])('%s gets a warning', (sql, options, code) => {
  expect(warningsOf(sql, options).map((each) => each.code)).toEqual([code])
})

test.each([
  [raw`s RLIKE r'^\d+$'`],
  [raw`s RLIKE '^\\d+\t\/$'`],
  [raw`s LIKE '100\% of a\_b'`],
  [raw`s IN ('a\nb', 'it\'s', '\u00e9', 'C:\\temp')`],
  ['s RLIKE :p', { params: { p: raw`\d` } }],
  ['price-discount > 5'],
  ["total-tax-fee >= '5'"],
  ['n-1 IN (1, 2)'],
  ["a - b LIKE '1%'"],
  ['price-discount > 5', { schema: 'price INT, discount INT' }],
  ['`user-agent` = `10MB`'],
  ['24h > 5 AND 2fa AND 5xx > errors'],
  ['n > 1_000', { schema: 'n INT, `1_000` INT' }],
  ["version = '2.9.0' OR version IN ('1.2.3')"],
  ["price >= '2.9' AND day >= '2024.01.15' AND code < '001.002.010'"],
  ["cidr_block IN ('10.0.0.0/8') OR source = '0.0.0.0/0'"],
  ["path = '1/2' OR t = '12:30:00/1'"],
  ['hash(id) % 10 = 0 OR pmod(hash(id), 100) < 10 OR abs(hash(id) % 100) < 10', { schema: 'id INT' }],
  ['hash(id) % 100 BETWEEN -9 AND 9 OR crc32(string(id)) % 100 < 10', { schema: 'id INT' }],
  ['items IS NULL OR items[0].off IS NULL', { schema: 'items ARRAY<STRUCT<off: INT>>' }],
])('%s gets none', (sql, options = {}) => {
  expect(check(sql, options).problems).toEqual([])
})

describe('an error advises', () => {
  const schema = '`detail-type` STRING, h STRUCT<`user-agent`: STRING>, tags ARRAY<STRING>'

  test.each([
    ["detail-type = 'x'", '`detail-type`.'],
    ["h.user-agent = 'x'", 'backticks: `user-agent`.'],
    ["sent-from = 'x'", 'backticks: `sent-from`.'],
    ["from = 'x'", 'backticks: `from`.'],
    ["lower(from.name) = 'x'", 'backticks: `from`.'],
    ["1 = 1 AND select IN ('x')", 'backticks: `select`.'],
    ["'bug' IN (tags)", "array_contains(tags, 'bug')."],
    ["'bug' IN tags", 'array_contains(array, item).'],
    ["tags = 'vip'", "array_contains(tags, 'vip')."],
    ["'vip' = tags", "array_contains(tags, 'vip')."],
    ["tags IN ('a', 'b')", "arrays_overlap(tags, array('a', 'b'))."],
  ])('%s', (sql, advice) => {
    expect(() => compile(sql, { schema })).toThrow(advice)
    expect(check(sql, { schema }).problems[0].reason).toContain(advice)
  })

  test.each(['a AND OR b', 'tags = array(1, 2) + 1', 'nope - 1 > 0'])('nothing of the kind for %s', (sql) => {
    expect(check(sql, { schema }).problems[0].reason).not.toMatch(/backticks|array_contains/)
  })
})
