import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { datasetUrl, readDataset } from '../../examples/datasets.ts'
import {
  column,
  copy,
  counts,
  download,
  EDITOR,
  eventually,
  page,
  pick,
  press,
  set,
  settled,
  startPicking,
  text,
  texts,
  url,
  usePlayground,
  visit,
  why,
  write,
  written,
} from './playground-page.ts'
import { scratchPackage } from './scratch.ts'

usePlayground()

const flights = readDataset('flights-10k.json') as { origin: string; delay: number; distance: number }[]
const movies = readDataset('movies.json')
const late = flights.filter(({ origin, delay }) => ['SFO', 'LAX'].includes(origin) && delay > 60)
const PETS = 'pet,legs\ncat,4\nhen,2'

const node = (...args: string[]) =>
  execFileSync(process.execPath, ['--import', 'tsx', ...args], { encoding: 'utf8', stdio: 'pipe' })

/** The path of a file that lasts for the test. */
function saved(name: string, content: string) {
  const { folder, write } = scratchPackage()
  write(name, content)
  return join(folder, name)
}

describe('results', () => {
  test("starts with the README's filter on flights, and shows the matches and their number first", async () => {
    expect(await written()).toBe("origin IN ('SFO', 'LAX') AND delay > 60")
    expect(await text('#headline')).toBe(`${late.length} of 10,000 rows match`)
    expect(await column(2)).toEqual(late.map(({ delay }) => String(delay)))
    expect(await text('#where')).toMatch(/^WHERE .*"origin".*\$1.*\n-- \$1 = '\{"SFO","LAX"\}', \$2 = 60$/)
    await page.getByText(/\d.* rows a second/).waitFor()
    await press('Plan')
    expect(await text('#code')).toContain('InSet (chain)')

    const [, second] = flights.map(({ delay }) => delay).sort((a, b) => b - a)
    await write(`delay >= ${second}`)
    expect([await text('#headline'), await column(0)]).toEqual(['2 of 10,000 rows match', ['TRUE', 'TRUE']])
    await page.click('#counts .FALSE')
    await eventually(() => text('#extent')).toMatch(/^The first 100 of 9,998 rows/)
    await page.click('#more-rows')
    await eventually(() => column(0)).toEqual(Array(200).fill('FALSE'))

    await write("soundex(origin) = 'S100'")
    expect([await page.isVisible('#where'), await text('#where-hint')]).toEqual([
      false,
      expect.stringMatching(/soundex/),
    ])
  })

  test('the examples show NULLs, the trap, its cure, a split list and FIND_IN_SET', async () => {
    await press('Missing values')
    expect(await counts()).toMatch(/^751 TRUE \d+ FALSE [1-9]\d+ NULL$/)
    await press('The NOT IN trap')
    expect(await counts()).toMatch(/^0 TRUE/)
    expect(await text('#problems')).toMatch(/^warning .*IS NOT NULL/)
    await press('The cure')
    expect([await counts(), await text('#problems')]).toEqual([expect.stringMatching(/^[1-9]\d+ TRUE/), ''])
    await press('A split list')
    expect(await text('#code')).toContain('function scanIn2(')
    expect(await text('#code-hint')).toMatch(/The last [\d,]+ characters are not shown/)
    await press('FIND_IN_SET')
    expect(await counts()).toMatch(/^[1-9]\d+ TRUE/)
    await press('Four rules')
    expect([await counts(), await text('#problems')]).toEqual([expect.stringMatching(/^([1-9]\d* \D+){6}$/), ''])
  })

  test('says why a row has its result, by mouse and by keyboard', async () => {
    await press('Missing values')
    await page.getByText('I Married a Strange Person').click()
    expect(await why()).toContain("`Major Genre` is 'Comedy' | it matches 'Comedy' | TRUE | `IMDB Rating` >= 6.5")

    await write("Title = 'Slam' AND Director IS NULL")
    await page.click('#counts .FALSE')
    await eventually(why).toContain("Title is 'I Married a Strange Person' | not reached | Director IS NULL")

    await page.focus('#counts .NULL')
    for (const key of ['Tab', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
    await eventually(why).toMatch(/^FALSE .* Title is 'First Love, Last Rites'/)
    await page.keyboard.press('Enter')
    await eventually(() => texts('.why')).toEqual([])
  })

  test('a rule that is misspelt, fails on rows or hits a limit is named, and the others run', async () => {
    const count = (holds: (flight: (typeof flights)[number]) => boolean) => flights.filter(holds).length
    const sound = "-- Four rules\na: delay > 60\nb: origin = 'SFO'\n  AND delay < 0\nc: distance > 2000\nd: delay = 0\n"
    const fourCounts = [
      `${count(({ delay }) => delay > 60)} a`,
      `${count(({ origin, delay }) => origin === 'SFO' && delay < 0)} b`,
      `${count(({ distance }) => distance > 2000)} c`,
      `${count(({ delay }) => delay === 0)} d`,
    ].join(' ')
    await press('Rule set')
    await write(`${sound}typo: orign = 'SFO'`)
    expect(await counts()).toContain(fourCounts)
    expect(await text('#problems')).toMatch(/^error typo: There is no column `orign`/)
    expect(await text('#headline')).toMatch(/1 rule left out$/)

    await write(`share: 1 / delay > 1\n${sound}`)
    expect(await counts()).toContain(`0 share ${count(({ delay }) => delay === 0)} share failed ${fourCounts}`)
    expect(await text('#problems')).toMatch(/^error share: It fails on \d+ rows, first on row \d+\. .* zero/)

    await write(`${sound}greedy: length(repeat(origin, distance * 10000)) > 0\ntext: origin`)
    expect(await counts()).toContain(`${fourCounts} `)
    expect(await text('#problems')).toMatch(/text: .*BOOLEAN.*greedy: Stopped by a limit at row 1\./s)

    await write('a: TRUE\nb: orign IS NULL\na: FALSE\nnameless')
    await eventually(() => texts('.cm-lintRange-error')).toEqual(['orign', 'a: ', 'nameless'])
  })

  test('says when a filter hits a limit or is slow, and the next edit ends it', async () => {
    await write('length(repeat(origin, distance * 10000)) > 0')
    expect(await text('#headline')).toContain('hit a limit')
    expect(await text('#problems')).toContain('limits.valueSize')

    await pick('long.csv', `word\n${'a'.repeat(60)}!`)
    await page.fill(EDITOR, "word RLIKE '^(a+)+$'")
    await eventually(() => text('#headline')).toMatch(/^Still running/)
    await write("word LIKE 'a%'")
    expect(await counts()).toBe('1 TRUE 0 FALSE 0 NULL')
  })

  test('fits a phone', async () => {
    await page.setViewportSize({ width: 340, height: 640 })
    await pick(`${'a long name '.repeat(6)}.csv`, 'a;b\nx;1.200')
    await page.click('summary')
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(340)
    await press('Four rules')
    await page.click('.row button')
    const reasons = await page.locator('.why td > ul').boundingBox()
    expect((reasons?.x ?? Number.NaN) + (reasons?.width ?? 0)).toBeLessThan(340)
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(340)
  })
})

describe('the editor', () => {
  test('marks every problem at its place', async () => {
    await press('Mistakes')
    await eventually(() => texts('.cm-lintRange-error')).toEqual(['lowr(Title)', '`IMDB Ratng`', "'many'"])
    expect((await texts('.cm-lintRange-warning')).join('')).toBe('Director <> NULL')
    await page.getByRole('button', { name: 'Did you mean `IMDB Rating`?' }).click()
    expect(await page.evaluate('String(getSelection())')).toBe('`IMDB Ratng`')
    await page.keyboard.press('F8')
    expect(await page.evaluate('String(getSelection())')).toBe("'many'")

    await write('Title')
    expect(await text('#problems')).toContain('must be BOOLEAN')
    await write("Title RLIKE '^The'")
    const count = movies.filter(({ Title }) => /^The/.test(String(Title))).length
    expect([await counts(), await texts('.cm-lintRange')]).toEqual([expect.stringMatching(`^${count} TRUE`), []])
    await set('schema', 'Title STRNG')
    expect(await text('#notes')).toMatch(/In the schema: .*STRNG/)
  })

  test('completes in both tabs, but Enter after a whole word starts a line', async () => {
    async function type(start: string, typed: string, offer: string | undefined) {
      await write(start)
      await page.keyboard.type(typed)
      if (offer) await eventually(() => texts('[aria-selected] .cm-completionLabel')).toEqual([offer])
      // The list comes after a pause, and takes no key just after it has changed.
      await page.waitForTimeout(700)
      await page.keyboard.press('Enter')
      await page.keyboard.type('!')
      return written()
    }
    expect(await type('delay > 1 ', 'or', undefined)).toBe('delay > 1 or\n!')
    expect(await type('delay IS ', 'NULL', undefined)).toBe('delay IS NULL\n!')
    expect(await type('delay > 1 or ', 'ori', 'origin')).toBe('delay > 1 or origin!')
    expect(await type('1 < ', 'ifnul', 'ifnull')).toBe('1 < ifnull(!)')
    await press('Movies')
    await press('Rule set')
    expect(await type('a: TRUE\nb: ', 'IMDB Ra', 'IMDB Rating')).toBe('a: TRUE\nb: `IMDB Rating`!')
    expect(await type('a: TRUE\n', 'Dir', undefined)).toBe('a: TRUE\nDir\n!')
  })
})

describe('files', () => {
  test('dates are read as the command reads them, and those in doubt wait for a choice', async () => {
    await write("date >= '2024-02-01'")
    await pick('days.csv', 'id,date\n1,31/01/2024\n2,01/02/2024\n3,15/12/2023\n4,02/03/2024')
    expect([await column(1), await text('#problems')]).toEqual([['2', '4'], ''])

    await pick('doubt.csv', 'id,date\n1,03/01/2024\n2,01/02/2024')
    expect([await counts(), await text('#problems')]).toEqual(['', expect.stringContaining('the day or the month')])
    await press('Date format “d/M/yyyy”')
    expect([await column(1), await text('#notes')]).toEqual([['2'], ''])
  })

  test('a title, a decimal mark and a placeholder are each settled by a button', async () => {
    await write('price > 1.5')
    await pick('shop.csv', 'Report;March\nname;price\nlamp;1.200\ndesk;1\nrug;n/a\nbed;1\n')
    await press('Header line 2')
    expect([await counts(), await text('#problems')]).toEqual(['', expect.stringContaining('"1.200"')])
    await press('Decimal mark “,”')
    expect([await column(2), await counts()]).toEqual([['1200'], '1 TRUE 2 FALSE 0 NULL 1 ERROR'])
    await press('Text for NULL “n/a”')
    expect([await counts(), await text('#notes')]).toEqual(['1 TRUE 2 FALSE 1 NULL', ''])
    await set('decimalMark', '.')
    expect(await counts()).toBe('0 TRUE 3 FALSE 1 NULL')
  })

  test('opens Parquet, Arrow and gzip, and says what it does not hold', async () => {
    await write('delay > 600')
    await pick('flights.arrow', readFileSync(datasetUrl('flights-200k.arrow')))
    const count = readDataset('flights-200k.json').filter(({ delay }) => (delay as number) > 600).length
    expect(await text('#headline')).toBe(`${count} of 200,000 rows match`)

    await pick('flights.parquet', readFileSync(datasetUrl('flights-3m.parquet')))
    expect(await text('#headline')).toMatch(/^[1-9]\d* of the first 1,000,000 rows match$/)
    expect(await text('#notes')).toContain('the first 1,000,000 rows of 3,000,000')

    await write('TRUE')
    await pick('types.parquet', readFileSync('test/fixtures/datasets/types.parquet'))
    expect(JSON.parse((await download('jsonl')).split('\n')[0])).toMatchObject({
      f32: 0.1,
      day: '0001-01-01',
      ts: '1969-12-31T23:59:59.999999Z',
      ntz: '1969-12-31T23:59:59.999999',
      v: { a: { é: 1.25 } },
    })

    await write('delay > 600')
    await pick('late.jsonl.gz', gzipSync('{"delay":700}\n{"delay":\n{"delay":1}\n'))
    expect([await counts(), await text('#notes')]).toEqual(['1 TRUE 1 FALSE 0 NULL', expect.stringMatching(/gz:2: /)])

    await pick('picture.png', readFileSync('docs/playground.png'))
    expect([await text('#headline'), await texts('#rows td')]).toEqual(['Cannot read picture.png', []])
    expect(await text('#notes')).toContain('not JSON, CSV, Parquet or Arrow')
  })

  test('a wide file says how many columns are in sight, and has those of the filter first', async () => {
    const numbers = Array.from({ length: 120 }, (_, i) => i)
    await write('c99 = 99')
    await pick('wide.csv', `${numbers.map((i) => `c${i}`)}\n${numbers}`)
    expect((await texts('#rows th')).slice(0, 4)).toEqual(['Result', 'c0', 'c99', 'c1'])
    expect(await text('#extent')).toContain('in 40 of 120 columns')
    await page.click('#more-columns')
    await eventually(() => page.locator('#rows th').count()).toBe(121)
  })

  test('a file that is dropped on the editor is read, and stays text', async () => {
    const markup = '<img src=x onerror=alert(1)>'
    const sql = `\`${markup}\` = '${markup}'`
    await write(sql)
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([content], '<b>.csv'))
      return transfer
    }, `${markup},__proto__\n${markup},x\n,y\n1,2,<b>`)
    await page.dispatchEvent(EDITOR, 'drop', { dataTransfer })
    await settled()
    expect([await texts('#rows td'), await written()]).toEqual([['TRUE', markup, 'x'], sql])
    expect(await text('#notes')).toContain('<b>.csv:4')
    await page.click('.row')
    expect(await why()).toContain(`is '${markup}'`)
    await write(`\`<b>\` = 1 OR ${sql}`)
    expect(await text('#problems')).toContain('<b>')
    expect(await page.locator('img:not(.cm-widgetBuffer), b').count()).toBe(0)
  })

  test('an example leaves the file open, even one that is still being read', async () => {
    await pick('pets.csv', PETS)
    expect([await text('#headline'), await texts('#rows td')]).toEqual([
      'Write a filter for 2 rows',
      ['cat', '4', 'hen', '2'],
    ])
    await write('legs > 2')
    await press('Missing values')
    expect([await text('#data [aria-pressed=true]'), await text('#headline')]).toEqual([
      'Movies',
      '751 of 3,201 rows match',
    ])
    await press('pets.csv')
    expect([await written(), await column(1)]).toEqual(['legs > 2', ['cat']])

    await startPicking('herd.csv', `pet,legs\n${'cow,4\n'.repeat(900_000)}`)
    await press('Late flights')
    expect([await text('#data [aria-pressed=true]'), await column(0)]).toEqual(['Flights', late.map(() => 'TRUE')])
    await press('herd.csv')
    expect(await text('#headline')).toBe('900,000 of 900,000 rows match')
  })
})

