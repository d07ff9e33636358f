import { symlinkSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { succeeds } from '../../cli/command.ts'
import { byteByByte, commandInProcess, lines } from '../../cli/command-in-process.ts'
import { folderMaker, parquet } from './folders.ts'

const { run, file } = commandInProcess()
const folderOf = folderMaker()
const count = (sql: string, ...rest: string[]) => run(['filter', sql, '--count', ...rest])
const fails = (pattern: RegExp) => ({ stdout: '', stderr: expect.stringMatching(pattern), status: 1 })

describe('parts with different columns', () => {
  const grown = folderOf({ a: parquet({ id: [1, 2] }), b: parquet({ country: ['DE'], id: [3n] }), c: '' })

  test('have NULL for those that they lack', async () => {
    expect(await count('country IS NULL', grown)).toEqual(succeeds('2\n'))
    expect(await count("country = 'DE'", `${grown}/a`, `${grown}/b`)).toEqual(succeeds('1\n'))
    expect(await count("country <=> 'DE'", grown, '--schema', 'country STRING')).toEqual(succeeds('1\n'))
    expect(await run(['filter', 'id > 1', grown])).toEqual(
      succeeds(lines('{"id":2,"country":null}', '{"country":"DE","id":3}')),
    )
    expect(await run(['filter', 'id > 1', grown, '--to', 'csv'])).toEqual(succeeds(lines('id,country', '2,', '3,DE')))
  })

  test('may spell a name in another case', async () => {
    const folder = folderOf({ a: parquet({ Id: [1] }), b: parquet({ ID: [2] }) })
    expect(await run(['filter', 'id > 0', folder, '--to', 'csv'])).toEqual(succeeds(lines('Id', '1', '2')))
    expect((await run(['eval', '(SELECT sum(id) FROM t)', '--table', `t=${folder}`])).stdout).toBe('3\n')
  })

  test('still make a misspelt name an error', async () => {
    expect(await count('contry IS NULL', grown)).toEqual(fails(/no column `contry`.*`country`/))
  })

  test('may have a column only in a partition that is ruled out', async () => {
    const folder = folderOf({ 'k=1/a': parquet({ id: [1] }), 'k=2/a': parquet({ id: [2], added: [true] }) })
    expect(await count('k = 1 AND added IS NULL', folder)).toEqual(succeeds('1\n'))
  })

  test('may lack the fields of a struct', async () => {
    const folder = folderOf({})
    await run(['filter', 'true', '--out', `${folder}/a.parquet`], '{"s":{"x":1}}')
    await run(['filter', 'true', '--out', `${folder}/b.parquet`], '{"s":{"x":2,"y":"new"}}')
    expect(await run(['filter', 's.y IS NULL', folder, '--select', 's.x'])).toEqual(succeeds('{"x":1}\n'))
  })

  test('of CSV agree on their types', async () => {
    const folder = folderOf({ a: 'code,n\n12,\n', b: 'code,n\n007,5\n' })
    expect(await run(['filter', 'true', folder, '--select', 'code, n'])).toEqual(
      succeeds(lines('{"code":"12","n":null}', '{"code":"007","n":5}')),
    )
  })

  test('of CSV get a warning if their first lines look like rows', async () => {
    const folder = folderOf({ a: 'ann,oslo\nbo,rome\n', b: 'cy,bern\ndi,riga\n' })
    expect((await count('true', folder)).stderr).toMatch(/different headers.*--no-header/)
    expect(await count('true', folder, '--no-header')).toEqual(succeeds('4\n'))
  })
})

test('a stray file in a folder is refused, since it would add rows', async () => {
  const folder = folderOf({ 'README.md': 'Flights\nof 2024\n', 'part.parquet': parquet({ id: [1] }) })
  expect(await count('true', folder)).toEqual(fails(/part.parquet: This is Parquet, but .*README.md is CSV/))
  expect(await count('true', `${folder}/*.parquet`)).toEqual(succeeds('1\n'))
})

test.each([
  ['ORC', 'ORC\x11\0\0'],
  ['Avro', 'Obj\x01\x04'],
])('%s is refused by name', async (name, start) => {
  expect(await count('true', file('x', start))).toEqual(fails(new RegExp(`This is ${name}`)))
})

test('a source without files is an error', async () => {
  const folder = folderOf({ _SUCCESS: '' })
  expect(await count('true', folder)).toEqual(fails(/There is no file here/))
  expect(await count('true', `${folder}/*.csv`)).toEqual(fails(/No file matches/))
})

test('a name that exists is no glob', async () => {
  const folder = folderOf({ 'a[1].json': '{}', 'a1.json': '{}\n{}' })
  expect(await count('true', `${folder}/a[1].json`)).toEqual(succeeds('1\n'))
  expect(await count('true', `${folder}/a[0-9].json`)).toEqual(succeeds('2\n'))
})

test('links are followed, but not in a circle', async () => {
  const folder = folderOf({ 'inner/a.json': '{}' })
  symlinkSync(folder, `${folder}/inner/back`)
  symlinkSync(folderOf({ 'b.json': '{}' }), `${folder}/other`)
  expect(await count('true', folder)).toEqual(succeeds('2\n'))
})

test.each([
  ['Delta', '_delta_log/0.json'],
  ['Iceberg', 'metadata/v1.metadata.json'],
  ['Hudi', '.hoodie/hoodie.properties'],
])('a %s table is refused, and a part of it gets a warning', async (name, log) => {
  const folder = folderOf({ [`t/${log}`]: '{}', 't/data/k=1/a': parquet({ id: [1] }) })
  for (const source of [folder, `${folder}/t`, `${folder}/*`])
    expect(await count('true', source)).toEqual(fails(new RegExp(`This is an? ${name} table`)))
  for (const part of ['t/data', 't/data/k=1/a', 't/data/*/*']) {
    const stderr = expect.stringMatching(new RegExp(`^.*part of an? ${name} table.*deleted.\n$`))
    expect(await count('true', `${folder}/${part}`)).toEqual({ stdout: '1\n', stderr, status: 0 })
  }
})

describe('compressed text', () => {
  const member = gzipSync('{"a":1}\n')

  test('may have several gzip members, and zeros after them', async () => {
    const content = Buffer.concat([member, member, Buffer.alloc(200)])
    expect(await count('true', file('x', content))).toEqual(succeeds('2\n'))
    expect(await run(['filter', 'true', '--count'], byteByByte(content))).toEqual(succeeds('2\n'))
  })

  test.each([['{"a":2}\n'], ['\0{"a":2}\n'], [Buffer.concat([Buffer.alloc(70_000), member])]])(
    'may have nothing else after gzip',
    async (rest) => {
      const content = Buffer.concat([member, Buffer.from(rest)])
      expect(await count('true', file('x', content))).toEqual(fails(/bytes follow/))
      expect(await run(['filter', 'true', '--count'], [member, rest])).toEqual(fails(/bytes follow/))
    },
  )

  // A frame of one raw block, and a skippable frame.
  const frame = (text: string) =>
    Buffer.concat([Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, text.length, 8 * text.length + 1, 0, 0), Buffer.from(text)])
  const skippable = Buffer.of(0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 7)

  test('may be Zstandard, in several frames', async () => {
    const content = Buffer.concat([skippable, frame('id,n\n1,'), frame('2\n3,4\n')])
    expect(await run(['filter', 'n = 2'], byteByByte(content))).toEqual(succeeds('id,n\n1,2\n'))
    expect(await count('true', file('x.zst', content.subarray(0, -1)))).toEqual(fails(/cut short/))
    expect(await count('true', file('x.zst', Buffer.concat([content, Buffer.from('5,6\n')])))).toEqual(
      fails(/Zstandard/),
    )
  })
})
