// Makes what bundlers make of the package smaller.
import type { OutputOptions, Plugin } from 'rolldown'
import { LAYERS } from './layers.ts'

const rankOf = (file: string): number => LAYERS.findIndex((row) => row.includes(file.split('/')[0]))

/**
 * Bundlers place modules in the order of their imports, and gzip does best where like code lies together. So an entry
 * names all its modules, folder by folder. That keeps none of them in a bundle.
 */
const orderedImports: Plugin = {
  name: 'ordered-imports',
  generateBundle(_, files) {
    for (const entry of Object.values(files)) {
      if (entry.type !== 'chunk' || entry.fileName.includes('/')) continue
      const reached = new Set(entry.imports)
      for (const name of reached) {
        const file = files[name]
        // A browser's bundle must not get what only the replaced file imports.
        const isReplaced = name.replace(/js$/, 'browser.js') in files
        if (file?.type === 'chunk' && !isReplaced) for (const next of file.imports) reached.add(next)
      }
      const names = [...reached].filter((name) => name in files).sort()
      const imports = names.sort((a, b) => rankOf(a) - rankOf(b)).map((name) => `export {} from './${name}';\n`)
      entry.code = imports.join('') + entry.code
    }
  },
}

export const compactModules: OutputOptions = {
  plugins: [orderedImports],
  // This folds statements into expressions, and a variable into its only use. Functions keep their names.
  minify: {
    compress: { target: 'es2022', keepNames: { class: true, function: true }, joinVars: false },
    mangle: false,
    codegen: { removeWhitespace: false },
  },
}
