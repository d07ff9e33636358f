import { transformSync } from 'esbuild'
import { toModule } from '../../src/build.ts'
import type { Options } from '../../src/index.ts'

/** What the module for an expression exports. */
export function builtModule(sql: string, options: Options = {}) {
  const { code } = transformSync(toModule(sql, options).code, { format: 'iife', globalName: 'loaded' })
  return new Function(`'use strict'; ${code}; return loaded`)()
}
