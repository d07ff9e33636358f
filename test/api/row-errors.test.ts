import { Readable } from 'node:stream'
import { Table, tableFromArrays } from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { engines, thrownBy, upTo } from '../support/engines.ts'

async function gathered(rows: AsyncIterable<unknown>) {
  const all = []
  for await (const row of rows) all.push(row)
  return all
}

describe.each(Object.entries(engines))('%s', (_, engine) => {
  const evaluator = engine('100 / n > 1', { schema: 'n INT' })
  const rowsWith = (bad: unknown) => upTo<unknown>(5000, () => ({ n: 1 })).with(4321, bad) as object[]

  test.each([
    [{ n: 'many' }, 'INVALID_ROW_VALUE'],
    [null, 'INVALID_ROW_VALUE'],
    [undefined, 'INVALID_ROW_VALUE'],
    [{ n: 0 }, 'DIVIDE_BY_ZERO'],
  ])('an error on %j gives the index of its row', async (bad, code) => {
    const rows = rowsWith(bad)
    const alone = thrownBy(() => evaluator.test(bad as object))
    expect(alone.rowIndex).toBeUndefined()
    const wanted = { code, rowIndex: 4321, reason: alone.reason, position: alone.position }
    for (const method of [evaluator.filter, evaluator.count]) {
      for (const given of [rows, rows.values()]) {
        const error = thrownBy(() => method(given))
        expect(error).toMatchObject(wanted)
        expect(error.message).toBe(alone.message.replace('] ', '] At row index 4321: '))
      }
    }
    await expect(gathered(evaluator.filterAsync(rows))).rejects.toMatchObject(wanted)
  })

  test('so does one in a batch, counted over all its chunks', () => {
    const chunk = (zeroAt: number) => tableFromArrays({ n: Int32Array.from(upTo(5000, (i) => Number(i !== zeroAt))) })
    const table = new Table([...chunk(-1).batches, ...chunk(4321).batches])
    for (const method of [evaluator.select, evaluator.count, evaluator.filter]) {
      expect(thrownBy(() => method(table))).toMatchObject({ code: 'DIVIDE_BY_ZERO', rowIndex: 9321 })
    }
  })

  test("what a user's function threw stays the cause", () => {
    const cause = new RangeError('no')
    const call = () => {
      throw cause
    }
    const { filter } = engine('f(n)', { functions: { f: { args: ['INT'], returns: 'BOOLEAN', call } } })
    expect(thrownBy(() => filter([{}, { n: 1 }]))).toMatchObject({ rowIndex: 1, cause })
  })

  test.each([
    ['a Node stream', () => Readable.from([{ n: 1 }, { n: 200 }])],
    ['a web stream', () => Readable.toWeb(Readable.from([{ n: 1 }, { n: 200 }]))],
  ])('%s as rows names filterAsync, which reads it', async (_, stream) => {
    for (const method of [evaluator.filter, evaluator.count]) {
      expect(thrownBy(() => method(stream() as never)).reason).toContain('filterAsync')
    }
    expect(await gathered(evaluator.filterAsync(stream()))).toEqual([{ n: 1 }])
  })
})
