import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { bundle } from '../../scripts/bundle.ts'
import { expectAllHold } from '../acceptance/bundled.ts'
import { builtSample, SAMPLE_ANSWERS, useOfSample } from '../platforms/built-sample.ts'
import { scratchPackage } from '../platforms/scratch.ts'

const { default: workerd, compatibilityDate } = createRequire(import.meta.url)('workerd')

// The worker has no socket, and `network` with nothing allowed gives it no way out either.
const configFor = (...files: string[]) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (
        modules = [${files.map((file) => `(name = "${file}", esModule = embed "${file}")`)}],
        compatibilityDate = "${compatibilityDate}",
      )),
      (name = "internet", network = (allow = [])),
    ],
  );`

const answers = (engine: string, rowsAreGenerated: boolean) => ({
  engine,
  test: [true, rowsAreGenerated],
  evaluate: [false, rowsAreGenerated],
  filter: [[{ n: 20 }], rowsAreGenerated],
  filterOfIterable: [[{ n: 20 }], rowsAreGenerated],
  count: [1, rowsAreGenerated],
  select: [[1, 2], false],
  countOfBatch: [2, false],
})

test('in workerd, a filter compiled at start-up runs generated code in a handler, and nothing fails', () => {
  const { write, run } = scratchPackage()
  write('worker.js', bundle('test/workerd/worker.js').code)
  write('config.capnp', configFor('worker.js'))
  const logged = run(workerd, 'test', 'config.capnp')
  const { cases, ...evaluators } = JSON.parse(logged.slice(logged.indexOf('{'), logged.lastIndexOf('}') + 1))
  expect(evaluators).toEqual({
    untouched: answers('codegen', true),
    explained: answers('codegen', true),
    late: answers('interpreter', false),
  })
  expectAllHold(JSON.stringify(cases), 'interpreter')
})

test('in workerd, a built module runs in a handler', () => {
  const { write, run } = scratchPackage()
  write('built.js', builtSample())
  write('worker.js', `import * as built from './built.js'; export default { test() { ${useOfSample('built')} } }`)
  write('config.capnp', configFor('worker.js', 'built.js'))
  const logged = run(workerd, 'test', 'config.capnp')
  expect(JSON.parse(logged.slice(logged.indexOf('{'), logged.lastIndexOf('}') + 1))).toEqual(SAMPLE_ANSWERS)
})
