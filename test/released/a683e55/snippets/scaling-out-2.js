import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads'
import { col, compile } from 'scheelite'

if (isMainThread) {
  const options = { schema: 'delay INT' }
  const sql = compile(col('delay').between(15, 60), options).toSql()
  const batch = { delay: Int32Array.of(5, 20, 90, 45) }
  const worker = new Worker(new URL(import.meta.url), { workerData: { sql, options, batch } })
  worker.on('message', (rows) => console.log(rows)) // Uint32Array(2) [ 1, 3 ]
} else {
  const { sql, options, batch } = workerData
  const rows = compile(sql, options).select(batch)
  parentPort.postMessage(rows, [rows.buffer])
}
