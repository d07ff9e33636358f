import type { Identifier } from 'estree'
import MagicString from 'magic-string'
import type { Plugin } from 'rolldown'
import type { Placed } from './syntax.ts'

/** Behind each of these lies much code that many programs never run. */
const LOADED_LATER = [
  'batchFilter',
  'checkOf',
  'filterChunks',
  'kernelScanner',
  'liveOutcomes',
  'mightMatch',
  'ruleSetOf',
  'simdMachine',
]

/** Marks an `import()` that common-js.ts turns into a plain `require`. */
export const AT_ONCE = '$atOnce'

/** Has Node load these functions when they are first called. Most of the time to import goes to scanning text. */
export const loadedLater: Plugin = {
  name: 'loaded-later',
  transform: {
    filter: {
      id: /src[\\/](api|codegen|features.live-sets)[\\/][\w-]+\.ts$/,
      code: new RegExp(LOADED_LATER.join('|')),
    },
    handler(code) {
      const edited = new MagicString(code)
      for (const node of this.parse(code, { lang: 'ts' }).body) {
        if (node.type !== 'ImportDeclaration' || node.importKind === 'type') continue
        const values = node.specifiers.filter((each) => !('importKind' in each) || each.importKind !== 'type')
        const names = values.map(({ local }) => (local as Placed<Identifier>).name)
        if (!names.every((name) => LOADED_LATER.includes(name))) continue
        const load = `${AT_ONCE}(import(${node.source.raw}))`
        const stubs = names.map(
          (name) => `let $${name}; const ${name} = (...args) => ($${name} ??= ${load}.${name})(...args);`,
        )
        edited.overwrite(node.start, node.end, stubs.join(''))
      }
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
    },
  },
}
