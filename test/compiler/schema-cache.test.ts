import { expect, test } from 'vitest'
import { compile } from '../../src/index.ts'
import { thrownBy } from '../support/engines.ts'

test('a schema that was parsed before is still held to each set of limits', () => {
  const schema = 'x INT, y ARRAY<ARRAY<ARRAY<INT>>>'
  expect(compile('x > 1', { schema }).test({ x: 2 })).toBe(true)
  for (const limits of [{ textLength: 10 }, { depth: 2 }]) {
    expect(thrownBy(() => compile('x', { schema, limits })).code).toBe('LIMIT_EXCEEDED')
  }
})

test('a schema with names in double quotes needs the setting each time', () => {
  const schema = '"x" INT'
  expect(compile('x > 1', { schema, doubleQuotedIdentifiers: true }).test({ x: 2 })).toBe(true)
  expect(thrownBy(() => compile('x > 1', { schema })).code).toBe('PARSE_SYNTAX_ERROR')
})
