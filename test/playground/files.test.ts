import { expect, test } from 'vitest'
import { readFile } from '../../playground/worker/data.ts'
import { columnsOf, schemaOf } from '../../playground/worker/schema.ts'
import { compile } from '../../src/index.ts'

const read = (content: string | Buffer, name = 'data.csv') => readFile(new File([content], name))

test.each([
  ['commas', 'name,price\n"Café, oak",1234.5\nLamp,\n'],
  ['spaces around the cells', '"name", "price"\n "Café, oak" , "1234.5"\nLamp, '],
  ['semicolons and decimal commas', '\ufeffname;price\r\nCafé, oak;1.234,5\r\nLamp;\r\n;\r\n'],
  ['tabs in UTF-16', Buffer.from('\ufeffname\tprice\r\nCafé, oak\t1,234.50\r\nLamp', 'utf16le')],
  ['Windows-1252', Buffer.from('name;price\rCafé, oak;1234,5\rLamp;#N/A', 'latin1')],
  ['a line that names the delimiter', 'sep=^\nname^price\nCafé, oak^1234.5\nLamp^'],
  ['a title, and a delimiter after each line', 'Stock\n\nname;price;\nCafé, oak;1234.5;\nLamp;;'],
  ['two files joined', 'name|price\nCafé, oak|1234.5\n\ufeffname|price\r\nLamp|\r\n'],
])('the playground reads CSV with %s', async (_, content) => {
  expect((await read(content)).rows).toEqual([
    { name: 'Café, oak', price: 1234.5 },
    { name: 'Lamp', price: null },
  ])
})

test('every column gets a name of its own', async () => {
  const { names, rows } = await read('a,A,a_2,,__proto__,2024\n1,2,3,4,5,6')
  expect(names).toEqual(['a', 'A_3', 'a_2', '_c3', '__proto__', '2024'])
  expect(names.map((name) => rows[0][name])).toEqual([1, 2, 3, 4, 5, 6])
})

test('an infinity among numbers is a number', async () => {
  const contents = await read('ratio,word\n2,inf\ninf,Inf\n-Infinity,inf')
  expect(contents.rows.map(({ ratio }) => ratio)).toEqual([2, Infinity, -Infinity])
  expect(schemaOf(columnsOf(contents))).toBe('ratio DOUBLE, word STRING')
})

test('a guess is said aloud', async () => {
  const { rows, notes } = await read('a;b;zip;day\n1.234;0,5;01067;01/02/2024')
  expect(rows).toEqual([{ a: 1234, b: 0.5, zip: '01067', day: '01/02/2024' }])
  expect(notes).toEqual([
    'a: "1.234" is read as 1234.',
    'zip: read as text, since it holds "01067".',
    'day: read as text, since it holds "01/02/2024".',
  ])
})

test.each([
  ['a,b\n1,2\n3,4\n5,6,7', 'row 4 has more cells than the header'],
  ['a,b\n1,"2\n3,4', 'row 2 has a quote'],
  ['a,b\n', 'no rows'],
  [Buffer.from('PK\x03\x04\x14\0\0\0\xff', 'latin1'), 'not text'],
  [Buffer.concat([Buffer.from('a\né'), Buffer.from([0xff])]), 'not valid UTF-8'],
])('a bad file is refused with its cause: %#', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause)
})

test('the inferred schema fits nested JSON', async () => {
  const contents = await read(
    '[{"from":{"tags":["x"]},"n":3000000000,"at":"2024-01-01T10:00:00Z","any":1},{"any":[],"n":null}]',
    'data.json',
  )
  const schema = schemaOf(columnsOf(contents))
  expect(schema).toBe('`from` STRUCT<tags ARRAY<STRING>>, n BIGINT, at TIMESTAMP, any VARIANT')
  expect(compile("`from`.tags[0] = 'x' AND hour(at) = 10", { schema }).count(contents.rows)).toBe(1)
})
