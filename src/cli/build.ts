import { compiling } from '../api/compiling.ts'
import { toModule } from '../build.ts'
import { setupOf } from '../compiler/options/setup.ts'
import { replaceFiles } from '../features/files/node/replace-file.ts'
import type { BuildCommand } from './command.ts'
import { warningsAbout } from './warnings.ts'

export function build({ sql, options, out }: BuildCommand): void {
  const { code, types } = toModule(sql, options)
  for (const warning of warningsAbout(sql, options.params, setupOf(options, compiling()))) console.error(warning)
  if (out === undefined) process.stdout.write(code)
  else
    replaceFiles([
      [out, code],
      [out.replace(/\.(m?)js$/, '.d.$1ts'), types],
    ])
}
