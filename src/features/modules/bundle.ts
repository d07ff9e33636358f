// Has esbuild pull in what a module imports from the package's sources.

import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { type BuildOptions, buildSync, transformSync } from 'esbuild'

/** A package can find itself by its own name, from its sources and from its bundles alike. */
const ROOT = dirname(createRequire(import.meta.url).resolve('scheelite/package.json'))

export const SOURCES = join(ROOT, 'src')

/** esbuild prints some strings as templates, with real line breaks. `shaken` would take those lines for statements. */
const ONE_LINE_STRINGS: BuildOptions = { supported: { 'template-literal': false } }

/** `source` imports from paths in `src`. */
export function bundled(source: string, options: BuildOptions = {}): string {
  const { outputFiles } = buildSync({
    stdin: { contents: source, resolveDir: SOURCES, sourcefile: 'expression.js' },
    absWorkingDir: ROOT,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    tsconfigRaw: {},
    logLevel: 'silent',
    ...options,
    write: false,
  })
  return outputFiles[0].text
}

/** The same without what esbuild keeps only in case it has an effect. `holders` names the objects of entries. */
export function shaken(source: string, holders: readonly string[]): string {
  const code = bundled(source, ONE_LINE_STRINGS).replace(/^\/\/ .*node_modules\//gm, '// ')
  const statements = statementsOf(code).map((statement) => {
    const name = declaredBy(statement)
    return name && holders.includes(name) ? withUsedEntries(statement, name, code) : statement
  })
  const survivors = transformSync(statements.map(asPure).join(''), { format: 'esm', treeShaking: true }).code
  const used = new Set(statementsOf(survivors).map(declaredBy))
  const needed = statements.filter((statement) => used.has(declaredBy(statement)) || !declaredBy(statement))
  const isEmptyFile = (i: number): boolean => needed[i].startsWith('// ') && needed[i + 1]?.startsWith('// ')
  return needed
    .filter((_, i) => !isEmptyFile(i))
    .join('')
    .replace(/(?<!\n)\n(?=\/\/ )/g, '\n\n')
}

/** esbuild indents all but a module's own statements and its files' names. */
function statementsOf(code: string): string[] {
  return code.split(/(?<=;\n+|^\}\n+|^\/\/ .*\n+)(?=[\w/$])/m)
}

function declaredBy(statement: string): string | undefined {
  return /^(?:var|(?:async )?function\*?) ([\w$]+)(?: = |\()/.exec(statement)?.[1]
}

/** Nothing in the library has an effect when it is imported, but esbuild cannot know that of a call or a `new`. */
function asPure(statement: string): string {
  return statement.replace(/^var ([\w$]+) = (.*);\s*$/s, 'var $1 = /* @__PURE__ */ (() => ({ value: $2 }))();\n')
}

/** An object of entries without those that nothing names. */
function withUsedEntries(statement: string, name: string, code: string): string {
  const keys = Array.from(code.matchAll(new RegExp(`(?<!var )\\b${name}\\b(?:\\.(\\w+))?`, 'g')), ([, key]) => key)
  const [, head, body] = /^(var \w+ = \{\n)(.*\n)\};\s*$/s.exec(statement) ?? []
  if (body === undefined || keys.includes(undefined as never)) return statement
  const entries = body.replace(/^ {2}(\/\*\*| \*|\/\/).*\n/gm, '').split(/^(?= {2}[\w."])/m)
  const isUsed = (entry: string): boolean => keys.includes(/^ {2}(\w+)/.exec(entry)?.[1] ?? keys[0])
  return `${head}${entries.filter(isUsed).join('')}};\n`
}
