import { expect, test } from 'vitest'
import { bundle } from '../../scripts/bundle.ts'

test('the interpreter entry holds no code generator', () => {
  const signs = (entry: string) => {
    const { code, inputs } = bundle(entry, { minify: true })
    const inCode = code.match(/\b(Function|eval|WebAssembly)\b/g) ?? []
    return new Set([...inCode, ...inputs.flatMap((path) => path.match(/acorn|astring|codegen/) ?? [])])
  }
  expect(signs('src/interpreter.ts')).toEqual(new Set())
  expect([...signs('src/index.ts')]).toEqual(expect.arrayContaining(['Function', 'acorn', 'astring', 'codegen']))
})

test('the library imports only these packages, and uses no global of Node', () => {
  const { inputs } = bundle('src/index.ts')
  const packages = inputs.flatMap((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? [])
  expect(new Set(packages)).toEqual(new Set(['@noble', 'acorn', 'astring']))
  const { code } = bundle('src/index.ts', { minify: true, packages: 'external' })
  // A message may call a value a Buffer.
  expect(code.replace(/"(a )?Buffer"/g, '').match(/\b(process\.|Buffer\b|require\()/g)).toBeNull()
})
