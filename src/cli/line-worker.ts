// The entry of a worker thread. It says that it is ready, and then answers each range with its reports.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads'
import { compile } from '../api/compiling.ts'
import { generateJsonScanner } from '../features/json-lines/generate-scanner.ts'
import { LineFilter } from '../features/json-lines/line-filter.ts'
import { type Range, rangeFilter } from './line-ranges.ts'
import { unpacked } from './line-task.ts'

const port = parentPort as MessagePort
const { descriptor, sql, options, lineOptions } = unpacked(workerData)
const filterRange = rangeFilter(descriptor, new LineFilter(compile(sql, options), lineOptions, generateJsonScanner))

port.on('message', (range: Range) => port.postMessage(filterRange(range)))
port.postMessage([])
