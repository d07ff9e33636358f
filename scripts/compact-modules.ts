// Makes what bundlers make of the package smaller.
import { parse } from 'acorn'
import type { ClassBody, FunctionDeclaration } from 'estree'
import MagicString from 'magic-string'
import type { OutputBundle, OutputChunk, OutputOptions, Plugin } from 'rolldown'
import { LAYERS } from './layers.ts'
import { nodesIn, type Placed } from './syntax.ts'

const rankOf = (file: string): number => LAYERS.findIndex((row) => row.includes(file.split('/')[0]))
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
    for (const chunk of chunksOf(files).filter(({ fileName }) => !fileName.startsWith('vendor/'))) {
      const code = new MagicString(chunk.code)
      const program = parse(chunk.code, { ecmaVersion: 'latest', sourceType: 'module' })
      for (const node of nodesIn(program)) if (node.type === 'ClassBody') removeAssignedFields(node, code)
      // In a cycle of imports, a function may be needed before its module has run.
      if (!reachedFrom(chunk, files).includes(chunk.fileName)) hoistAsArrows(program.body as Placed[], code)
      chunk.code = code.toString()
    }
  },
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

/** Turns a module's functions into constants, which come before its other statements. */
function hoistAsArrows(statements: readonly Placed[], code: MagicString): void {
  let firstOther: number | undefined
  for (const [i, node] of statements.entries()) {
    // A statement's comment goes with it.
    const start = statements[i - 1]?.end ?? 0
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
