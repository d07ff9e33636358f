import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { dataset } from '../../../src/files.ts'
import { ExpressionError } from '../../../src/index.ts'
import { diceFrom } from '../../fuzz/batches.ts'

const FILES = [
  ['encodings/snappy-full-dictionary.parquet', "name <> 'né1'"],
  ['encodings/zstd-v2.parquet', 'id > 10 AND flag'],
  ['encodings/lz4.arrow', 'id > 10'],
  ['unusual/layouts.arrows', 'true'],
  ['spark/variant-shredded-object.parquet', 'v:a IS NOT NULL'],
  ['spark/indexed-v2.parquet', "id < 60 AND k IN (496, -600, 0) AND tag <> 't1'"],
]

test.each(FILES)('%s with some bytes changed gives rows or an error, and never a crash', async (name, condition) => {
  const dice = diceFrom(1)
  let refused = 0
  for (let turn = 0; turn < 300; turn++) {
    const bytes = readFileSync(`test/fixtures/${name}`)
    for (let left = dice.between(1, 4); left > 0; left--)
      bytes[dice.between(8, bytes.length - 1)] = dice.pick([0, 0x7f, 0xff, turn])
    try {
      for await (const _ of (await dataset(new Blob([bytes]))).filter(condition));
    } catch (error) {
      expect(error).toBeInstanceOf(ExpressionError)
      refused++
    }
  }
  expect(refused).toBeGreaterThan(10)
})
