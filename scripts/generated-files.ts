import loadWabt from 'wabt'
import { KERNELS } from '../src/codegen/simd/kernels/module.ts'
import { CSV_KERNEL } from '../src/features/files/csv/kernels/module.ts'
import { DECODERS } from '../src/features/files/decoders/kernels/module.ts'
import { JSON_KERNEL } from '../src/features/json-lines/kernels/module.ts'
import { functionFiles } from './function-files.ts'

async function assembled(folder: string, source: string, encoding: 'hex' | 'base64'): Promise<[string, string]> {
  const module = (await loadWabt()).parseWat('kernels.wat', source, { simd: true })
  module.validate()
  const text = Buffer.from(module.toBinary({}).buffer).toString(encoding)
  const comment = `// Assembled from ${folder}/kernels by \`npm run generate\`.`
  return [`${folder}/binary.ts`, `${comment}\nexport const BINARY: string =\n  '${text}'\n`]
}

/** The text of each file that is generated, by path. */
export async function generatedFiles(): Promise<Map<string, string>> {
  return new Map([
    ...functionFiles(),
    // Base64 is shorter, but hides the repeats from gzip and Brotli, and so costs a page a kilobyte more.
    await assembled('src/codegen/simd', KERNELS, 'hex'),
    await assembled('src/features/json-lines', JSON_KERNEL, 'hex'),
    await assembled('src/features/files/csv', CSV_KERNEL, 'hex'),
    await assembled('src/features/files/decoders', DECODERS, 'base64'),
  ])
}
