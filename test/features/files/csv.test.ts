import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { SAMPLE_LINES } from '../../../src/features/files/csv/read.ts'
import { succeeds, utf16 } from '../../cli/command.ts'
import { byteByByte, commandInProcess, lines } from '../../cli/command-in-process.ts'

const { file, run } = commandInProcess()
const fails = (message: string | RegExp) => ({ stderr: expect.stringMatching(message), status: 1 })

/** The values of a column named x, as JSON. */
async function column(cells: string[], ...flags: string[]) {
  const input = lines('id\tx', ...cells.map((cell, i) => `${i}\t${cell}`))
  const { stdout, ...rest } = await run(['filter', 'true', '--select', 'x', ...flags], input)
  return { values: stdout.replace(/\{"x":(.*)\}\n/g, '$1 ').trim(), ...rest }
}

test('the cells are those that Papa Parse wrote, wherever the bytes are cut', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1,;"\\\n\r \t€') })
  const rows = fc.array(fc.tuple(fc.constant('x'), cell, cell), { minLength: 1 })
  const form = fc.record({ delimiter: fc.constantFrom(',', ';', '\t'), newline: fc.constantFrom('\n', '\r\n', '\r') })
  const property = fc.asyncProperty(rows, form, async (table, { delimiter, newline }) => {
    const text = Papa.unparse(table, { delimiter, newline, quotes: (value) => value.trim() !== value })
    const flags = ['--no-header', '--delimiter', delimiter, '--schema', 'a STRING, b STRING, c STRING']
    const { stdout } = await run(['filter', 'true', '--select', '*', ...flags], byteByByte(text))
    expect(stdout).toBe(lines(...table.map(([a, b, c]) => JSON.stringify({ a, b: b || null, c: c || null }))))
  })
  await fc.assert(property, { seed: 1, numRuns: 100 })
})

describe('as spreadsheets save it', () => {
  const CLEAN = lines('city,paid,due', 'Köln €,9,10', '"Oslo, ""N""",100,20', 'Lima,,5')
  const ROWS = lines(
    '{"city":"Köln €","paid":9,"due":10}',
    '{"city":"Oslo, \\"N\\"","paid":100,"due":20}',
    '{"city":"Lima","paid":null,"due":5}',
  )
  const withDelimiter = (delimiter: string) => CLEAN.replace(/,(?! )/g, delimiter)

  test.each([
    ['plain', CLEAN],
    ['no last line break', CLEAN.trimEnd()],
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['UTF-16 with tabs', utf16(`\ufeff${withDelimiter('\t')}`)],
    ['semicolons', withDelimiter(';')],
    ['bars', withDelimiter('|')],
    ['a sep line', `sep=:\n${withDelimiter(':')}`],
    ['spaces after the commas', withDelimiter(', ')],
    ['a delimiter at the end', CLEAN.replaceAll('\n', ',\n')],
    ['blank lines', `\n${CLEAN.replaceAll('\n', '\n\n \n')}`],
    ['empty rows', CLEAN.replaceAll('\n', '\n,,\n'), ':2: .*all empty.*--keep-blanks'],
    ['a title', `Payments\n\n${CLEAN}`, ':1: "Payments" is passed over.*--header-line'],
    ['a title that fills the row', `Payments,,\n,,\n${CLEAN}`, ':1: "Payments,," is passed over'],
    ['two files joined', `\ufeff${CLEAN.replace('Lima', '\ufeffcity,paid,due\nLima')}`, ':4: .*repeats the header'],
    ['gzip', gzipSync(CLEAN)],
  ])('%s', async (_, content, warning = '^$') => {
    const args = ['filter', 'due > 0', '--select', '*']
    const expected = { stdout: ROWS, stderr: expect.stringMatching(warning), status: 0 }
    expect(await run([...args, file('saved', content)])).toEqual(expected)
    expect(await run(args, byteByByte(content))).toEqual(expected)
  })

  test('Windows-1252 gets a warning, and another code page can be named', async () => {
    const bytes = Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')
    const { stdout, stderr } = await run(['filter', 'true', '--select', '*'], bytes)
    expect([stdout, stderr]).toEqual([ROWS, expect.stringMatching(/Windows-1252.*--encoding/)])
    const cyrillic = Buffer.from('a,b\n\xe4\xe0,1\n', 'latin1')
    expect(await run(['filter', "a = 'да'", '--encoding', 'cp1251'], cyrillic)).toEqual(succeeds('a,b\nда,1\n'))
  })

  test('a stray byte in UTF-8 is an error', async () => {
    const bytes = Buffer.concat([Buffer.from(CLEAN), Buffer.from('Malm\xf6,1,2\n', 'latin1')])
    expect(await run(['filter', 'true'], bytes)).toMatchObject({ stdout: CLEAN, ...fails(':5: .*not valid UTF-8') })
  })

  test('matches are printed unchanged under their header, which files share', async () => {
    const text = 'note;n\r\n"a\r\nb" ;02\r\nc;03\r\n'
    const files = [file('a.csv', text), file('b.csv', text), file('c.csv', 'n,more\n2,x\n')]
    const printed = lines('note;n', '"a\r\nb" ;02', '"a\r\nb" ;02', 'n,more', '2,x')
    expect(await run(['filter', 'n = 2', ...files])).toEqual(succeeds(printed))
    expect(await run(['filter', 'false'], CLEAN)).toEqual(succeeds('city,paid,due\n'))
  })

  test('a row that is too long is a fault, and one that is short gets a warning', async () => {
    const long = await run(['filter', 'true', '--count'], 'a,b\n"x\ny",2\n3,4\n5,6,7\n')
    expect(long).toMatchObject(fails(':5: This row has 3 cells, but the table has 2'))
    const short = await run(['filter', 'b IS NULL'], 'a,b\n1,2\n3\n')
    expect(short).toEqual({ stdout: 'a,b\n3\n', stderr: expect.stringContaining(':3: this row has 1 cell'), status: 0 })
  })

  test.each([
    ['a,b\n1,2\n3,"x\n4,5\n', ':3: A quote in this row is never closed'],
    ['a,b\n1,2\n3,"x"y\n', ':3: A cell goes on after its closing quote'],
  ])('broken quotes in %j', async (text, message) => {
    expect(await run(['filter', 'true'], text)).toMatchObject({ stdout: 'a,b\n1,2\n', ...fails(message) })
  })
})