describe('taking things away', () => {
  test('a download has all the matches, and its CSV is that of the command', async () => {
    await write('delay > 60')
    const lines = (await download('jsonl')).trim().split('\n')
    expect(lines.map((line) => JSON.parse(line))).toEqual(flights.filter(({ delay }) => delay > 60))

    const cells = ['=1+1', ' @SUM(A1)', '-5', '-', '+x', '\tx', '＝1', 'a,"b"', 'two\nlines', '#1', '', null]
    const rows = cells.map(
      (cell, i) => `{"=id":900719925474099${i % 10},"cell":${JSON.stringify(cell)},"n":${-i}.5,"list":[${i}]}`,
    )
    const content = [...rows, '{"=id":1,"cell":"x","n":1,"list":[]}'].join('\n')
    await write('n <> 1')
    await pick('cells.jsonl', content)
    const csv = await download('csv')
    expect(csv).toMatch(/^'=id,cell,n,list\n\d+,'=1\+1,/)
    expect(csv).toBe(node('src/cli/main.ts', 'filter', 'n <> 1', saved('cells.jsonl', content), '--to', 'csv'))
    await eventually(() => text('#saved')).toMatch(/^6 cells that a spreadsheet would run/)
  })

  test('the generated code and the program run when they are pasted', async () => {
    const run = (program: string) => {
      const entry = pathToFileURL(resolve('src/index.ts'))
      return node(saved('program.mjs', program.replace("from 'scheelite'", `from '${entry}'`)))
    }
    const module = await copy('copy-code')
    const { filter } = await import(`data:text/javascript,${encodeURIComponent(module)}`)
    expect(filter(flights)).toEqual(late)
    const selected = await page.evaluate<string>(
      "getSelection().selectAllChildren(document.getElementById('code')), String(getSelection())",
    )
    expect(node(saved('selected.mjs', `${selected}\nconsole.log($test({ origin: 'SFO', delay: 61 }))`))).toBe('true\n')

    await pick('odd.csv', 'the "name",day,id\nO\'Hare \\ </script>,31/01/2024,9007199254740993\nx,15/03/2024,1')
    await write("day < '2024-02-01'\nAND id IN (SELECT max(id) FROM data) -- `x`")
    await press('Program')
    expect(run(await copy('copy-code'))).toMatch(
      /^\[\s+\{[^}]*O'Hare[^}]*2024-01-31[^}]*9007199254740993n\s+\}\s+\]\n$/,
    )
    await press('Rule set')
    await write("it's big: id > 1\n__proto__: TRUE")
    expect(run(await copy('copy-code'))).toBe(`[ "it's big", '__proto__' ]\n`)
  })
})

describe('links', () => {
  test('a reload keeps both tabs, to the last key', async () => {
    await write('delay > 1')
    await press('Rule set')
    await write('a: delay > 2')
    await page.keyboard.type('34')
    await page.reload()
    await settled()
    expect(await written()).toBe('a: delay > 234')
    await press('Filter')
    expect(await written()).toBe('delay > 1')
  })

  test('a link holds the texts, the sample and the options, and a damaged one gives what is left', async () => {
    const rules = "é 😀: Title IN ('100% + a&b=#c', '日本語', 'שלום')\nb: TRUE"
    await press('Movies')
    await press('Rule set')
    await write(rules)
    await set('schema', 'Title STRING')
    await page.uncheck('#ansi')
    await visit(new URL(await copy('share')).hash)
    expect(await written()).toBe(rules)
    expect([await page.inputValue('#schema'), await page.isChecked('#ansi')]).toEqual(['Title STRING', false])
    expect(await counts()).toBe(`${movies.length} any rule 0 é 😀 ${movies.length} b 0 no rule`)

    await visit("#filter=origin+%3D+'%E6%97'+--%")
    expect(await written()).toBe("origin = '\ufffd' --%")
    await page.goto(`${url}#%%%&=&filt`)
    await eventually(counts).toMatch(`${late.length} TRUE`)
  })

  test("a link for a file asks for it, and then gives the sender's rows", async () => {
    const content = 'code;paid\n250.10;1.200\n250.1;1.300\n250.10;900'
    await write("code = '250.10' AND paid > 1000")
    await pick('codes.csv', content)
    await set('schema', 'code STRING')
    await press('Decimal mark “,”')
    const rows = await texts('#rows td')
    expect(rows).toEqual(['TRUE', '250.10', '1200'])

    await visit(new URL(await copy('share')).hash)
    expect([await text('#notes'), await texts('#rows td')]).toEqual([expect.stringContaining('for codes.csv'), []])
    await pick('codes (1).csv', content)
    expect([await texts('#rows td'), await text('#notes')]).toEqual([rows, ''])
    await pick('pets.csv', PETS)
    expect(await page.inputValue('#schema')).toBe('pet STRING, legs BIGINT')
  })
})
