// What the fast paths for events promise, beyond the answers that the fuzzer checks.
import { Table, Utf8, vectorFromArray } from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { compile, interpret, prepare } from '../../src/index.ts'
import { hasPrefix, hasSuffix } from '../../src/runtime/strings/text.ts'
import { thrownBy, upTo } from '../support/engines.ts'

describe('a cheap term runs before a costly one', () => {
  const schema = 'url STRING, code INT'
  const { test: matches } = compile("url RLIKE '^/api/' AND code = 503", { schema })

  test('and the costly one is then skipped', () => {
    const read: string[] = []
    const watched = (row: object) =>
      new Proxy(row, { get: (target, name: string) => read.push(name) && Reflect.get(target, name) })
    expect(matches(watched({ url: '/api/a', code: 200 }))).toBe(false)
    expect(matches(watched({ url: '/api/a', code: 503 }))).toBe(true)
    expect(read).toEqual(['code', 'code', 'url'])
  })

  const failing = (url: string) => ({
    url,
    get code() {
      throw new RangeError('not loaded')
    },
  })

  test('but fails only where the order as written reaches it', () => {
    expect(matches({ url: '/shop', code: 'E_FAIL' })).toBe(false)
    expect(thrownBy(() => matches({ url: '/api/a', code: 'E_FAIL' })).code).toBe('INVALID_ROW_VALUE')
    expect(matches(failing('/shop'))).toBe(false)
    expect(() => matches(failing('/api/a'))).toThrow('not loaded')
  })

  test('and a NULL in a NOT NULL column fails only there too', () => {
    const { test: strict } = compile("url RLIKE '^/api/' AND code = 503", { schema: `${schema} NOT NULL` })
    expect(strict({ url: '/shop' })).toBe(false)
    expect(thrownBy(() => strict({ url: '/api/a' })).code).toBe('INVALID_ROW_VALUE')
  })

  test.each([
    ['(', 'INVALID_PARAMETER_VALUE.PATTERN'],
    ['(a)'.repeat(70_000), 'UNSUPPORTED_FEATURE'],
  ])('but never before a pattern that fails (%#)', (pattern, code) => {
    const [sql, row] = ['url RLIKE :pattern AND code = 503', { url: 'a', code: 200 }]
    expect(thrownBy(() => compile(sql, { schema, params: { pattern } }).test(row)).code).toBe(code)
    const prepared = prepare(sql, { schema })
    expect(prepared.bind({ pattern: 'a' }).test(row)).toBe(false)
    expect(thrownBy(() => prepared.bind({ pattern }).test(row)).code).toBe(code)
  })
})

describe('many patterns', () => {
  const likeAny = (count: number, pattern: (i: number) => string) =>
    `s LIKE ANY (${upTo(count, (i) => `'${pattern(i)}'`)})`

  test('become one search from eight on', () => {
    expect(compile(likeAny(7, (i) => `%a${i}%`)).explain()).not.toContain('one search')
    expect(compile(likeAny(8, (i) => `%a${i}%`)).explain()).toContain('LIKE ANY (one search)')
  })

  test('rule out blocks by their prefixes', () => {
    const { mightMatch } = compile(
      likeAny(20, (i) => `k${i}/%`),
      { schema: 's STRING' },
    )
    expect(mightMatch({ s: { min: 'a', max: 'j' } })).toBe(false)
    expect(mightMatch({ s: { min: 'k5/a', max: 'k5/b' } })).toBe(true)
    expect(mightMatch({ s: { min: 'k5a', max: 'k5b' } })).toBe(false)
  })

  test('are matched on the bytes of a batch', () => {
    const table = new Table({ s: vectorFromArray(['xé7y', 'é', null, 'é19'], new Utf8()) })
    const evaluator = compile(likeAny(20, (i) => `%é${i}%`))
    expect([...evaluator.select(table)]).toEqual([0, 3])
    expect(evaluator.explain(table)).toContain('is compared as bytes')
  })

  test.each([compile, interpret])('find each of thousands, and nothing else (%#)', (engine) => {
    const word = (i: number) => `<${(i * 7919).toString(36)}>`
    const { count } = engine(likeAny(3000, (i) => `%${word(2 * i)}%`))
    expect(count(upTo(3000, (i) => ({ s: `${'x'.repeat(i % 40)}${word(2 * i)}` })))).toBe(3000)
    expect(count(upTo(3000, (i) => ({ s: `${word(2 * i + 1)}${word(2 * i).slice(0, -1)}` })))).toBe(0)
  })
})

test('hasPrefix and hasSuffix agree with the methods of String', () => {
  const text = 'abcabcabcabcabcabc'
  const pieces = upTo(text.length + 2, (length) => `${text}a`.slice(0, length)).flatMap((piece) => [
    piece,
    `${piece}c`,
    `x${piece.slice(1)}`,
    `${piece.slice(0, -1)}x`,
  ])
  expect(pieces.map((piece) => hasPrefix(text, piece))).toEqual(pieces.map((piece) => text.startsWith(piece)))
  expect(pieces.map((piece) => hasSuffix(text, piece))).toEqual(pieces.map((piece) => text.endsWith(piece)))
})
