import { tokenizer, tokTypes } from 'acorn'
import MagicString from 'magic-string'
import type { Plugin } from 'rolldown'
import { minifySync } from 'rolldown/utils'

const LINE_LENGTH = 100

/** Most of the time to import goes to scanning text. Classes keep their names, which `console.log` shows. */
const shortNames: Plugin = {
  name: 'short-names',
  renderChunk(code, { fileName }) {
    const minified = minifySync(fileName, code, {
      compress: false,
      mangle: { toplevel: true, keepNames: { class: true, function: false } },
      codegen: { removeWhitespace: true, asciiOnly: true },
      sourcemap: true,
    })
    return { code: minified.code, map: minified.map }
  },
}

/** Node prints the whole line that threw an uncaught error. */
const shortLines: Plugin = {
  name: 'short-lines',
  renderChunk(code) {
    const edited = new MagicString(code)
    let lineStart = 0
    for (const { type, end } of tokenizer(code, { ecmaVersion: 'latest' })) {
      if (end - lineStart < LINE_LENGTH || (type !== tokTypes.comma && type !== tokTypes.semi)) continue
      edited.appendLeft(end, '\n')
      lineStart = end
    }
    return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
  },
}

/** Minifies a file for Node. The minifier of the output runs last, too late for its lines to be broken. */
export const compactFile: Plugin[] = [shortNames, shortLines]
