import { expect, test } from 'vitest'
import { checkSource } from '../fuzz/injection.ts'

test.each([
  'return row => row.hostile$',
  'return row => row.hostile + spliced',
  'return () => globalThis',
  'return () => this',
  'return () => 1 /* x */',
  'return () => `x`',
  'return () => /x/',
])('the check of generated source refuses %s', (source) => {
  expect(() => checkSource(source)).toThrow('The source holds')
})
