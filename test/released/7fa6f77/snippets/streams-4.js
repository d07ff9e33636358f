import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { compile } from 'scheelite'

const late = compile('delay > 15')
const flights = [{ delay: 40 }, { delay: 3 }]

await pipeline(Readable.from(flights), late.filterAsync, async (rows) => {
  for await (const row of rows) console.log(row) // { delay: 40 }
})

const onlyLate = new TransformStream({
  transform(row, controller) {
    if (late.test(row)) controller.enqueue(row)
  },
})
for await (const row of ReadableStream.from(flights).pipeThrough(onlyLate)) console.log(row) // { delay: 40 }
