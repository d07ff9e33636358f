import { gzipSync } from 'node:zlib'
import { bundle } from './bundle.ts'

/** What a page imports, and the most gzipped kilobytes that it may cost. */
export const BUDGETS: readonly (readonly [name: string, entry: string, kilobytes: number])[] = [
  ['compile', 'scheelite', 221],
  ['interpret', 'scheelite/interpreter', 184],
  ['compile', 'scheelite/core', 156],
  ['interpret', 'scheelite/core', 119],
]

/** A page's script, bundled from the built package. */
export function pageWith(names: string, entry: string): ReturnType<typeof bundle> {
  const stdin = { contents: `export { ${names} } from '${entry}'`, resolveDir: '.' }
  return bundle('', { entryPoints: [], stdin, minify: true })
}

export function kilobytesOf(code: string): { minified: number; gzipped: number } {
  return { minified: Buffer.byteLength(code) / 1000, gzipped: gzipSync(code, { level: 9 }).length / 1000 }
}
