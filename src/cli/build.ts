// `scheelite build`. Only this command loads this folder, and with it esbuild.

import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { generate } from 'astring'
import { compiling } from '../api/compiling.ts'
import { literal } from '../codegen/nodes.ts'
import { setupOf } from '../compiler/options/setup.ts'
import { InputError } from '../features/files/errors.ts'
import { shaken } from '../features/modules/bundle.ts'
import { declarationsOf } from '../features/modules/declarations.ts'
import { type ModuleOptions, unbundledModule } from '../features/modules/module.ts'
import { abbreviate } from '../types/errors.ts'
import type { BuildCommand } from './command.ts'
import { warningsAbout } from './warnings.ts'

const LONGEST_QUOTED_SQL = 2000

const MADE_BY = '// Made by `scheelite build`'
const GUIDE = '// Its code is at the end. The rest is the part of the runtime that it needs (Scheelite, MIT License).\n'

const EXPORT_BIND = 'export const bind = compiled()'
// Under their own names, these would make esbuild rename every `count` and `test` in the module.
const EXPORT_METHODS = `const { test: testRow, filter: filterRows, count: countRows, evaluate: evaluateRow } = compiled()
export { testRow as test, filterRows as filter, countRows as count, evaluateRow as evaluate }`

export interface BuiltModule {
  readonly code: string
  readonly declarations: string
}

export function build({ sql, options, out }: BuildCommand): void {
  const { code, declarations } = builtModule(sql, options)
  for (const warning of warningsAbout(sql, options.params, setupOf(options, compiling()))) console.error(warning)
  if (out === undefined) process.stdout.write(code)
  else {
    write(out, code)
    write(out.replace(/\.(m?)js$/, '.d.$1ts'), declarations)
  }
}

export function builtModule(sql: string, options: ModuleOptions): BuiltModule {
  const unbundled = unbundledModule(sql, options, compiling())
  const { imports, body, holders, parameters } = unbundled
  const exported = parameters.length > 0 ? EXPORT_BIND : EXPORT_METHODS
  // esbuild turns a module's `const` into `var`, whose value V8 cannot build into machine code. In a function it stays.
  const code = shaken(`${imports}function compiled() {\n${body}}\n${exported}`, holders)
  // The expression stands as a literal, since no text of a user's goes into source in any other way.
  const quoted = generate(literal(abbreviate(sql.trim(), LONGEST_QUOTED_SQL))).replaceAll('</', '<\\/')
  const heading = `${MADE_BY} from this Spark SQL expression:\nvoid ${quoted};\n`
  return { code: `${heading}${GUIDE}\n${code}`, declarations: `${MADE_BY}.\n\n${declarationsOf(unbundled)}` }
}

function write(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  } catch (error) {
    throw new InputError(file, undefined, `It cannot be written (${(error as NodeJS.ErrnoException).code}).`)
  }
}
