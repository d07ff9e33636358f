import loadWabt from 'wabt'
import { KERNELS } from '../src/codegen/simd/kernels/module.ts'
import { functionFiles } from './function-files.ts'

async function simdBinary(): Promise<string> {
  const module = (await loadWabt()).parseWat('kernels.wat', KERNELS, { simd: true })
  module.validate()
  // Base64 is shorter, but hides the repeats from gzip and Brotli, and so costs a page a kilobyte more.
  const hex = Buffer.from(module.toBinary({}).buffer).toString('hex')
  return `// Assembled from src/codegen/simd/kernels by \`npm run generate\`.\nexport const BINARY: string =\n  '${hex}'\n`
}

/** The text of each file that is generated, by path. */
export async function generatedFiles(): Promise<Map<string, string>> {
  return new Map([...functionFiles(), ['src/codegen/simd/binary.ts', await simdBinary()]])
}
