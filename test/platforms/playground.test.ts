import type { Browser, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest'
import { readDataset } from '../../examples/datasets.ts'
import { servePlayground } from '../../playground/server.ts'
import { launchChromium } from './chromium.ts'

const movies = readDataset('movies.json')
let server: Awaited<ReturnType<typeof servePlayground>>
let browser: Browser
let page: Page
let faults: string[]

beforeAll(async () => {
  server = await servePlayground(0)
  browser = await launchChromium()
})
afterAll(() => Promise.all([browser?.close(), server.stop()]))
beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1280, height: 760 } })
  faults = []
  page.setDefaultTimeout(30_000)
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
  page.on('pageerror', (error) => faults.push(error.message))
  page.on('request', (request) => request.url().startsWith(server.url) || faults.push(request.url()))
  await page.goto(server.url)
  await settled()
})
afterEach(async () => {
  await page.close()
  expect(faults).toEqual([])
})

const settled = () => page.waitForSelector('#results[aria-busy=false]')
const text = (selector: string) => page.locator(selector).innerText()
const texts = (selector: string) => page.locator(selector).allInnerTexts()
const counts = async () => (await texts('#counts button')).join(' ').replaceAll(',', '')
const written = async () => (await page.locator('.cm-line').allTextContents()).join('\n')
const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 })
const why = async () => (await text('.why')).trim().replace(/\s*\n\s*/g, ' | ')

async function press(name: string) {
  await page.getByRole('button', { name, exact: true }).click()
  await settled()
}

async function write(sql: string) {
  await page.click('.cm-content')
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(sql)
  await eventually(written).toBe(sql)
  await settled()
}

async function pick(name: string, content: string | Buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#pick')])
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })
  await page.getByText(new RegExp(`(in|Cannot read) ${name}`)).waitFor()
  await settled()
}

async function visit(hash: string) {
  await page.goto('about:blank')
  await page.goto(server.url + hash)
  await settled()
}

test('shows each row as TRUE, FALSE or NULL as one types, with the plan, the code and the speed', async () => {
  await write(' ')
  await page.keyboard.type("`MPAA Rating` IN ('G', 'PG')")
  const kept = movies.filter((movie) => ['G', 'PG'].includes(movie['MPAA Rating'] as string)).length
  const unrated = movies.filter((movie) => movie['MPAA Rating'] === null).length
  await eventually(counts).toBe(`${kept} TRUE ${movies.length - kept - unrated} FALSE ${unrated} NULL`)
  await page.getByText(/\d.* rows a second/).waitFor()
  expect(await text('#plan')).toContain('InSet (chain)')
  expect(await texts('#code .string')).toContain('"PG"')

  await page.click('#counts .NULL')
  await page.click('#more')
  await eventually(() => texts('#rows td:first-child')).toEqual(Array(200).fill('NULL'))
})

test('marks every problem at its place', async () => {
  await press('Mistakes')
  expect(await texts('.cm-lintRange-error')).toEqual(['lowr(Title)', '`IMDB Ratng`', "'many'"])
  expect((await texts('.cm-lintRange-warning')).join('')).toBe('Director <> NULL')
  await page.getByRole('button', { name: 'Did you mean `IMDB Rating`?' }).click()
  expect(await page.evaluate('String(getSelection())')).toBe('`IMDB Ratng`')
  await page.keyboard.press('F8')
  expect(await page.evaluate('String(getSelection())')).toBe("'many'")

  await write('Title')
  expect(await text('#problems')).toContain('must be BOOLEAN')
  await page.fill('#schema', 'Title STRNG')
  await eventually(() => text('#problems')).toMatch(/In the schema: .*STRNG/)
  expect(await texts('.cm-lintRange')).toEqual([])
})

test('the presets show the trap, its cure, a split list and FIND_IN_SET', async () => {
  await press('The NOT IN trap')
  expect(await counts()).toMatch(/^0 TRUE/)
  expect(await text('#problems')).toMatch(/^warning .*IS NOT NULL/)
  await press('The cure')
  expect([await counts(), await text('#problems')]).toEqual([expect.stringMatching(/^[1-9]\d+ TRUE/), ''])
  await press('A split list')
  expect(await text('#code')).toContain('function scanIn2(')
  await press('FIND_IN_SET')
  expect(await counts()).toMatch(/^[1-9]\d+ TRUE/)
})

