import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Decimal, doubleToDecimal, formatDecimal, parseDecimal, rescale } from '../../src/runtime/numbers/decimal.ts'
import { decimalType } from '../../src/types/data-type.ts'

test('a Decimal prints every digit of its scale and cannot be changed', () => {
  const price = new Decimal(-50n, 3)
  expect([String(price), JSON.stringify(price), price.toNumber()]).toEqual(['-0.050', '"-0.050"', -0.05])
  expect(() => Object.assign(price, { scale: 1 })).toThrow(TypeError)
})

test('a negative scale prints as zeros', () => {
  expect([formatDecimal(12, -2), formatDecimal(0, -2)]).toEqual(['1200', '0'])
})

test('an exponent is kept, not expanded', () => {
  expect(parseDecimal('-1.50e3')).toEqual({ unscaled: -150n, scale: -1 })
  expect(parseDecimal('1e999999999')).toEqual({ unscaled: 1n, scale: -999999999 })
  expect(rescale(1n, -999999999, decimalType(38, 0))).toBeNull()
  expect(rescale(1n, 999999999, decimalType(38, 0))).toBe(0)
})

test('the fast path from a double agrees with rounding its digits', () => {
  const nearHalves = fc.tuple(fc.integer(), fc.nat(12)).map(([digits, scale]) => Number(`${digits}5e-${scale}`))
  const doubles = fc.oneof(nearHalves, fc.double({ noNaN: true, noDefaultInfinity: true }))
  const agrees = (value, scale) => {
    const type = decimalType(20, scale)
    const printed = parseDecimal(String(value))
    expect(doubleToDecimal(value, type)).toBe(rescale(printed.unscaled, printed.scale, type))
  }
  fc.assert(fc.property(doubles, fc.nat(12), agrees), { seed: 1, numRuns: 3000 })
})