describe('the header', () => {
  test.each([
    ['an index without a name', ',a\n0,5\n', '{"_c0":0,"a":5}'],
    ['years', 'land,2019,2020\nNO,1,2\n', '{"land":"NO","2019":1,"2020":2}'],
    ['one column', 'name\nAnn\n', '{"name":"Ann"}'],
    ['gaps', 'a,,,d\n1,2,3,4\n', '{"a":1,"_c1":2,"_c2":3,"d":4}'],
    ['names of JavaScript', '__proto__,constructor\nx,y\n', '{"__proto__":"x","constructor":"y"}'],
    ['a name like the mark of Parquet', 'PAR1,b\nx,y\n', '{"PAR1":"x","b":"y"}'],
  ])('with %s', async (_, text, row) => {
    expect(await run(['filter', 'true', '--select', '*'], text)).toEqual(succeeds(lines(row)))
  })

  test('that looks like a row is one, with a warning', async () => {
    const text = 'x,1.5\ny,2.5\n'
    expect(await run(['filter', 'true'], text)).toEqual({
      stdout: text,
      stderr: expect.stringMatching('--header-line 1.*--no-header'),
      status: 0,
    })
    expect(await run(['filter', '_c1 > 2', '--no-header'], text)).toEqual(succeeds('y,2.5\n'))
    expect(await run(['filter', 'n < 2', '--no-header', '--schema', 's STRING, n DOUBLE'], text)).toEqual(
      succeeds('x,1.5\n'),
    )
    expect(await run(['filter', '`1.5` > 2', '--header-line', '1'], text)).toEqual(succeeds(text))
  })

  test('below lines of several cells gets a warning', async () => {
    const { stdout, stderr } = await run(['filter', 'a = 1'], 'Exported,today\na,b,c\n1,2,3\n4,5,6\n')
    expect([stdout, stderr]).toEqual(['a,b,c\n1,2,3\n', expect.stringMatching(/:1: .*line 2 is taken.*--header-line/)])
  })

  test('that two delimiters fit must be settled', async () => {
    const text = 'a;b,c\n1;2,5\n'
    expect(await run(['filter', 'true'], text)).toMatchObject(fails('--delimiter'))
    expect(await run(['filter', 'a = 1', '--delimiter', ';'], text)).toEqual(succeeds(text))
  })

  test('tells a misspelt name at once', async () => {
    expect(await run(['filter', 'dealy > 1'], 'delay,b\n')).toMatchObject({
      stdout: '',
      ...fails('Did you mean `delay`'),
    })
    expect(await run(['filter', 'dealy > 1', '--schema', 'dealy INT'], 'delay,b\n')).toMatchObject(
      fails('mean `delay`'),
    )
  })
})

