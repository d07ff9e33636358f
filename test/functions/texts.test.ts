// What Spark's recorded answers cannot show: limits, rows without a schema, parameters and JavaScript's own strings.
import { createHash } from 'node:crypto'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compile, prepare } from '../../src/index.ts'
import { checkUsualUrl, urlTexts } from '../fuzz/usual-urls.ts'
import { evaluate, failure } from '../support/engines.ts'

describe('limits', () => {
  const row = { s: "é'".repeat(25), n: 1 }

  test.each([
    ['url_encode(s)', 225],
    ['quote(s)', 77],
    ["encode(s, 'utf-32')", 200],
    ["encode(s, 'utf-8')", 75],
    ['to_base32(s)', 120],
    ["mask(s, 'X', '😀')", 75],
    ["format_string('%s%<s%<s', s)", 150],
    ["format_string('%99d', n)", 99],
    ['format_number(n, 98)', 100],
  ])('%s builds a value of %i, and no larger than valueSize', (sql, size) => {
    expect(evaluate(sql, row, { limits: { valueSize: size } })).toHaveLength(size)
    expect(failure(sql, row, { limits: { valueSize: size - 1 } }).message).toContain('valueSize')
  })

  test.each([
    "format_string('%2000000000d', n)",
    "format_string('%.2000000000f', n)",
    'format_number(1.5, 2000000000)',
  ])('%s is refused before it takes the memory', (sql) => expect(failure(sql, row).message).toContain('valueSize'))

  test.each(['jaro_winkler_similarity(s, upper(s))', 'md5(s)', 'hmac(s, s)'])('%s counts its steps', (sql) => {
    expect(failure(sql, row, { limits: { steps: 70 } }).message).toContain('steps')
  })

  test.each([
    ["try_parse_url('http://' || s || '/' || s || '##', 'HOST')", 'a'],
    ["try_parse_url('http://' || s || '1a', 'HOST')", 'a.'],
    ["try_parse_url('http://[' || s || ']', 'HOST')", '1:'],
    ["try_url_decode(s || '%')", '%41'],
    ["try_to_number(s || '$', '9.9')", '1'],
    ["try_to_binary(s || '!', 'base64')", 'a'],
  ])('%s gives up on a long text', (sql, unit) => {
    expect(compile(sql).evaluate({ s: unit.repeat(200_000) })).toBeNull()
  })
})

describe('without a schema', () => {
  const row = { n: 1234.5, i: 255, big: 2n ** 62n, s: 'é', at: new Date(0), bad: Uint8Array.of(0x80), v: [3, 4] }

  test.each([
    ["to_char(n, '9,999.99')", '1,234.50'],
    ["to_char(at, 'yyyy-MM-dd')", '1970-01-01'],
    ["to_char(bad, 'hex')", '80'],
    ['format_number(n, 2)', '1,234.50'],
    ['format_number(big, 0)', '4,611,686,018,427,387,904'],
    ["format_string('%s %.1f %d %<x %<.1f %s', s, n, i, missing)", 'é 1234.5 255 ff 255.0 null'],
    ['is_valid_utf8(bad)', false],
    ['make_valid_utf8(bad)', '\ufffd'],
    ['validate_utf8(s)', 'é'],
    ['md5(s)', createHash('md5').update('é').digest('hex')],
    ['sha2(bad, 384)', createHash('sha384').update(row.bad).digest('hex')],
    ["decode(bad, 'iso-8859-1')", '\x80'],
    ["decode(i, 1, 'one', 255, 'most')", 'most'],
    ['conv(i, 10, 16)', 'FF'],
    ['mask(s)', 'x'],
    ['vector_norm(v)', 5],
  ])('%s', (sql, expected) => expect(evaluate(sql, row)).toBe(expected))

  test('a fraction is no integer for a format', () => {
    expect(failure("format_string('%d', n)", row).code).toBe('INVALID_PARAMETER_VALUE.PATTERN')
  })
})

test('a lone surrogate is no UTF-8', () => {
  const row = { s: 'a\ud800' }
  expect(evaluate('array(try_validate_utf8(s), make_valid_utf8(s), url_encode(s))', row)).toEqual([
    null,
    'a\ufffd',
    'a%3F',
  ])
})

test.each(['%h', '%a', '%tY'])('format_string refuses %s', (format) => {
  expect(failure('format_string(format, 1)', { format }).code).toBe('UNSUPPORTED_FEATURE')
})

test('formats and keys may be parameters', () => {
  const { bind } = prepare("to_char(to_number(parse_url(url, 'QUERY', :key), :from), :to)")
  const row = { url: 'http://a/?x=1.5&y=2,000' }
  expect(bind({ key: 'x', from: '9.9', to: '0.00' }).evaluate(row)).toBe('1.50')
  expect(bind({ key: 'y', from: '9,999', to: 'S9999' }).evaluate(row)).toBe('+2000')
})

test('the generated URLs lie on both sides of the quick path', () => {
  const taken = fc.sample(urlTexts, { seed: 1, numRuns: 3000 }).filter(checkUsualUrl).length
  expect(taken).toBeGreaterThan(300)
  expect(taken).toBeLessThan(2700)
})