test('completes functions, and columns with the backticks that they need', async () => {
  /** Types at the `|`, and takes the first offer. */
  async function complete(around: string, typed: string, offer: string, info?: RegExp) {
    await write(around.replace('|', ''))
    for (const _ of around.split('|')[1]) await page.keyboard.press('ArrowLeft')
    await page.keyboard.type(typed)
    await eventually(() => texts('[aria-selected] .cm-completionLabel')).toEqual([offer])
    if (info) await eventually(() => text('.cm-completionInfo')).toMatch(info)
    // The editor ignores the key just after the list has changed.
    await page.waitForTimeout(400)
    await page.keyboard.press('Tab')
    await page.keyboard.type('!')
    return written()
  }
  await pick('names.csv', 'plain,unit price,from,a`b,größe\n1,2,3,4,5')
  expect(await complete('1 < |', 'pla', 'plain')).toBe('1 < plain!')
  expect(await complete('1 < |', 'unit p', 'unit price')).toBe('1 < `unit price`!')
  expect(await complete('1 < |', 'grö', 'größe')).toBe('1 < `größe`!')
  expect(await complete('| < `from`', '`fr', 'from')).toBe('`from`! < `from`')
  expect(await complete('`|old` < 1', 'a', 'a`b')).toBe('`a``b`! < 1')
  expect(await complete('1 < |', 'ifnul', 'ifnull', /^ifnull\(expr, fallback\)\n.*if that is NULL/)).toBe(
    '1 < ifnull(!)',
  )
})

test('says why a row has its result, by mouse and by keyboard', async () => {
  await page.getByText('I Married a Strange Person').click()
  expect(await why()).toContain("`Major Genre` is 'Comedy' | it matches 'Comedy' | TRUE | `IMDB Rating` >= 6.5")

  await write("Title = 'Slam' AND Director IS NULL")
  expect(await why()).toContain("Title is 'I Married a Strange Person' | not reached | Director IS NULL")

  await page.focus('#counts .NULL')
  for (const key of ['Tab', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  await eventually(why).toMatch(/^TRUE .* Title is 'Slam' .* Director is NULL$/)
  await page.keyboard.press('Enter')
  await eventually(() => texts('.why')).toEqual([])
})

test('a rule set counts the rows of each rule, and has its problems in place', async () => {
  await press('Rule set')
  await write("-- Two rules\ngood: `IMDB Rating` > 8\nfor all: Title IS NOT NULL\n  AND `MPAA Rating` = 'G'")
  const good = movies.filter((movie) => (movie['IMDB Rating'] as number) > 8)
  const forAll = movies.filter((movie) => movie.Title !== null && movie['MPAA Rating'] === 'G')
  const others = movies.length - new Set([...good, ...forAll]).size
  expect(await counts()).toBe(`${good.length} good ${forAll.length} for all ${others} no rule`)
  await page.getByRole('button', { name: `${forAll.length} for all` }).click()
  await page.getByRole('button', { name: 'good, for all' }).first().click()
  expect(await why()).toMatch(/^TRUE \| good: .* TRUE \| for all: /)

  await write('a: TRUE\nb: Titel IS NULL\na: FALSE\nnameless')
  expect(await texts('.cm-lintRange-error')).toEqual(['Titel', 'a:', 'nameless'])
  await press('Filter')
  expect(await written()).toMatch(/^`Major Genre` IN/)
})

test('a file that is dropped on the editor is read, and stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>'
  const sql = `\`${markup}\` = '${markup}'`
  await write(sql)
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer()
    transfer.items.add(new File([content], '<b>.csv'))
    return transfer
  }, `${markup},${markup}\n${markup},x\n,y`)
  await page.dispatchEvent('.cm-content', 'drop', { dataTransfer })
  await page.getByText('2 in <b>.csv').waitFor()
  await settled()
  expect(await texts('#rows td')).toEqual(['TRUE', markup, 'x', 'NULL', 'NULL', 'y'])
  expect(await written()).toBe(sql)
  await page.click('.row')
  expect(await why()).toContain(`is '${markup}'`)
  await write(`\`<b>\` = 1 OR ${sql}`)
  expect(await text('#problems')).toContain('<b>')
  expect(await page.locator('img, b').count()).toBe(0)
})

