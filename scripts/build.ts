// npm run build. docs/development.md says why each form exists.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { type BuildOptions, build } from 'rolldown'
import { compactFile } from './compact-file.ts'
import { parsedTemplates } from './parsed-templates.ts'

const ENTRIES = ['index', 'interpreter', 'core']
/** Modules of which the benchmarks use more than the library does. */
const BENCHMARKED = ['api/compiling', 'runtime/sets/thresholds']
/** The packages that the file for Node holds a copy of. */
const INLINED = ['astring', '@noble/hashes']
const isPackage = (id: string): boolean => /^(@|node:|[\w-]+(\/|$))/.test(id) && !id.startsWith('src/')
const sourceMaps = { sourcemap: true, sourcemapExcludeSources: true } as const
const shared: BuildOptions = { plugins: [parsedTemplates], external: isPackage, transform: { target: 'es2022' } }

/** For bundlers and browsers: a module for each source file, so that what is not used is left out. */
function buildModules(): Promise<unknown> {
  return build({
    ...shared,
    input: [...ENTRIES, ...BENCHMARKED].map((name) => `src/${name}.ts`),
    treeshake: { moduleSideEffects: false },
    // It would leave imports of nothing behind, about which bundlers warn.
    optimization: { inlineConst: false },
    output: { ...sourceMaps, dir: 'dist', preserveModules: true, preserveModulesRoot: 'src' },
  })
}

/**
 * Jest's jsdom hides Node's text coders, and has a `Uint8Array` of its own, which their results must be. Bundlers do not
 * follow `module.require`.
 */
const TEXT_CODERS = `
let { TextEncoder, TextDecoder } = globalThis.TextEncoder && globalThis.TextDecoder ? globalThis : module.require('util')
if (!(new TextEncoder().encode('') instanceof Uint8Array)) {
  TextEncoder = class extends TextEncoder { encode(text) { return new Uint8Array(super.encode(text)) } }
}`

/** For Node: one CommonJS file behind every entry and both formats, so that a process has one copy of each class. */
async function buildForNode(): Promise<void> {
  await build({
    ...shared,
    input: 'src/all-entries.ts',
    // Finding and loading the files of packages takes long too.
    external: (id) => isPackage(id) && !INLINED.some((name) => id.startsWith(name)),
    output: {
      ...sourceMaps,
      file: 'dist/node/scheelite.cjs',
      format: 'cjs',
      strict: true,
      intro: TEXT_CODERS,
      comments: false,
      plugins: compactFile,
      minify: false,
    },
  })
  const licences = INLINED.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`)
  writeFileSync('dist/node/LICENSES.txt', licences.join('\n'))
  const library = createRequire(import.meta.url)('../dist/node/scheelite.cjs')
  for (const entry of ENTRIES) {
    const names = Object.keys(library[entry])
    const exported = names.map((name) => `exports.${name} = entry.${name}\n`).join('')
    const head = `'use strict'\nconst entry = require('./scheelite.cjs').${entry}\n`
    writeFileSync(`dist/node/${entry}.cjs`, head + exported)
    writeFileSync(`dist/node/${entry}.js`, `export { ${names.join(', ')} } from './${entry}.cjs'\n`)
  }
}

/** The declarations count as CommonJS, which both formats can import. So there is one copy of each type too. */
function buildDeclarations(): void {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
  writeFileSync('dist/declarations/package.json', '{ "type": "commonjs" }\n')
  for (const entry of ENTRIES) writeFileSync(`dist/${entry}.d.ts`, `export * from './declarations/${entry}.js'\n`)
}

/** The command is bundled apart. What it imports on demand is still loaded only then. */
function buildCommand(): Promise<unknown> {
  return build({
    ...shared,
    input: ['src/cli/main.ts', 'src/cli/line-worker.ts'],
    platform: 'node',
    output: { ...sourceMaps, dir: 'dist/cli' },
  })
}

rmSync('dist', { recursive: true, force: true })
buildDeclarations()
await Promise.all([buildModules(), buildForNode(), buildCommand()])
