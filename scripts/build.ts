// npm run build. docs/development.md says why each form exists.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { basename, dirname, resolve } from 'node:path'
import { type BuildOptions, build, type OutputChunk, type Plugin } from 'rolldown'
import { commonJs } from './common-js.ts'
import { compactFile } from './compact-file.ts'
import { compactModules } from './compact-modules.ts'
import { loadedLater } from './loaded-later.ts'
import { parsedTemplates } from './parsed-templates.ts'
import { privateNames } from './private-names.ts'
import { runtimeTable } from './runtime-table.ts'
import { trimmedPrinter } from './trimmed-printer.ts'

const stemOf = (file: string): string => basename(file, '.ts')

const SOURCES = readdirSync('src', { recursive: true, encoding: 'utf8' }).map((file) => `src/${file}`)
/** Each file in `src` itself is an entry. */
const ENTRIES = readdirSync('src')
  .filter((file) => file.endsWith('.ts'))
  .map(stemOf)
/** These share one file in Node. The other entries add their own to it. */
const MAIN_ENTRIES = ['index', 'interpreter', 'core'].map((name) => resolve(`src/${name}.ts`))
/** The scripts of threads. Each lies beside the file that starts it, with the same extension. */
const WORKERS = SOURCES.filter((file) => /\bworker\.ts$/.test(file))
/** What `browser` in package.json puts in place of files that need Node. */
const FOR_BROWSERS = SOURCES.filter((file) => file.endsWith('.browser.ts'))
/** Modules of which the benchmarks use more than the library does. */
const BENCHMARKED = ['api/compiling', 'runtime/sets/thresholds']

const isPeer = (id: string): boolean => /^@(codemirror|lezer)\//.test(id)
/** Dependencies are copied in. Their packages are many times as large as what is used of them. */
const shared = {
  plugins: [parsedTemplates, runtimeTable, trimmedPrinter],
  external: (id) => isBuiltin(id) || isPeer(id),
  transform: { target: 'es2022' },
  checks: { bundlerTimings: false },
} satisfies BuildOptions

/** For bundlers and browsers: a module for each source file, so that what is not used is left out. */
function buildModules(): Promise<unknown> {
  return build({
    ...shared,
    plugins: [shared.plugins, privateNames],
    input: [
      ...[...ENTRIES, ...BENCHMARKED].map((name) => `src/${name}.ts`),
      ...FOR_BROWSERS,
      ...WORKERS.filter((file) => !/^src.cli\b/.test(file)),
    ],
    treeshake: { moduleSideEffects: false },
    // It would leave imports of nothing behind, about which bundlers warn.
    optimization: { inlineConst: false },
    output: {
      ...compactModules,
      dir: 'dist',
      preserveModules: true,
      preserveModulesRoot: 'src',
      // npm packs no folder named node_modules.
      entryFileNames: ({ name }) => `${name.replace(/.*node_modules\//, 'vendor/')}.js`,
    },
  })
}

/** What `import` loads in Node. An entry with peers keeps its code, to get the same copy of them as its importer. */
const importedEntries: Plugin = {
  name: 'imported-entries',
  renderChunk(code, { isEntry, name, exports, imports }) {
    if (!isEntry || !ENTRIES.includes(name)) return
    const source = imports.some(isPeer) ? code : `export { ${exports.join(', ')} } from './${name}.cjs'\n`
    this.emitFile({ type: 'asset', fileName: `${name}.js`, source })
  },
}

/**
 * For Node: the same CommonJS files behind both formats and the command, so that a process has one copy of each class.
 */
async function buildForNode(): Promise<void> {
  const inputs = [...ENTRIES.map((name) => `src/${name}.ts`), 'src/cli/main.ts', ...WORKERS]
  const { output } = await build({
    ...shared,
    input: Object.fromEntries(inputs.map((file) => [stemOf(file), file])),
    plugins: [loadedLater, shared.plugins],
    // For `node`, Rolldown would add imports of Node's own to the main file, which other hosts load too.
    platform: 'neutral',
    resolve: { mainFields: ['module', 'main'] },
    preserveEntrySignatures: 'strict',
    output: {
      sourcemap: true,
      sourcemapExcludeSources: true,
      dir: 'dist/node',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name].cjs',
      codeSplitting: { groups: [{ name: 'scheelite', test: (id) => MAIN_ENTRIES.includes(id) }] },
      comments: false,
      plugins: [importedEntries, commonJs, compactFile],
      minify: false,
    },
  })
  writeFileSync('dist/LICENSES.txt', licencesOf(output.filter((file) => file.type === 'chunk')))
  mkdirSync('dist/cli', { recursive: true })
  // As CommonJS, the command starts without Node's loader for ES modules.
  writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n')
  writeFileSync('dist/cli/main.js', "#!/usr/bin/env node\nrequire('../node/main.cjs')\n", { mode: 0o755 })
}

function licencesOf(chunks: readonly OutputChunk[]): string {
  const folders = chunks.flatMap(({ moduleIds }) =>
    moduleIds.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
  )
  const licenceIn = (folder: string): string => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
    const file = readdirSync(folder).find((each) => /^licen[sc]e/i.test(each))
    return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : license}\n`
  }
  return [...new Set(folders)].map(licenceIn).sort().join('\n')
}

/** The declarations count as CommonJS, which both formats can import. So there is one copy of each type too. */
function buildDeclarations(): void {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
  removeUnreached([...ENTRIES, ...BENCHMARKED].map((name) => resolve(`dist/declarations/${name}.d.ts`)))
  writeFileSync('dist/declarations/package.json', '{ "type": "commonjs" }\n')
  for (const entry of ENTRIES) writeFileSync(`dist/${entry}.d.ts`, `export * from './declarations/${entry}.js'\n`)
}

/** TypeScript declares every file that an entry imports, though few of them hold a public type. */
function removeUnreached(roots: readonly string[]): void {
  const reached = new Map(roots.map((file) => [file, readFileSync(file, 'utf8')]))
  for (const [file, text] of reached) {
    for (const [, stem] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)\.[jt]s['"]/g)) {
      const imported = resolve(dirname(file), `${stem}.d.ts`)
      reached.set(imported, readFileSync(imported, 'utf8'))
    }
  }
  rmSync('dist/declarations', { recursive: true })
  for (const [file, text] of reached) {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  }
}

rmSync('dist', { recursive: true, force: true })
buildDeclarations()
await Promise.all([buildModules(), buildForNode()])
