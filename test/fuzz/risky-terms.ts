// Arithmetic that can raise, before terms that the kernels take, on values around those at which it begins to.
import { Drawn } from '../generators/cases.ts'
import type { Dice } from '../generators/dice.ts'
import type { FuzzCase } from './engines.ts'
import { withFewerRows } from './simple-filters.ts'

const BITS = { TINYINT: 7n, SMALLINT: 15n, INT: 31n, BIGINT: 63n, DOUBLE: 31n }

function drawCase(dice: Dice): FuzzCase {
  const drawType = () => dice.pick(['TINYINT', 'SMALLINT', 'INT', 'INT', 'INT', 'BIGINT', 'DOUBLE'] as const)
  const first = drawType()
  const second = dice.chance(0.7) ? first : drawType()
  const drawValue = (type: keyof typeof BITS) => {
    const limit = 2n ** BITS[type]
    const edge = dice.pick([0n, 0n, 0n, limit, limit / 2n, limit / 3n, BigInt(Math.floor(Math.sqrt(Number(limit))))])
    const value = BigInt(dice.pick([1, -1])) * edge + BigInt(dice.between(-3, 3))
    const held = value < -limit ? -limit : value >= limit ? limit - 1n : value
    return dice.chance(0.1) ? null : type === 'BIGINT' ? held : Number(held)
  }
  const number = (depth: number): string => {
    if (depth === 0)
      return dice.pick(['a', 'a', 'b', 'b', dice.pick(['0', '1', '-1', '2', '3', '3Y', '2L', '2147483647'])])
    const operator = dice.pick(['+', '+', '-', '-', '*', '*', '/', '%', 'div'])
    const joined = `(${number(dice.between(0, depth - 1))} ${operator} ${number(dice.between(0, depth - 1))})`
    return dice.chance(0.05) ? `abs${joined}` : joined
  }
  const risky = () => `${number(dice.pick([1, 1, 2]))} ${dice.pick(['> 0', '<> b', 'IS NOT NULL', 'IN (1, 2)'])}`
  const plain = () => dice.pick(['c = 1', 'c > 0', 'c IS NULL', '(c = 2 OR a < 0)'])
  const terms = [
    ...dice.several(0, 1, plain),
    risky(),
    ...dice.several(0, 2, () => dice.pick([plain, risky])()),
    plain(),
  ]
  return {
    sql: terms.join(' AND '),
    schema: `a ${first}, b ${second}, c INT`,
    rows: dice.several(12, 12, () => ({ a: drawValue(first), b: drawValue(second), c: dice.pick([null, 0, 0, 1, 2]) })),
    options: {},
  }
}

export const riskyTerms = new Drawn<FuzzCase>(drawCase, withFewerRows)
