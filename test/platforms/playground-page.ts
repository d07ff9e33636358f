// One browser on the playground for a file of tests, and what a user does there.
import { readFileSync } from 'node:fs'
import type { Browser, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest'
import { servePlayground } from '../../playground/server.ts'
import { launchChromium } from './chromium.ts'

export let page: Page
export let url: string

/** Each test starts on a new page, and fails if that logs an error or asks another server for anything. */
export function usePlayground(): void {
  let server: Awaited<ReturnType<typeof servePlayground>>
  let browser: Browser
  let faults: string[]
  beforeAll(async () => {
    server = await servePlayground(0)
    url = server.url
    browser = await launchChromium()
  })
  afterAll(() => Promise.all([browser?.close(), server?.stop()]))
  beforeEach(async () => {
    const permissions = ['clipboard-read', 'clipboard-write']
    page = await browser.newPage({ viewport: { width: 1280, height: 760 }, permissions })
    faults = []
    page.setDefaultTimeout(60_000)
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('request', (request) => request.url().replace('blob:', '').startsWith(url) || faults.push(request.url()))
    await page.goto(url)
    await settled()
  })
  afterEach(async () => {
    await page.close()
    expect(faults).toEqual([])
  })
}

export const EDITOR = '.cm-content:visible'
export const settled = () => page.waitForSelector('#results[aria-busy=false]')
export const text = (selector: string) => page.locator(selector).innerText()
export const texts = (selector: string) => page.locator(selector).allInnerTexts()
export const counts = async () => (await texts('#counts button')).join(' ').replaceAll(',', '')
export const column = (place: number) => texts(`#rows .row td:nth-child(${place + 1})`)
export const written = async () => (await page.locator(`${EDITOR} .cm-line`).allTextContents()).join('\n')
export const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 30_000 })
export const why = async () => (await text('.why')).trim().replace(/\s*\n\s*/g, ' | ')

export async function press(name: string) {
  await page.getByRole('button', { name, exact: true }).click()
  await settled()
}

export async function write(sql: string) {
  await page.click(EDITOR)
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(sql)
  await eventually(written).toBe(sql)
  await settled()
}

/** Fills in a field under "Schema and settings". */
export async function set(id: string, value: string) {
  if (!(await page.isVisible('#schema'))) await page.click('summary')
  await page.fill(`#${id}`, value)
  await settled()
}

export async function startPicking(name: string, content: string | Uint8Array) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#pick')])
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })
  await eventually(() => text('#data [aria-pressed=true]')).toBe(name)
}

export async function pick(name: string, content: string | Uint8Array) {
  await startPicking(name, content)
  await settled()
}

export async function copy(id: string) {
  await page.click(`#${id}`)
  await eventually(() => text(`#${id}`)).toBe('Copied')
  return page.evaluate<string>('navigator.clipboard.readText()')
}

export async function download(id: string) {
  const [saved] = await Promise.all([page.waitForEvent('download'), page.click(`#${id}`)])
  return readFileSync(await saved.path(), 'utf8')
}

export async function visit(hash: string) {
  await page.goto('about:blank')
  await page.goto(url + hash)
  await settled()
}
