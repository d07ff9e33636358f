// Makes what bundlers make of the package smaller.
import MagicString from 'magic-string'
import type { Plugin } from 'rolldown'
import { minifySync } from 'rolldown/utils'
import { LAYERS } from './layers.ts'

/** Folds statements into expressions, and a variable into its only use, which esbuild does not. Functions keep their names. */
const foldedStatements: Plugin = {
  name: 'folded-statements',
  renderChunk(code, { fileName }) {
    const minified = minifySync(fileName, code, {
      module: true,
      compress: { target: 'es2022', keepNames: { class: true, function: true } },
      mangle: false,
      codegen: { removeWhitespace: false },
      sourcemap: true,
    })
    return { code: minified.code, map: minified.map }
  },
}

/**
 * Bundlers place modules in the order of their imports, and gzip does best where like code lies together. So an entry
 * names all its modules, folder by folder. That keeps none of them in a bundle.
 */
const orderedImports: Plugin = {
  name: 'ordered-imports',
  renderChunk(code, { fileName, imports }, _, { chunks }) {
    if (fileName.includes('/')) return
    const reached = new Set(imports)
    for (const file of reached) for (const next of chunks[file]?.imports ?? []) reached.add(next)
    const rankOf = (file: string): number => LAYERS.findIndex((row) => row.includes(file.split('/')[0]))
    const files = [...reached].filter((file) => file in chunks).sort()
    const lines = files.sort((a, b) => rankOf(a) - rankOf(b)).map((file) => `export {} from './${file}'\n`)
    const edited = new MagicString(code).prepend(lines.join(''))
    return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
  },
}

export const compactModules: Plugin[] = [foldedStatements, orderedImports]
