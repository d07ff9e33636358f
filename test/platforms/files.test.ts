// `scheelite/files` as a page gets it: bundled from the built package, and given Blobs.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { bundle } from '../../scripts/bundle.ts'
import { launchChromium } from './chromium.ts'

const FILES: Record<string, [content: string | Buffer, filter: string, matches: number]> = {
  'a.csv': ['id;price\n1;2.5\n2;0.5\n', 'price > 1', 1],
  'a.jsonl.gz': [gzipSync('{"id":1}\n{"id":2}\n'), 'id > 0', 2],
  'types.parquet': [readFileSync('test/fixtures/datasets/types.parquet'), 'v:a.z::double > 1 OR d9 = 0', 2],
}

const PAGE = `
import { dataset } from 'scheelite/files'
globalThis.read = async (name, filter) => {
  const { count, filter: rowsOf } = await dataset(await (await fetch(name)).blob())
  let rows = 0
  for await (const row of rowsOf(filter)) rows += Object.keys(row).length > 0
  return [await count(filter), rows]
}`

test.each(["script-src 'self' 'unsafe-eval'", "script-src 'self' 'wasm-unsafe-eval'"])(
  'Chromium reads Blobs under %s',
  async (policy) => {
    const script = bundle('', { entryPoints: [], stdin: { contents: PAGE, resolveDir: '.' } }).code
    const server = createServer(({ url = '' }, response) => {
      const type = url === '/page.js' ? 'text/javascript' : 'text/html'
      response.writeHead(200, { 'Content-Type': type, 'Content-Security-Policy': policy })
      response.end(
        url === '/page.js' ? script : (FILES[url.slice(1)]?.[0] ?? '<script type="module" src="/page.js"></script>'),
      )
    })
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
    const browser = await launchChromium()
    try {
      const page = await browser.newPage()
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
      for (const [name, [, filter, matches]] of Object.entries(FILES)) {
        const found = await page.evaluate((args) => Reflect.get(globalThis, 'read')(...args), [name, filter])
        expect(found, name).toEqual([matches, matches])
      }
    } finally {
      await browser.close()
      server.close()
    }
  },
)