test("reads a spreadsheet's CSV, and says what it changed", async () => {
  await write("Preis > 1000 AND Tag < DATE '2024-02-01'")
  const lines = [
    '\ufeffName;Preis;;name;Tag;PLZ',
    '"Tisch; rund";1.234,5;a;b;2024-01-15;01067',
    'Lampe;;;;2024-01-03;80331',
  ]
  await pick('shop.csv', lines.join('\r\n'))
  expect(await counts()).toBe('1 TRUE 0 FALSE 1 NULL')
  expect(await page.inputValue('#schema')).toBe(
    'Name STRING, Preis DOUBLE, _c2 STRING, name_2 STRING, Tag DATE, PLZ STRING',
  )
  expect(await text('#notes')).toContain('Blank or repeated headers became _c2, name_2.')
})

test("shows a new file's rows while the filter does not fit them", async () => {
  await pick('pets.csv', 'pet,legs\ncat,4')
  expect(await text('#problems')).toContain('There is no column `Major Genre`')
  expect([await counts(), await texts('#rows td'), await text('#code')]).toEqual(['', ['', 'cat', '4'], ''])
})

test('reads JSON Lines in UTF-16 with exact integers, and says where a file is broken', async () => {
  await write('id = 9007199254740993')
  const lines = '\ufeff{"id":9007199254740993}\r\n\r\n{"id":9007199254740992}\r\n{"id":"x"}'
  await pick('mine.json', Buffer.from(lines, 'utf16le'))
  expect(await counts()).toBe('1 TRUE 1 FALSE 0 NULL 1 ERROR')
  expect(await text('#problems')).toContain('Row 3: ')
  await pick('broken.json', '{"id":1}\n{"id":')
  expect(await text('#notes')).toContain('Cannot read broken.json: line 2')
  expect(await counts()).toBe('1 TRUE 1 FALSE 0 NULL 1 ERROR')
})

test('a link holds the text, the view and the options', async () => {
  const rules = "é 😀: Title IN ('100% + a&b=#c', '日本語', 'שלום')\nb: TRUE"
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  await press('Rule set')
  await write(rules)
  await page.fill('#schema', 'Title STRING')
  await page.uncheck('#ansi')
  await press('Copy link')
  await page.getByText('Copied').waitFor()
  await visit(new URL(await page.evaluate<string>('navigator.clipboard.readText()')).hash)
  expect(await written()).toBe(rules)
  expect([await page.inputValue('#schema'), await page.isChecked('#ansi')]).toEqual(['Title STRING', false])
  expect(await counts()).toBe(`0 é 😀 ${movies.length} b 0 no rule`)
})

test('a link that was made for a file asks for it', async () => {
  await write('legs > 2')
  await pick('pets.csv', 'pet,legs\ncat,4')
  await press('Copy link')
  await visit(new URL(page.url()).hash)
  expect(await text('#notes')).toContain('Open or drop that file')
  await pick('pets.csv', 'pet,legs\ncat,4')
  expect([await counts(), await text('#notes')]).toEqual(['1 TRUE 0 FALSE 0 NULL', ''])
  await press('The cure')
  await eventually(async () => page.url()).not.toContain('data=file')
})

test('a damaged link gives what is left of it, or the first example', async () => {
  await visit("#filter=Title+%3D+'%E6%97'+--%")
  expect(await written()).toBe("Title = '\ufffd' --%")
  await page.goto(`${server.url}#%%%&=&filt`)
  await eventually(counts).toMatch(/^751 TRUE/)
})

test('the next edit ends a filter that would never finish, and the file stays', async () => {
  await pick('long.csv', `word\n${'a'.repeat(60)}!`)
  await page.fill('.cm-content', "word RLIKE '^(a+)+$'")
  await page.waitForTimeout(1500)
  expect(await page.getAttribute('#results', 'aria-busy')).toBe('true')
  await write("word LIKE 'a%'")
  expect(await counts()).toBe('1 TRUE 0 FALSE 0 NULL')
})

test('fits a narrow screen', async () => {
  await page.setViewportSize({ width: 340, height: 640 })
  await press('Four rules')
  await page.click('.row button')
  const reasons = await page.locator('.why td > ul').boundingBox()
  expect((reasons?.x ?? Number.NaN) + (reasons?.width ?? 0)).toBeLessThan(340)
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(340)
})
