import loadWabt from 'wabt'
import { KERNELS } from '../src/codegen/simd/kernels/module.ts'
import { functionFiles } from './function-files.ts'

async function simdBinary(): Promise<string> {
  const module = (await loadWabt()).parseWat('kernels.wat', KERNELS, { simd: true })
  module.validate()
  const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64')
  return `// Assembled from src/codegen/simd/kernels by \`npm run generate\`.\nexport const BINARY: string =\n  '${base64}'\n`
}

/** The text of each file that is generated, by path. */
export async function generatedFiles(): Promise<Map<string, string>> {
  return new Map([...functionFiles(), ['src/codegen/simd/binary.ts', await simdBinary()]])
}
