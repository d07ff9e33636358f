import { resolve } from 'node:path'
import type { Plugin } from 'rolldown'
import { makeTable } from '../src/features/modules/table/make.ts'

const { pieces, exported } = await makeTable()

/** Puts the finished table of the runtime in place of the code that makes it, so that no user needs a bundler. */
export const runtimeTable: Plugin = {
  name: 'runtime-table',
  load: {
    filter: { id: /modules[\\/]table[\\/]load\.ts$/ },
    handler() {
      const imports = exported.map(
        ({ file, name }, i) => `import { ${name} as export${i} } from ${JSON.stringify(resolve('src', file))}\n`,
      )
      const exports = exported.map(({ local }, i) => `['${local}', export${i}]`)
      // V8 parses JSON faster than the same literal.
      const table = `{ ...JSON.parse(${JSON.stringify(JSON.stringify(pieces))}), exports: [${exports}] }`
      return { code: `${imports.join('')}export const TABLE = ${table}`, map: { mappings: '' }, moduleType: 'js' }
    },
  },
}
