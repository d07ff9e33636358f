import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { SAMPLE_LINES } from '../../../src/features/files/csv/read.ts'
import { dataset } from '../../../src/files.ts'

const PART = 'part-00000-0a1b-c000.csv'

/** Through a Blob, as in a browser. */
async function read(name: string, content: string | Buffer, sql = 'true', { params, ...options } = {} as never) {
  const warnings: string[] = []
  const rows: unknown[] = []
  const table = await dataset(new File([content], name), { ...options, onWarning: (text) => warnings.push(text) })
  for await (const row of table.filter(sql, { params })) rows.push(row)
  return { rows, warning: warnings.join('\n') }
}
const quietly = (...rows: object[]) => ({ rows, warning: '' })
const warned = (warning: string, ...rows: object[]) => ({ rows, warning: expect.stringMatching(warning) })

describe('what Spark wrote', () => {
  const lines = readFileSync(new URL('spark-csv/tables.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n')
  const isoDay = (_, value) => (typeof value === 'string' ? value.replace(/T00:00:00.000Z$/, '') : value)

  test.each(lines.map((line) => JSON.parse(line)))(
    '$name: the rows are those that Spark reads',
    async ({ csv, rows }) => {
      const found = await read(PART, csv)
      expect({ ...found, rows: JSON.parse(JSON.stringify(found.rows), isoDay) }).toEqual(quietly(...rows))
    },
  )

  test('under another name, the escapes are still found, and the missing header gets a warning', async () => {
    const { csv, rows } = JSON.parse(lines[0])
    expect(await read('a.csv', csv)).toEqual(warned('read as a row.*noHeader', ...rows))
    expect((await read('a.csv', csv, 'true', { schema: 'id INT, a STRING, b STRING' })).warning).toBe('')
  })

  test('a first escape that comes after the sample is read too', async () => {
    const text = `id,note\n${'1,"a"\n'.repeat(SAMPLE_LINES + 5)}2,"5\\""\n3,"a \\"b\\"\nc"\n4,"d"\n`
    const rows = [
      { id: 2, note: '5"' },
      { id: 3, note: 'a "b"\nc' },
      { id: 4, note: 'd' },
    ]
    expect(await read('a.csv', text, 'id > 1')).toEqual(quietly(...rows))
  })

  test('a part that is all text has a header if the filter or the schema names it', async () => {
    const text = 'name,city\nann,oslo\n'
    const asRows = [
      { _c0: 'name', _c1: 'city' },
      { _c0: 'ann', _c1: 'oslo' },
    ]
    expect(await read(PART, text)).toEqual(warned('headerLine', ...asRows))
    expect(await read(PART, text, "_c0 > ''")).toEqual(quietly(...asRows))
    expect(await read(PART, text, "city > ''")).toEqual(quietly({ name: 'ann', city: 'oslo' }))
    expect(await read(PART, text, 'true', { schema: 'name STRING' })).toEqual(quietly({ name: 'ann', city: 'oslo' }))
  })
})

describe('no line is lost in silence', () => {
  test.each([
    ['a delimiter in the last cell of one column', 'x\na\nb;c\n', quietly({ x: 'a' }, { x: 'b;c' })],
    ['a row that is one empty quoted cell', 'x\n1\n""\n\n3\n', quietly({ x: 1 }, { x: null }, { x: 3 })],
    ['a row of empty quoted cells', 'x,y\n"",""\n', quietly({ x: null, y: null })],
    ['a header with gaps above numbers', 'x,,\na,1,2\n', quietly({ x: 'a', _c1: 1, _c2: 2 })],
    [
      'a header with gaps above text',
      'x,,\na,b,c\nd,e,f\n',
      warned(':1: "x,," is passed over.*headerLine', { a: 'd', b: 'e', c: 'f' }),
    ],
    ['a comment above a wider table', '# v2\nx,y\n1,2\n', warned(':1: .*passed over.*comment', { x: 1, y: 2 })],
    ['a backslash that ends a quoted cell', 'x,y\n"C:\\",1\n', quietly({ x: 'C:\\', y: 1 })],
    ['JSON with escapes, in doubled quotes', 'x,y\n"{""a"":""\\""""}",1\n', quietly({ x: '{"a":"\\""}', y: 1 })],
  ])('%s', async (_, text, expected) => {
    expect(await read('a.csv', text)).toEqual(expected)
  })

  test.each([
    ['# by tool, v2\nid,name\n1,a\n2,b\n', ':1: .*header.*comment'],
    ['Sales,all regions\ncity,paid\nOslo,1\nLima,2\n', ':1: .*If it is a title.*headerLine'],
    ['Sales;2024-01-31\ncity;paid\nOslo;1\nLima;2\n', ':1: .*headerLine'],
    ['id\ttitle\n1\t"Unclosed\n2\tPlain\n3\tSingle 12"\n', ':2: .*joins this line to the next 2.*quote'],
    ['id,name\n1,a\n# end\n', ':3: .*1 cell.*comment'],
  ])('%j gets a warning', async (text, warning) => {
    expect((await read('a.csv', text)).warning).toMatch(new RegExp(warning))
  })

  test.each([
    [{ headerLine: 1 }, 'x,,\na,b,c\n', [{ x: 'a', _c1: 'b', _c2: 'c' }]],
    [{ headerLine: 1 }, 'x\na;b\nc;d\n', [{ x: 'a;b' }, { x: 'c;d' }]],
    [{ comment: '#' }, '# a, "b\nx,y\n#1,2\n3,"\n#4"\n', [{ x: 3, y: '\n#4' }]],
    [{ quote: 'none' }, 'x\ty\n"a\t"b" c\n', [{ x: '"a', y: '"b" c' }]],
    [{ quote: "'" }, "x,y\n'a,''b',\"\n", [{ x: "a,'b", y: '"' }]],
    [{ escape: '\\' }, 'x,y\n"a\\\\b",c\\\\d\n', [{ x: 'a\\b', y: 'c\\\\d' }]],
    [{ escape: '^' }, 'x\n"a^"b^^"\n', [{ x: 'a"b^' }]],
    [
      { keepBlanks: true },
      'x,y\n a , 1\n,\n ,2 \n',
      [
        { x: ' a ', y: 1 },
        { x: null, y: null },
        { x: ' ', y: 2 },
      ],
    ],
    [{ noHeader: true, schema: '_c1 STRING' }, '1,2\n', [{ _c0: 1, _c1: '2' }]],
  ])('%j settles %j', async (options, text, rows) => {
    expect(await read('a.csv', text, 'true', options)).toEqual(quietly(...rows))
  })

  test.each([{ quote: 'ab' }, { quote: ' ' }, { escape: '' }, { comment: '"' }, { delimiter: '"' }])(
    '%j is refused',
    async (options) => {
      await expect(read('a.csv', 'x\n', 'true', options)).rejects.toThrow('takes one character')
    },
  )

  test('a file in which no row is whole is an error', async () => {
    await expect(read('a.csv', '"x\n1\n')).rejects.toThrow(/:1: A quote in this row is never closed/)
    await expect(read('a.csv', '"x"y\n')).rejects.toThrow(/:1: A cell goes on after its closing quote/)
  })
})

describe('no cell is changed in silence', () => {
  test.each(['007.1', '00.5', '1234E567', '12E34', '1E999', '01e5'])('the code %s makes its column text', async (x) => {
    expect(await read('a.csv', `x\n${x}\n7\n`)).toEqual(quietly({ x }, { x: '7' }))
  })

  test("Spark's exponents are numbers", async () => {
    expect(await read('a.csv', 'x\n1.0E10\n0E-10\n1E3\n')).toEqual(quietly({ x: 1e10 }, { x: 0 }, { x: 1000 }))
  })

  const CODES = 'code,s\n250.1,1\n250.10,x\n'
  test.each([
    "code = '250.10'",
    "CODE IN ('1', '250.10')",
    'code IN (:list)',
    ':one <=> code',
    "code LIKE '%0'",
    'length(code) = 6',
  ])('a number column in %s gets a warning, and the schema settles it', async (sql) => {
    const params = { list: ['250.10', ...Array.from({ length: 50 }, (_, i) => `${i}`)], one: '250.10' }
    expect((await read('a.csv', CODES, sql, { params })).warning).toMatch(/`code` is used as text.*code STRING/)
    expect(await read('a.csv', CODES, sql, { params, schema: 'code STRING' })).toEqual(
      quietly({ code: '250.10', s: 'x' }),
    )
  })

  test.each(['code = 250.10', 'code IN (1, 250.1)', "code > '9'"])('%s uses it as a number', async (sql) => {
    expect((await read('a.csv', CODES, sql)).warning).toBe('')
  })
})

describe('encodings', () => {
  const little = (text: string) => Buffer.from(text, 'utf16le')
  test.each([
    ['utf-16', little('\ufeffx\né\n').swap16()],
    ['utf-16', little('x\né\n').swap16()],
    ['utf-16', little('x\né\n')],
    ['utf-16le', little('\ufeffx\né\n').swap16()],
    ['utf-16be', little('\ufeffx\né\n')],
    ['utf-16', Buffer.from('\ufeffx\né\n')],
    ['latin1', Buffer.from('\ufeffx\né\n')],
  ])('the first bytes are believed before %s (%#)', async (encoding, bytes) => {
    expect(await read('a.csv', bytes, 'true', { encoding })).toEqual(quietly({ x: 'é' }))
  })

  test('Windows-1252 that starts after the sample gets its warning there', async () => {
    const bytes = Buffer.from(`x,y\n${'a,b\n'.repeat(SAMPLE_LINES + 1)}\x80,\xe9\n`, 'latin1')
    expect(await read('a.csv', bytes, "x <> 'a'")).toEqual(
      warned(`:${SAMPLE_LINES + 3}: .*Windows-1252`, { x: '€', y: 'é' }),
    )
  })
})

describe('cells that look like JSON', () => {
  test.each([
    ['a.tsv', 'payload\tn\n{"a":1}\t1\n', { payload: '{"a":1}', n: 1 }],
    ['export', 'payload\tn\n{"a":1}\t1\n', { payload: '{"a":1}', n: 1 }],
    ['a.tsv', 'payload\n{"a":1}\n', { payload: '{"a":1}' }],
    ['export', '{"a":1}\t1\n', { _c0: '{"a":1}', _c1: 1 }],
    ['a.csv', '{id},n\nx,1\n', { '{id}': 'x', n: 1 }],
    ['a.csv', '{"a":1}\n', { a: 1 }],
  ])('%s with %j', async (name, text, row) => {
    expect((await read(name, text)).rows).toEqual([row])
  })
})

describe('the parts of a table', () => {
  const part = (header: string, ...rows: string[]) => new Blob([`${header}\n${`${rows[0]}\n`.repeat(300)}${rows[1]}\n`])

  test('each keep their own layout and spelling of dates, although they share code', async () => {
    const parts = [
      part('n,day', '1,13/02/2024', '2,03/04/2024'),
      part('n,day', '1,02/13/2024', '2,04/03/2024'),
      part('day;n', '13/02/2024;1', '03/04/2024;2'),
      part('n,day', '1,04/03/2024', '2,04/13/2024'),
    ]
    expect(await (await dataset(parts)).count("day = DATE '2024-04-03'")).toBe(303)
  })
})
