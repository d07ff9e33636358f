import { readFileSync } from 'node:fs'
import { parquetMetadata, readOffsetIndex } from 'hyparquet'
import { describe, expect, test } from 'vitest'
import { dataset } from '../../../src/files.ts'
import { compile } from '../../../src/index.ts'

/** test/fixtures/spark/write.py describes these files: three row groups, each of four pages of 50 rows. */
describe.each(['indexed.parquet', 'indexed-v2.parquet'])('%s', (name) => {
  /** The file with data pages spoilt, so that reading one of them fails. */
  function spoilt(isSpoilt: (group: number, page: number) => boolean): Blob {
    const bytes = new Uint8Array(readFileSync(`test/fixtures/spark/${name}`))
    for (const [i, { columns }] of parquetMetadata(bytes.buffer).row_groups.entries()) {
      for (const { offset_index_offset: at } of columns) {
        const { page_locations: pages } = readOffsetIndex({ view: new DataView(bytes.buffer), offset: Number(at) })
        for (const { offset, compressed_page_size: size } of pages.filter((_, page) => isSpoilt(i, page))) {
          bytes.fill(0xff, Number(offset), Number(offset) + size)
        }
      }
    }
    return new Blob([bytes])
  }

  async function found(blob: Blob, condition: string): Promise<[ids: unknown[], skipped: string | undefined]> {
    const file = await dataset(blob)
    const ids: unknown[] = []
    for await (const { id } of file.filter(condition)) ids.push(id)
    return [ids, /skips (.*)\)$/.exec(await file.explain(condition))?.[1]]
  }

  // The row with the id 300 has these values, but for the name, which is that of the next row.
  test.each([
    'k = 496',
    'i IN (496, 497, NULL)',
    "name IN ('u497', 'u-494') OR k = 3",
    'ratio = 124',
    "day = DATE '1971-05-12'",
    'price = 4.96',
    'wide IN (4.96, 0.01)',
    "ts = TIMESTAMP '1970-01-01 00:08:16Z'",
  ])('Bloom filters skip row groups for %s', async (condition) => {
    const [ids, skipped] = await found(
      spoilt((group) => group !== 1),
      condition,
    )
    expect(ids).toEqual([condition.startsWith('name') ? 301 : 300])
    // In the second version `wide` has a dictionary, and Spark then writes no Bloom filter.
    const way = name.includes('v2') && condition.startsWith('wide') ? 'dictionaries' : 'Bloom filters'
    expect(skipped).toContain(`2 of 3 row groups (2 by ${way})`)
  })

  test('a dictionary skips its row group for any test of its column', async () => {
    const [ids, skipped] = await found(
      spoilt((group) => group !== 1),
      "tag LIKE '%3' AND get(list, 0) < 210",
    )
    expect([ids, skipped]).toEqual([[202, 205, 208], '2 of 3 row groups (2 by dictionaries)'])
  })

  test('a seeded sample is the one that the rows themselves give', async () => {
    const condition = 'rand(7) < 0.5 AND id > 520'
    const ids = compile(condition).filter(Array.from({ length: 600 }, (_, id) => ({ id })))
    expect(
      await found(
        spoilt(() => false),
        condition,
      ),
    ).toEqual([ids.map(({ id }) => id), undefined])
  })

  test('the page index skips the pages of every column', async () => {
    const file = spoilt((group, page) => group !== 1 || page !== 2)
    const skipped = '2 of 3 row groups (2 by statistics), and 150 rows by page indexes'
    expect(await found(file, 'id IN (300, 349)')).toEqual([[300, 349], skipped])
    await expect(found(file, 'id IN (300, 350)')).rejects.toThrow('cannot be read as Parquet')
  })
})
