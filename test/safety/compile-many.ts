// Logs the live heap, in bytes, after each of two given numbers of distinct compiles.
import { compile } from '../../src/index.ts'

const KINDS = [
  (i: number) => `x IN (${i}, y) AND c${i} IS NULL`,
  (i: number) => `s LIKE 'a${i}%' OR s RLIKE 'b${i}+'`,
  (i: number) => `date_format(DATE '2024-01-15' + x, "yyyy'${i}'") = s`,
  (i: number) => `CAST(x AS DECIMAL(${20 + (i % 18)}, ${i % 9})) > ${i}.5`,
]

const [warmUp, count] = process.argv.slice(2).map(Number)
for (let i = 1; i <= count; i++) {
  const timeZone = `+${String(i % 17).padStart(2, '0')}:${String(i % 59).padStart(2, '0')}:${String(i % 53).padStart(2, '0')}`
  compile(KINDS[i % KINDS.length](i), { timeZone }).test({ x: 1, y: 2, s: 'b' })
  if (i !== warmUp && i !== count) continue
  // V8 keeps the code of `new Function` for a few collections.
  for (let round = 0; round < 8; round++) globalThis.gc?.()
  console.log(process.memoryUsage().heapUsed)
}