describe('types', () => {
  test('two number columns compare as numbers', async () => {
    expect(await run(['filter', 'paid < due'], 'paid,due\n9,10\n100,20\n')).toEqual(succeeds('paid,due\n9,10\n'))
  })

  test('a parameter is text beside a column of text', async () => {
    const args = ['filter', 'zip = :zip AND n = :n', '--param', 'zip=2134', '--param', 'n=1.0']
    expect(await run(args, 'zip,n\n02134,1\nA1,1\n2134,1\n')).toEqual(succeeds('zip,n\n2134,1\n'))
  })

  test.each([
    [
      ['1', '-2.50', '1E3', '', '9007199254740993', 'NaN', '-inf'],
      [],
      '1 -2.5 1000 null 9007199254740993 "NaN" "-Infinity"',
    ],
    [['10001', '02134'], [], '"10001" "02134"'],
    [['+4712345678'], [], '"+4712345678"'],
    [['TRUE', 'false'], [], 'true false'],
    [['1,234.5', '1,000', '−7'], [], '1234.5 1000 -7'],
    [['1.234'], [], '1.234'],
    [['1.234,5', '12,5'], ['--decimal-mark', ','], '1234.5 12.5'],
    [['1,234'], ['--decimal-mark', '.'], '1234'],
    [['0,10'], ['--decimal-mark', ',', '--schema', 'X DECIMAL(5,2)'], '0.10'],
    [['007', '1,5'], ['--schema', 'x STRING'], '"007" "1,5"'],
    [['1', 'n/a'], ['--null', 'n/a'], '1 null'],
    [['NA', 'NO'], [], '"NA" "NO"'],
    [['2024-01-02'], [], '"2024-01-02"'],
    [['2024-01-02', '2024-01-02 03:04:05.123456'], [], '"2024-01-02T00:00:00Z" "2024-01-02T03:04:05.123456Z"'],
    [['2024/01/02 03:04'], ['--time-zone', 'Asia/Tokyo'], '"2024-01-02T03:04:00+09:00"'],
    [['01/02/2024', '13/02/2024'], [], '"2024-02-01" "2024-02-13"'],
    [['1/2/2024 1:00 PM', '1/13/2024 2:00 AM'], [], '"2024-01-02T13:00:00Z" "2024-01-13T02:00:00Z"'],
    [['2 May 2024', '3 Jan 2024'], ['--time-zone', 'Asia/Tokyo'], '"2024-05-02" "2024-01-03"'],
    [['01/02/2024'], ['--date-format', 'MM/dd/yyyy'], '"2024-01-02"'],
    [['20240102'], ['--date-format', 'yyyyMMdd'], '"2024-01-02"'],
  ])('%j with %j', async (cells, flags, values) => {
    expect(await column(cells, ...flags)).toEqual({ values, stderr: '', status: 0 })
  })

  test.each([
    [['7', '12,5'], `:3: .*"12,5".*decimal comma. Give --decimal-mark ','`],
    [['1,234'], `--decimal-mark ',' or --decimal-mark '.'`],
    [['01/02/2024'], `:2: .*day or the month.*--date-format 'd/M/yyyy' or --date-format 'M/d/yyyy'`],
    [['13.02.24'], `no century.*--date-format 'dd.MM.yy'`],
    [['1', 'n/a'], `:3: .*--null 'n/a'`],
    [['2024-01-02', '2024-01-03', '2024-02-30'], ':4: .*DATE, but holds "2024-02-30"'],
    [['2024-01-02', '2024-01-03', '4/1/2024'], ':4: .*holds dates, but here "4/1/2024".*--date-format'],
  ])('%j is never guessed', async (cells, message) => {
    expect(await column(cells)).toMatchObject(fails(message))
  })

  test('a point before three digits is in doubt among semicolons, but only in a column that is read', async () => {
    const text = 'a;b\nx;1.234\n'
    expect(await run(['filter', 'b > 2'], text)).toMatchObject(fails('--decimal-mark'))
    expect(await run(['filter', "a = 'x'", '--select', '*'], text)).toEqual({
      stdout: '{"a":"x","b":"1.234"}\n',
      stderr: expect.stringMatching(':2: this stays text.*--decimal-mark'),
      status: 0,
    })
    expect(await run(['filter', "a = 'x'"], text)).toEqual(succeeds(text))
  })

  test.each([
    [['1', '2', 'C3'], '1 2 "C3"', ':4: .*also text such as "C3"'],
    [['$5', '$12'], '"$5" "$12"', ':2: .*is read as text'],
  ])('%j gets a warning', async (cells, values, warning) => {
    expect(await column(cells)).toEqual({ values, stderr: expect.stringMatching(warning), status: 0 })
  })

  test('past the sample, a fraction is still a number, and a code is not taken for one', async () => {
    const input = `x,y\n${'1,a\n'.repeat(SAMPLE_LINES + 1)}1.5,b\n02134,c\n`
    const message = `:${SAMPLE_LINES + 4}: .*"02134".*--schema 'x STRING'`
    expect(await run(['filter', 'x > 1'], input)).toMatchObject({ stdout: 'x,y\n1.5,b\n', ...fails(message) })
  })
})

test('many selected rows keep their order, their limit and the line of a fault', async () => {
  const ids = Array.from({ length: 3000 }, (_, i) => i)
  const [text, printed] = [lines('id,x', ...ids.map((id) => `${id},a`), '1,2,3'), ids.map((id) => `{"id":${id}}`)]
  const args = ['filter', 'id >= 0', '--select', 'id']
  expect(await run([...args, '--limit', '1500'], text)).toEqual(succeeds(lines(...printed.slice(0, 1500))))
  expect(await run(args, text)).toMatchObject({ stdout: lines(...printed), ...fails(':3002: This row has 3 cells') })
})
