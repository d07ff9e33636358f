// The built entries in a host that has only the language, as React Native nearly does.
import { readdirSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { createContext, runInContext } from 'node:vm'
import { expect, test } from 'vitest'
import { bundle } from '../../scripts/bundle.ts'

const OPTIONAL =
  `TextDecoder TextEncoder Intl WebAssembly SharedArrayBuffer Atomics WeakRef FinalizationRegistry URL Blob
  DecompressionStream ReadableStream atob crypto performance structuredClone console process Buffer`.split(/\s+/)

/** CodeMirror itself needs a browser. */
const ENTRIES = readdirSync('src')
  .filter((file) => file.endsWith('.ts') && file !== 'codemirror.ts')
  .map((file) => (file === 'index.ts' ? 'scheelite' : `scheelite/${basename(file, '.ts')}`))

/** `touched` lists the globals that were asked for, although the host lacks them. */
function bareHost() {
  const touched: string[] = []
  const context = createContext({ note: (name: string) => void touched.push(name) })
  const lack = `(name) => Object.defineProperty(globalThis, name, { get: () => note(name) })`
  runInContext(`${JSON.stringify(OPTIONAL)}.forEach(${lack})`, context)
  return { touched, run: (code: string) => runInContext(code, context) }
}

test.each(ENTRIES)('importing %s through a bundler touches no global that a host may lack', (entry) => {
  const stdin = { contents: `export * from '${entry}'`, resolveDir: '.' }
  // Metro shakes no tree.
  const whole = { treeShaking: false, ignoreAnnotations: true, logLevel: 'error' } as const
  const { code } = bundle('', { entryPoints: [], stdin, format: 'iife', globalName: 'loaded', ...whole })
  const { touched, run } = bareHost()
  expect(run(`${code}; Object.keys(loaded).length`)).toBeGreaterThan(0)
  expect(touched).toEqual([])
})

test('the CommonJS files load there too, and filter', () => {
  const { touched, run } = bareHost()
  const load = (file: string) => {
    const module = { exports: {} }
    run(`(module, require) => { ${readFileSync(`dist/node/${basename(file)}`, 'utf8')}\n}`)(module, load)
    return module.exports
  }
  const { compile } = load('index.cjs')
  expect(
    compile("lower(s) LIKE 'a%' AND n IN (1, 2)").count([
      { s: 'Ab', n: 2 },
      { s: 'b', n: 1 },
    ]),
  ).toBe(1)
  expect(touched).toEqual([])
})
