/// <reference types="node" />
// Makes the table from the sources. No user runs this, so esbuild and acorn do not ship.

import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build, transform } from 'esbuild'
import { Names } from '../../../codegen/names.ts'
import { cut } from './cut.ts'
import type { Pieces } from './table.ts'

/** Generated code may refer to whatever these export. */
const FOLDERS = ['types', 'runtime', 'functions', 'features/modules/runtime']
/** What the analyzer asks of a parameter's value, and `bind` asks again. */
const QUESTIONS = [
  'compiler/analyze/binary-operands.ts',
  'compiler/analyze/cast-lists.ts',
  'compiler/analyze/untyped-vs-text.ts',
  'language/sql/special-datetimes.ts',
]

const SOURCES = new URL('../../../', import.meta.url)

interface Exported {
  /** From `src`. */
  readonly file: string
  readonly name: string
  readonly value: unknown
}

/** `local` is an export's name in the pieces, where all files share one scope. */
export async function makeTable(): Promise<{ pieces: Pieces; exported: (Exported & { local: string })[] }> {
  const exported = (await Promise.all([...FOLDERS.flatMap(filesIn), ...QUESTIONS].map(exportsOf))).flat()
  const entry = exported.map(({ file, name }, i) => `export { ${name} as export${i} } from './${file}'\n`).join('')
  // Templates spell out a few names, such as `count`. esbuild leaves a name free if it seems to be a global's.
  const spelt = exported
    .filter(({ name }) => new Names().fresh(name).name !== name)
    .map(({ name }) => `typeof ${name}\n`)
  const { pieces, locals } = cut(await inOneScope(entry + spelt.join('')))
  return { pieces, exported: exported.map((each, i) => ({ ...each, local: locals[`export${i}`] })) }
}

function filesIn(folder: string): string[] {
  return readdirSync(new URL(folder, SOURCES), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`)
    .sort()
}

async function exportsOf(file: string): Promise<Exported[]> {
  const module: object = await import(new URL(file, SOURCES).href)
  return Object.entries(module).map(([name, value]) => ({ file, name, value }))
}

/** A minified script in which no inner name hides an outer one. The outer names stay, for stack traces. */
async function inOneScope(entry: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: entry, resolveDir: fileURLToPath(SOURCES) },
    bundle: true,
    format: 'esm',
    target: 'es2022',
    tsconfigRaw: {},
    define: { 'Number.NaN': 'NaN' },
    legalComments: 'inline',
    write: false,
  })
  const [, code, exports] = /^(.*)^export (\{.*)/ms.exec(outputFiles[0].text) as string[]
  // A comment with `!` outlives minifying. Without its exports, the code counts as a script.
  const script = code.replace(/^\/\/ \S+\.[jt]s$/gm, '//! file')
  const minified = await transform(script, { minify: true, target: 'es2022', legalComments: 'inline' })
  return `${minified.code}export ${exports}`
}
