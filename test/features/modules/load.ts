import { transformSync } from 'esbuild'
import { toModule } from '../../../src/build.ts'

/** The body of a function that gives a module's exports. */
export const scriptOf = (code: string) =>
  `${transformSync(code, { format: 'iife', globalName: 'loaded' }).code}; return loaded`
export const load = (code: string) => new Function(`'use strict'; ${scriptOf(code)}`)()
export const moduleFor = (sql: string, options = {}) => load(toModule(sql, options).code)
