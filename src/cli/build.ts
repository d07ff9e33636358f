import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { compiling } from '../api/compiling.ts'
import { toModule } from '../build.ts'
import { setupOf } from '../compiler/options/setup.ts'
import { InputError } from '../features/files/errors.ts'
import type { BuildCommand } from './command.ts'
import { warningsAbout } from './warnings.ts'

export function build({ sql, options, out }: BuildCommand): void {
  const { code, types } = toModule(sql, options)
  for (const warning of warningsAbout(sql, options.params, setupOf(options, compiling()))) console.error(warning)
  if (out === undefined) process.stdout.write(code)
  else {
    write(out, code)
    write(out.replace(/\.(m?)js$/, '.d.$1ts'), types)
  }
}

function write(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  } catch (error) {
    throw new InputError(file, undefined, `It cannot be written (${(error as NodeJS.ErrnoException).code}).`)
  }
}
