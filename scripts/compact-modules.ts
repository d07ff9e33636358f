// Makes what bundlers make of the package smaller.
import { posix } from 'node:path'
import { parse } from 'acorn'
import type { ClassBody, FunctionDeclaration, Program } from 'estree'
import MagicString from 'magic-string'
import type { OutputBundle, OutputChunk, OutputOptions, Plugin } from 'rolldown'
import { nodesIn, type Placed } from './syntax.ts'

/** Folders, and a few files, in an order found by trial. The rest come after them. A name that is gone does no harm. */
const ORDER = `
  runtime/datetime runtime/values/conversions/numbers.js runtime/intervals/row-values.js runtime/collations
  runtime/numbers language/sql/print-value.js language/parameters/tuples.js runtime/cast runtime/records
  features/pruning/stats.js runtime/intervals runtime/values runtime/sets runtime/evaluation runtime/relations
  runtime/strings/many runtime/batch runtime/regex runtime/formats runtime/json runtime/csv language
  compiler/analyze/left-out.js language/stored/read.js language/sql language/builder runtime/live language/stored
  compiler/analyze/datetime-literals.js language/tree functions/operators functions/numbers functions/dates
  functions/times functions/intervals functions/random functions/formats functions/json functions/csv
  runtime/collections runtime/strings runtime/urls functions/collections features/explain functions/strings
  functions/variants functions/logic runtime/values/conversions runtime/random compiler/analyze/query
  language/parameters compiler/analyze interp compiler/options compiler/tables functions functions/urls link
  features/why compiler/optimize features/pruning features/subqueries features/batches vendor/astring/dist
  codegen/templates runtime/bytes runtime/hashes codegen/simd types codegen/batch codegen compiler api
  functions/digests vendor/@noble/hashes/esm`.split(/\s+/)

function rankOf(file: string): number {
  const rank = ORDER.indexOf(ORDER.includes(file) ? file : posix.dirname(file))
  return rank < 0 ? ORDER.length : rank
}

const chunksOf = (files: OutputBundle): OutputChunk[] => Object.values(files).filter((file) => file.type === 'chunk')

/** The modules that one imports, directly or not. */
function reachedFrom({ imports }: OutputChunk, files: OutputBundle): string[] {
  const reached = new Set(imports)
  for (const name of reached) {
    const file = files[name]
    // A browser's bundle must not get what only the replaced file imports.
    const isReplaced = name.replace(/js$/, 'browser.js') in files
    if (file?.type === 'chunk' && !isReplaced) for (const next of file.imports) reached.add(next)
  }
  return [...reached].filter((name) => name in files)
}

/**
 * Bundlers place modules in the order of their imports, and gzip does best where like code lies together. So an entry
 * names all its modules, folder by folder. That keeps none of them in a bundle.
 */
const orderedImports: Plugin = {
  name: 'ordered-imports',
  generateBundle(_, files) {
    for (const entry of chunksOf(files).filter(({ fileName }) => !fileName.includes('/'))) {
      const names = reachedFrom(entry, files).sort()
      const imports = names.sort((a, b) => rankOf(a) - rankOf(b)).map((name) => `export {} from './${name}';\n`)
      entry.code = imports.join('') + entry.code
    }
  },
}

/** Two savings that minifiers may not make, since they cannot know how a function or class is used. */
const shortDeclarations: Plugin = {
  name: 'short-declarations',
  generateBundle(_, files) {
    const shortened = new Map<OutputChunk, string>()
    for (const chunk of chunksOf(files).filter(({ fileName }) => !fileName.startsWith('vendor/'))) {
      const code = new MagicString(chunk.code)
      const program = programOf(chunk)
      for (const node of nodesIn(program)) {
        if (node.type === 'ClassBody') removeAssignedFields(node, code)
        if (node.type === 'BlockStatement') hoistAsArrows(node.body as Placed[], node.start + 1, code)
      }
      const cycle = cycleOf(chunk, files)
      if (!cycle.some((member) => usesAtLoad(member, cycle))) hoistAsArrows(program.body as Placed[], 0, code)
      shortened.set(chunk, code.toString())
    }
    for (const [chunk, code] of shortened) chunk.code = code
  },
}

const programOf = ({ code }: OutputChunk): Program =>
  parse(code, { ecmaVersion: 'latest', sourceType: 'module' }) as Program

/** The modules that import this one and are imported by it. */
function cycleOf(chunk: OutputChunk, files: OutputBundle): OutputChunk[] {
  const reached = reachedFrom(chunk, files)
  if (!reached.includes(chunk.fileName)) return []
  const chunks = reached.map((name) => files[name] as OutputChunk)
  return chunks.filter((other) => reachedFrom(other, files).includes(chunk.fileName))
}

/** Whether loading a module may need a function of the cycle, whose own module may not have run by then. */
function usesAtLoad(chunk: OutputChunk, cycle: readonly OutputChunk[]): boolean {
  const { body } = programOf(chunk)
  const imported = new Set(
    body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local.name) : [])),
  )
  const ofCycle = new Set(cycle.flatMap(({ exports }) => exports))
  const isUse = (node: unknown): boolean => {
    if (typeof node !== 'object' || node === null) return false
    const { type, name, callee } = node as { type?: string; name?: string; callee?: { name?: string } }
    if (/^(Import|Export|Function|Arrow|PropertyDefinition)/.test(type ?? '')) return false
    const callsOwn = callee?.name !== undefined && !imported.has(callee.name) && !(callee.name in globalThis)
    return callsOwn || (imported.has(name as string) && ofCycle.has(name as string)) || Object.values(node).some(isUse)
  }
  return body.some(isUse)
}

/** A field that the constructor assigns needs no declaration, unless it is private. */
function removeAssignedFields({ body }: ClassBody, code: MagicString): void {
  const members = body as Placed<ClassBody['body'][number]>[]
  const init = members.find((member) => member.type === 'MethodDefinition' && member.kind === 'constructor')
  const text = init ? code.original.slice(init.start, init.end) : ''
  for (const member of members) {
    if (member.type !== 'PropertyDefinition' || member.value || member.key.type !== 'Identifier') continue
    if (text.includes(`this.${member.key.name} = `)) code.remove(member.start, member.end)
  }
}

/** Turns the functions of a module or block into constants, which come before its other statements. */
function hoistAsArrows(statements: readonly Placed[], begin: number, code: MagicString): void {
  let firstOther: number | undefined
  for (const [i, node] of statements.entries()) {
    // A statement's comment goes with it.
    const start = statements[i - 1]?.end ?? begin
    if (node.type === 'FunctionDeclaration' && mayBeArrow(node)) {
      const [id, body] = [node.id, node.body] as Placed[]
      code.update(node.start, id.end, `const ${node.id.name} = ${node.async ? 'async ' : ''}`)
      code.appendLeft(body.start, '=> ').appendLeft(node.end, ';')
      if (firstOther !== undefined) code.move(start, node.end, firstOther)
    } else if (node.type !== 'ImportDeclaration') firstOther ??= start
  }
}

function mayBeArrow(node: FunctionDeclaration): boolean {
  return !node.generator && !nodesIn(node).some(({ type }) => type === 'ThisExpression')
}

export const compactModules: OutputOptions = {
  plugins: [shortDeclarations, orderedImports],
  // This folds statements into expressions, and a variable into its only use. Functions keep their names.
  minify: {
    compress: { target: 'es2022', keepNames: { class: true, function: true }, joinVars: false },
    mangle: false,
    codegen: { removeWhitespace: false },
  },
}
