// What a worker thread does with the orders that it gets.

import type { Params } from '../../../language/parameters/arguments.ts'
import { readerOf } from '../formats.ts'
import type { TaskRunner } from '../reader.ts'
import { FileScanner } from '../scan/file-scanner.ts'
import { Query } from '../scan/query.ts'
import type { Request, Tools } from '../scan/request.ts'
import type { DataFile } from '../sources/list.ts'
import { type OpenFile, openFile } from '../sources/open.ts'
import type { Answer, Briefing, Order } from './messages.ts'
import { unpacked, unpackedFields } from './packing.ts'

/** Gives what takes each order. A worker reports no error: the main thread does the task again, and meets it itself. */
export function serve(tools: Tools, post: (answer: Answer) => void): (order: Order) => void {
  let scanner: FileScanner | undefined
  let paramsBySchema = new Map<string, Params>()
  let open: OpenFile | undefined
  let run: TaskRunner<never, unknown> | undefined
  let warnings: string[] = []
  let last = Promise.resolve()

  function paramsFor(schema: unknown): Params {
    const params = paramsBySchema.get(JSON.stringify(schema ?? null))
    if (!params) throw new Error('Only the main thread can type the parameters for these columns.')
    return params
  }

  async function runnerFor(briefing: Briefing): Promise<typeof run> {
    const ignore = (): void => {}
    open?.close()
    paramsBySchema = new Map(unpacked(briefing.paramsBySchema))
    const hooks = { warn: ignore, paramsFor: briefing.paramsBySchema && paramsFor }
    scanner ??= new FileScanner(
      new Query(unpacked(briefing.request as Request), tools, hooks),
      unpackedFields(briefing.partitionColumns),
      ignore,
    )
    const briefed = scanner
    briefed.columns = { all: unpackedFields(briefing.allColumns), widened: unpackedFields(briefing.widenedColumns) }
    briefed.firstFiles = briefing.firstFiles
    if (!briefing.pieces) {
      return async (files: readonly DataFile[]) => {
        const results = await briefed.readAll(files)
        if (briefed.makesRecords) throw new Error('Records stay on the main thread.')
        return results
      }
    }
    const { file, format, setup } = briefing.pieces
    open = await openFile(file, tools.host)
    if (open.input.file?.size !== file.size) throw new Error('The file has changed.')
    const reading = briefed.readingFor(file, format, (text) => warnings.push(text))
    return (await readerOf(format)).runnerFor?.(open.input, reading, setup as never)
  }

  async function answer(order: Order): Promise<void> {
    warnings = []
    try {
      if ('briefing' in order) {
        run = undefined
        run = await runnerFor(order.briefing)
      }
      post(run && { result: 'task' in order ? await run(order.task as never) : undefined, warnings })
    } catch {
      post(undefined)
    }
  }

  return (order) => {
    last = last.then(() => answer(order))
  }
}
