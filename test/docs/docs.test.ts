import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { bundle } from '../../scripts/bundle.ts'
import { linesPrintedBy, linesPromisedBy } from '../support/snippets.ts'

const pages = ['README.md', ...readdirSync('docs').flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : []))]
const textOf = (page: string) => readFileSync(page, 'utf8')
const folder = mkdtempSync(join(tmpdir(), 'scheelite-docs-'))
afterAll(() => rmSync(folder, { recursive: true }))

const entries = readdirSync('src').flatMap((file) => /^(\w+)\.ts$/.exec(file)?.[1] ?? [])
const alias = Object.fromEntries(entries.map((name) => [`scheelite/${name}`.replace('/index', ''), `./src/${name}.ts`]))

const examples = pages.flatMap((page) =>
  Array.from(textOf(page).matchAll(/^```js\n(.*?)^```/gms), ([, code], i) => [page, i + 1, code] as const),
)

test.each(examples)('%s: example %d prints what its comments say', (_page, _number, contents) => {
  const file = join(folder, 'example.mjs')
  writeFileSync(
    file,
    bundle('', { entryPoints: [], stdin: { contents, resolveDir: '.' }, alias, platform: 'node' }).code,
  )
  expect(linesPrintedBy(file)).toEqual(linesPromisedBy(contents))
})

test.each(pages)('%s links only to files that exist', (page) => {
  const targets = Array.from(textOf(page).matchAll(/\]\((?!https?:)([\w./-]+)[#)]/g), ([, path]) =>
    join(dirname(page), path),
  )
  expect(targets.filter((path) => !existsSync(path))).toEqual([])
})

const anchorsOf = (page: string) =>
  Array.from(textOf(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

test.each(pages)('%s links only to headings that exist', (page) => {
  const links = Array.from(textOf(page).matchAll(/\]\(([\w./-]*\.md)?#([^)]+)\)/g))
  const isBroken = ([, path, anchor]) => !anchorsOf(path ? join(dirname(page), path) : page).includes(anchor)
  expect(links.filter(isBroken).map(([link]) => link)).toEqual([])
})
