// The component of docs/editors.md and the query builder's recipe, from the packed package, in a page of Vite and React.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { launchChromium } from './chromium.ts'
import { scratchPackage } from './scratch.ts'

const [, FILTER_BOX] = /```jsx\n(.*?)```/s.exec(readFileSync('docs/editors.md', 'utf8')) as RegExpExecArray
const RECIPE = readFileSync('examples/query-builder.ts', 'utf8').replace('../src/index.ts', 'scheelite')

const APP = `
import { StrictMode, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { QueryBuilder } from 'react-querybuilder'
import { compile, format, parse } from 'scheelite'
import { FilterBox } from './filter-box.jsx'
import { toExpression, toQuery } from './query-builder.ts'

const schema = 'origin STRING, delay INT, \`unit price\` DOUBLE, plane STRUCT<seats: INT>'
const fields = [{ name: 'name', label: 'name' }, { name: 'age', label: 'age', inputType: 'number' }]
const people = [{ name: "O'Brien", age: 40 }, { name: "C:\\\\new's", age: 20 }, { name: 'Lee', age: 50 }]
const initial = parse(\`name = "O'Brien" AND age IN (20, 40)\`)

function App() {
  const [text, setText] = useState('')
  const [stored, save] = useState(initial)
  const onQueryChange = (query) => {
    try {
      save(toExpression(query, fields))
    } catch {}
  }
  return (
    <>
      <FilterBox initial="delay > 60" schema={schema} onChange={setText} />
      <pre id="text">{text}</pre>
      <QueryBuilder fields={fields} listsAsArrays defaultQuery={toQuery(initial)} onQueryChange={onQueryChange} />
      <pre id="stored">{format(stored)}</pre>
      <pre id="kept">{compile(stored).filter(people).map(({ name }) => name).join()}</pre>
    </>
  )
}
createRoot(document.getElementById('root')).render(<StrictMode><App /></StrictMode>)`

const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 })

/** Starts Vite on a free port, for as long as the test lasts. */
function serve(folder: string, command: string): Promise<string> {
  const args = ['node_modules/vite/bin/vite.js', command, '--host', '127.0.0.1', '--port', '0']
  const vite = spawn(process.execPath, args, { cwd: folder, env: { PATH: process.env.PATH, NO_COLOR: '1' } })
  onTestFinished(() => void vite.kill())
  return new Promise((found, reject) => {
    vite.stdout.on('data', (line) => /http:\S+/.test(line) && found(/http:\S+/.exec(line)?.[0] as string))
    vite.on('exit', (code) => reject(new Error(`Vite ended with ${code}.`)))
  })
}

async function tryEditor(page: Page) {
  const texts = (selector: string) => page.locator(selector).allTextContents()
  async function write(sql: string) {
    await page.click('.cm-content')
    await page.keyboard.press('ControlOrMeta+a')
    await page.keyboard.insertText(sql)
  }
  async function type(start: string, typed: string, offer: string | undefined, key: string) {
    await write(start)
    await page.keyboard.type(typed)
    if (offer) await eventually(() => texts('[aria-selected] .cm-completionLabel')).toEqual([offer])
    // The list comes after a pause, and takes no key just after it has changed.
    await page.waitForTimeout(700)
    await page.keyboard.press(key)
    await page.keyboard.type('!')
    await eventually(() => page.textContent('#text')).toContain('!')
    return page.textContent('#text')
  }
  await eventually(() => texts('.cm-content')).toEqual(['delay > 60'])

  await write("orign = 'a\nb' AND delay = NULL -- why")
  await eventually(() => texts('.cm-lintRange-error')).toEqual(['orign'])
  expect((await texts('.cm-lintRange-warning')).join('')).toBe('delay = NULL')
  const colourOf = (token: string) =>
    page
      .locator('.cm-content')
      .getByText(token, { exact: true })
      .evaluate((span) => getComputedStyle(span).color)
  const [opened, closed, ...others] = await Promise.all(["'a", "b'", 'AND', '-- why', 'orign'].map(colourOf))
  expect(closed).toBe(opened)
  expect(new Set([opened, ...others]).size).toBe(4)
  await page.hover('.cm-lintRange-error')
  await eventually(() => texts('.cm-diagnosticText')).toEqual([expect.stringContaining('Did you mean `origin`?')])
  await write('delay + 1')
  await eventually(async () => (await texts('.cm-lintRange-error')).join('')).toBe('delay + 1')

  expect(await type('1 < ', 'unit p', 'unit price', 'Tab')).toBe('1 < `unit price`!')
  expect(await type('1 < plane', '.', 'seats', 'Enter')).toBe('1 < plane.seats!')
  expect(await type('1 < ', 'ifnul', 'ifnull', 'Enter')).toBe('1 < ifnull(!)')
  expect(await type('delay > 1 ', 'or', undefined, 'Enter')).toBe('delay > 1 or\n!')
  expect(await type('delay IS ', 'NULL', undefined, 'Enter')).toBe('delay IS NULL\n!')
  expect(await type("origin = '", 'ori', undefined, 'Enter')).toBe("origin = 'ori\n!")
}

async function tryBuilder(page: Page) {
  const shown = async () => [await page.textContent('#stored'), await page.textContent('#kept')]
  const [name, ages] = [0, 1].map((i) => page.locator('input.rule-value').nth(i))
  expect([await name.inputValue(), await ages.inputValue()]).toEqual(["O'Brien", '20,40'])
  expect(await shown()).toEqual(["name = 'O\\'Brien' AND age IN (20, 40)", "O'Brien"])
  await name.fill("C:\\new's")
  await eventually(shown).toEqual(["name = 'C:\\\\new\\'s' AND age IN (20, 40)", "C:\\new's"])
  await ages.fill('50, 60')
  await page.selectOption('.ruleGroup-combinators', 'or')
  await eventually(shown).toEqual(["name = 'C:\\\\new\\'s' OR age IN (50, 60)", "C:\\new's,Lee"])
}

test('the filter box and the query builder work in a page of Vite and React', { timeout: 600_000 }, async () => {
  const { folder, write, run } = scratchPackage()
  const archive = run('npm', 'pack', '--silent', resolve('.')).trim().split('\n').at(-1) as string
  run('npm', 'install', `./${archive}`, 'codemirror@6', 'vite@8', 'react@19', 'react-dom@19', 'react-querybuilder@8')
  write('filter-box.jsx', FILTER_BOX)
  write('query-builder.ts', RECIPE)
  write('app.jsx', APP)
  write(
    'index.html',
    '<link rel="icon" href="data:,"><div id="root"></div><script type="module" src="app.jsx"></script>',
  )
  run('npx', '--no', 'vite', 'build')

  const browser = await launchChromium()
  onTestFinished(() => browser.close())
  // The two bundle the package in different ways.
  for (const command of ['dev', 'preview']) {
    const page = await browser.newPage()
    const faults: string[] = []
    page.setDefaultTimeout(120_000)
    page.on('console', (message) => /error|warning/.test(message.type()) && faults.push(message.text()))
    page.on('pageerror', (error) => faults.push(error.message))
    await page.goto(await serve(folder, command))
    await tryEditor(page)
    await tryBuilder(page)
    expect(faults).toEqual([])
  }
})
