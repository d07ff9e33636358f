import { readdirSync, readFileSync } from 'node:fs'
import MagicString from 'magic-string'
import type { Plugin } from 'rolldown'
import { nodesIn, type Placed } from './syntax.ts'

/** Every word in the source. The code that makes the runtime's table prints nothing. */
const WORDS = new Set(
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !/modules.table\b/.test(file))
    .flatMap((file) => readFileSync(`src/${file}`, 'utf8').match(/\w+/g) ?? []),
)

/** The tests and methods for options that are never given: comments, streams and source maps. */
const UNUSED_OPTION = /^(writeComments\b|setup\.(output|sourceMap) != null$)/
const UNUSED_METHOD = /^(write(ToStream|AndMap)\w*|map)\(/

/**
 * Drops what astring has for unused options, and its method for each type of node that the source never names, such as
 * `ClassBody`, and so cannot build.
 */
export const trimmedPrinter: Plugin = {
  name: 'trimmed-printer',
  transform: {
    filter: { id: /astring\.mjs$/ },
    handler(code) {
      const edited = new MagicString(code)
      for (const node of nodesIn(this.parse(code))) {
        if (node.type === 'MethodDefinition' && UNUSED_METHOD.test(code.slice(node.start, node.end))) {
          edited.remove(node.start, node.end)
        }
        if (node.type === 'IfStatement') {
          const { start, end } = node.test as Placed
          if (UNUSED_OPTION.test(code.slice(start, end))) edited.update(start, end, 'false')
        }
        if (node.type !== 'Property' || node.value.type !== 'FunctionExpression' || node.key.type !== 'Identifier')
          continue
        const { name } = node.key
        const isNeeded = WORDS.has(name) || code.includes(`this.${name}(`)
        if (/^[A-Z]/.test(name) && !isNeeded) edited.remove(node.start, code.indexOf(',', node.end) + 1)
      }
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
    },
  },
}
