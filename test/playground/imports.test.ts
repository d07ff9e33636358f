import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { expect, test } from 'vitest'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const ENTRIES = Object.keys(exports).map((path) => path.replace('.', 'scheelite'))

test('the playground imports the public entries, and nothing else of the library', () => {
  const files = readdirSync('playground', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'))
  const imports = files.flatMap((name) => {
    const file = join('playground', name)
    const found = readFileSync(file, 'utf8').matchAll(/\b(?:from|import)\s*\(?['"]([^'"]+)['"]/g)
    return Array.from(found, ([, path]) => (path[0] === '.' ? relative('.', join(dirname(file), path)) : path))
  })
  const ofLibrary = new Set(imports.filter((path) => /^(src|dist|scheelite)\b/.test(path)))
  expect([...ofLibrary].filter((path) => !ENTRIES.includes(path))).toEqual([])
  expect(ofLibrary).toContain('scheelite/files')
})
