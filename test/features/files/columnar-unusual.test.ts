import { readFileSync } from 'node:fs'
import * as arrow from 'apache-arrow'
import { parquetMetadata } from 'hyparquet'
import { ByteWriter } from 'hyparquet-writer'
import { writeMetadata } from 'hyparquet-writer/src/metadata.js'
import { expect, onTestFinished, test, vi } from 'vitest'
import { FlatTable } from '../../../src/features/files/columnar/arrow/flat-table.ts'
import { RecordBatch } from '../../../src/features/files/columnar/arrow/record-batch.ts'
import { succeeds } from '../../cli/command.ts'
import { commandInProcess, lines } from '../../cli/command-in-process.ts'

const { file, run } = commandInProcess()
const FOLDER = 'test/fixtures/unusual'
const refused = (reason) => ({ stdout: '', stderr: expect.stringContaining(reason), status: 1 })
const UNIONS = [
  '"sparse":1,"dense":1,"word":"a","id":1',
  '"sparse":"b","dense":"a","word":"b","id":2',
  '"sparse":null,"dense":2,"word":null,"id":3',
]

test('a stream from before Arrow 0.15 is known by its first bytes', async () => {
  const bytes = readFileSync(`${FOLDER}/old.arrows`)
  expect(await run(['filter', 'true'], bytes)).toEqual(succeeds(lines(...UNIONS.map((row) => `{${row}}`))))
})

test('every layout of Arrow is printed, and a column without a SQL type is filtered by its values', async () => {
  const path = `${FOLDER}/layouts.arrows`
  const rows = [
    `"hundreds":1200,"wide":1${'0'.repeat(45)}.0,"view":"short","large":["x"],"views":[1],"pair":[1,2],"runs":"r","none":null,"fixed":"YWI=","coded":["a"]`,
    '"hundreds":-100,"wide":0.0,"view":"longer than twelve bytes","large":[],"views":null,"pair":null,"runs":"r","none":null,"fixed":null,"coded":[]',
    '"hundreds":null,"wide":null,"view":null,"large":null,"views":[2,3],"pair":[3,4],"runs":null,"none":null,"fixed":"Y2Q=","coded":["b",null]',
  ].map((row, i) => `{${row},${UNIONS[i]}}`)
  expect(await run(['filter', 'true', path])).toEqual(succeeds(lines(...rows)))
  expect(await run(['filter', 'id = 3', path])).toEqual(succeeds(lines(rows[2])))
  expect(await run(['filter', 'hundreds > 1000 OR sparse IS NULL', '--select', 'id', path])).toEqual(
    succeeds(lines('{"id":1}', '{"id":3}')),
  )
})

test('big-endian Arrow is refused', async () => {
  const bytes = Buffer.from(arrow.tableToIPC(arrow.tableFromArrays({ id: Int32Array.of(1) })))
  const view = new DataView(bytes.buffer, bytes.byteOffset + 8)
  const schema = new FlatTable(view, 0).table(2)
  // The writer leaves out the byte order, which is a default. This points it at the offset to the fields, which is not 0.
  const directory = schema.start - view.getInt32(schema.start, true)
  view.setUint16(directory + 4, view.getUint16(directory + 6, true), true)
  expect(await run(['filter', 'true'], bytes)).toEqual(refused('it is big-endian'))
})

test('a dictionary is decoded once for all record batches, and only if its column is used', async () => {
  const table = arrow.tableFromArrays({ id: Int32Array.of(1, 2, 3), name: ['a', 'b', 'c'] })
  const bytes = arrow.tableToIPC(table.slice(0, 1).concat(table.slice(1, 2), table.slice(2)))
  const column = vi.spyOn(RecordBatch.prototype, 'column')
  onTestFinished(() => column.mockRestore())
  for (const [condition, reads] of [
    ['id = 2', 3],
    ["name = 'b'", 4],
  ] as const) {
    column.mockClear()
    expect(await run(['filter', condition, '--count'], bytes)).toEqual(succeeds('1\n'))
    expect(column).toHaveBeenCalledTimes(reads)
  }
})

test('encrypted Parquet is refused by name, and its plain columns can be used', async () => {
  for (const flags of [[], ['--format', 'parquet']]) {
    expect(await run(['filter', 'true', ...flags, `${FOLDER}/encrypted-footer.parquet`])).toEqual(
      refused('is encrypted'),
    )
  }
  const path = `${FOLDER}/encrypted-column.parquet`
  for (const args of [['true'], ['secret IS NULL', '--count']]) {
    expect(await run(['filter', ...args, path])).toEqual(refused('the column secret is encrypted'))
  }
  expect(await run(['filter', 'id > 2', '--select', 'id', path])).toEqual(succeeds('{"id":3}\n'))
})

/** A file of 60 rows in two row groups, with a change to its footer. */
function withFooter(change: (metadata) => unknown): string {
  const bytes = new Uint8Array(readFileSync('test/fixtures/encodings/zstd-v2.parquet'))
  const metadata = parquetMetadata(bytes.buffer)
  change(metadata)
  const footer = new ByteWriter()
  writeMetadata(footer, metadata)
  const data = bytes.subarray(0, -8 - metadata.metadata_length)
  return file('changed.parquet', Buffer.concat([data, new Uint8Array(footer.getBuffer()), Buffer.from('PAR1')]))
}

test.each([
  [(footer) => footer.row_groups.pop(), 'it counts 60 rows, but its row groups hold 40'],
  [(footer) => footer.num_rows--, 'it counts 59 rows, but its row groups hold 60'],
  [
    (footer) => [footer.num_rows--, footer.row_groups[1].num_rows--],
    'row group 2 counts 19 rows, but its column id has 20',
  ],
  [(footer) => footer.row_groups[0].columns.pop(), 'row group 1 has 9 of the 10 columns'],
])('a footer whose counts disagree is refused: %#', async (change, reason) => {
  expect(await run(['filter', 'true', '--count', withFooter(change)])).toEqual(refused(reason))
})

test('a column with a codec that is not supported stops only those who use it', async () => {
  const path = withFooter(({ row_groups: [{ columns }] }) => Object.assign(columns[1].meta_data, { codec: 'LZO' }))
  expect(await run(['filter', 'id = 3', '--select', 'flag', path])).toEqual(succeeds('{"flag":true}\n'))
  expect(await run(['filter', 'id = 3', path])).toEqual(refused('the column name is compressed with LZO'))
})

test('a filter reads only the fields of a struct that it names', async () => {
  const lzo = (name) =>
    withFooter(({ row_groups: [{ columns }] }) => {
      for (const { meta_data: chunk } of columns) if (chunk.path_in_schema[1] === name) chunk.codec = 'LZO'
    })
  const rows = 'test/fixtures/encodings/rows.jsonl'
  for (const [unread, condition] of [
    ['tags', 'OWNER.Age > 30'],
    ['tags', 'owner.age IS NULL'],
    ['age', 'owner.tags IS NULL'],
  ]) {
    const { stdout } = await run(['filter', condition.toLowerCase(), '--select', 'id', rows])
    expect(stdout).not.toBe('')
    expect(await run(['filter', condition, '--select', 'id', lzo(unread)])).toEqual(succeeds(stdout))
  }
  expect(await run(['filter', 'owner.age > 30', lzo('tags')])).toEqual(refused('the column owner.tags'))
})
