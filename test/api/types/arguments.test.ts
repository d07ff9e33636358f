import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { compile, interpret } from '../../../src/index.ts'

const [, scalars] = readFileSync('src/compiler/options/argument-types.ts', 'utf8').match(/interface Scalars \{(.*?)\}/s)
const promised = Array.from(scalars.matchAll(/(\w+): (\w+)/g), ([, word, type]) => [word, type])
const samples = { Date: '2024-01-02', Time: '09:30', Interval: 'P1D', Uint8Array: new Uint8Array(1) }

test.each(promised.filter(([, type]) => type !== 'null' && type !== 'unknown'))('%s arrives as %s', (word, type) => {
  const sql = word.includes('CHAR') ? `${word}(1)` : word
  const call = (value) => (typeof value === 'object' ? value.constructor.name : typeof value)
  const options = { schema: { x: sql }, functions: { kind: { args: [sql], returns: 'STRING', call } } }
  const kinds = [compile, interpret].map((make) => make('kind(x)', options).evaluate({ x: samples[type] ?? '1' }))
  expect(kinds).toEqual([type, type])
})
