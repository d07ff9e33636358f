import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { readDataset } from '../../examples/datasets.ts'

test('the demo prints what plain loops find, with the code and the speed', () => {
  const output = execFileSync(process.execPath, ['--import', 'tsx', 'examples/demo.ts'], { encoding: 'utf8' })
  const flights = readDataset('flights-20k.json')
  const count = (keeps) => flights.filter(keeps).length
  const lines = [
    `\n${count(({ origin, delay }) => /SFO|LAX|SEA/.test(origin) && delay > 60)} of 20000 flights match`,
    'function test(row)',
    `may see ${count(({ origin, destination }) => origin === 'DTW' || /HNL|OGG/.test(destination))} flights`,
    `closed too, ${count(({ destination }) => !/ORD|ATL/.test(destination))} may`,
    'With a NULL in the list, 0 may',
    `raise ${count(({ delay }) => delay > 120)} alerts`,
    'with the values DTW and {"HNL","OGG"}',
    'Reads 1 of 3 files',
    flights
      .filter(({ date, distance, delay }) => date.startsWith('2001/02') && distance > 2000 && delay > 120)
      .map((flight) => JSON.stringify({ ...flight, month: 2 }))
      .join('\n'),
  ]
  for (const line of lines) expect(output).toContain(line)
  expect(output).toMatch(/[\d.]+ ns a row/)
})
