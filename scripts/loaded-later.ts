import type { Identifier } from 'estree'
import MagicString from 'magic-string'
import type { Plugin } from 'rolldown'
import type { Placed } from './syntax.ts'

/** Behind each of these lies much code that many programs never run. */
const LOADED_LATER = [
  ['batchFilter', 'simdMachine', 'filterChunks', 'kernelScanner', 'mightMatch', 'liveOutcomes', 'parquetStats'],
  ['checkOf', 'whyOf', 'explainPlan', 'preparedOf', 'ruleSetOf', 'runQuery', 'correlatedRows'],
  ['readStored', 'writeStored', 'formatTree', 'printSql', 'sqlOf', 'ddlFrom'],
  ['dashRemedy', 'functionRemedy', 'keywordRemedy', 'literalRemedy', 'syntaxRemedy', 'typeRemedy'],
  ['translate', 'hexDigest', 'authenticationCode'],
].flat()

/** Marks an `import()` that common-js.ts turns into a plain `require`. */
export const AT_ONCE = '$atOnce'

/** Has Node load these functions when they are first called. Most of the time to import goes to scanning text. */
export const loadedLater: Plugin = {
  name: 'loaded-later',
  transform: {
    filter: {
      id: /src[\\/](api|codegen|compiler|functions|language|runtime|features.(live-sets|subqueries))[\\/].*\.ts$/,
      code: new RegExp(LOADED_LATER.join('|')),
    },
    handler(code) {
      const edited = new MagicString(code)
      for (const node of this.parse(code, { lang: 'ts' }).body) {
        if ((node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') || !node.source) continue
        const values = [...node.specifiers].filter((each) => !isType(node) && !isType(each))
        const names = values.map(({ local }) => (local as Placed<Identifier>).name)
        if (names.length === 0 || !names.every((name) => LOADED_LATER.includes(name))) continue
        const load = `${AT_ONCE}(import(${node.source.raw}))`
        const declare = node.type === 'ImportDeclaration' ? 'const' : 'export const'
        const stubs = names.map(
          (name) => `let $${name}; ${declare} ${name} = (...args) => ($${name} ??= ${load}.${name})(...args);`,
        )
        edited.overwrite(node.start, node.end, stubs.join(''))
      }
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) }
    },
  },
}

function isType(node: object): boolean {
  return Reflect.get(node, 'importKind') === 'type' || Reflect.get(node, 'exportKind') === 'type'
}
