import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatDouble, formatFloat, parseDouble, parseFloat32 } from '../../src/runtime/numbers/number-text.ts'

test.each([
  [1048576.25, '1048576.2'],
  [1048576.75, '1048576.8'],
  [2 ** -149, '1.4E-45'],
  // Java 17 prints 2.14748365E9 and 4.3000003E9.
  [2 ** 31, '2.1474836E9'],
  [4.3e9, '4.3E9'],
])('the FLOAT %d prints as Java 19 prints it', (value, text) => {
  expect(formatFloat(Math.fround(value))).toBe(text)
})

test('every DOUBLE and FLOAT reads back from its text', () => {
  const readsBack = (double, float) => {
    expect(parseDouble(formatDouble(double))).toBe(double)
    expect(parseFloat32(formatFloat(float))).toBe(float)
  }
  fc.assert(fc.property(fc.double(), fc.float(), readsBack), { seed: 1, numRuns: 2000 })
})
