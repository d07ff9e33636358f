import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { bundle } from '../../scripts/bundle.ts'
import { casesOn, expectAllHold } from '../acceptance/bundled.ts'
import { builtSample, SAMPLE_ANSWERS, useOfSample } from './built-sample.ts'
import { launchChromium } from './chromium.ts'

let browser: Browser
beforeAll(async () => {
  browser = await launchChromium()
})
afterAll(() => browser?.close())

/** What the script logs first on a page with this policy, and whether the page reported a violation of it. */
async function runInPage(script: string, policy: string): Promise<{ logged: string; violated: boolean }> {
  const watcher = "addEventListener('securitypolicyviolation', () => { globalThis.violated = true });"
  const server = createServer(({ url }, response) => {
    const isScript = url === '/cases.js'
    response.writeHead(200, {
      'Content-Type': isScript ? 'text/javascript' : 'text/html',
      'Content-Security-Policy': policy,
      // Only an isolated page has SharedArrayBuffer.
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    })
    response.end(isScript ? watcher + script : '<script type="module" src="/cases.js"></script>')
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const page = await browser.newPage()
  try {
    const message = page.waitForEvent('console', { predicate: (each) => each.type() === 'log', timeout: 200_000 })
    const failure = new Promise<never>((_, reject) => page.on('pageerror', reject))
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`, { waitUntil: 'commit' })
    const logged = (await Promise.race([message, failure])).text()
    const violated = await page.evaluate(
      () => new Promise<boolean>((done) => setTimeout(() => done('violated' in globalThis), 200)),
    )
    return { logged, violated }
  } finally {
    await page.close()
    server.close()
  }
}

test.each([
  ['index', "script-src 'self' 'unsafe-eval'", 'codegen', false],
  ['index', "script-src 'self'", 'interpreter', true],
  ['interpreter', "script-src 'self'", 'interpreter', false],
] as const)('the cases hold on %s under %s', async (entry, policy, engine, isViolation) => {
  const { logged, violated } = await runInPage(casesOn(entry), policy)
  expectAllHold(logged, engine)
  expect(violated).toBe(isViolation)
})

test('a built module runs under a strict policy, and breaks none of it', async () => {
  // The script is the module, so it imports itself.
  const script = `${builtSample()}; import * as built from '/cases.js'; ${useOfSample('built')}`
  const { logged, violated } = await runInPage(
    script,
    "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'",
  )
  expect(JSON.parse(logged)).toEqual(SAMPLE_ANSWERS)
  expect(violated).toBe(false)
})

test('bytes in shared or resizable memory give what other bytes give', async () => {
  const { code } = bundle('test/platforms/unusual-memory.ts')
  const { logged } = await runInPage(code, "script-src 'self' 'unsafe-eval'")
  const { plain, ...others } = JSON.parse(logged)
  expect(plain['CAST(b AS STRING)']).toEqual(['Köln am Rhein, 50667', 'Köln am Rhein, 50667'])
  expect(plain['a column of text']).toEqual([1, 1])
  expect(others).toEqual({ shared: plain, growable: plain, resizable: plain })
})
