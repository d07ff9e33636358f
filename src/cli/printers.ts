// Turns the parts of a scan into the output that the flags ask for.

import type { Part } from '../features/files/reader.ts'
import type { Form } from '../features/files/scan/request.ts'
import type { Scan } from '../features/files/scan/scan.ts'
import type { Row } from '../features/files/scan/value-types.ts'
import type { RecordWriter } from '../features/files/write/writer.ts'
import type { ScanCommand } from './command.ts'

type Output = string | Uint8Array

export interface Printer {
  /** For the first `wanted` matches of a part. */
  print(part: Part, wanted: number): Output[] | Promise<Output[]>
  finish(matches: number): Output | Promise<Output>
}

export function printerFor(form: Form, command: ScanCommand, scan: Scan, warn: (text: string) => void): Printer {
  if (form === 'count') return { print: () => [], finish: (matches) => `${matches}\n` }
  if (form === 'rule-counts') return ruleCounter(command.request.rules?.map(([id]) => id) ?? [])

  let header: string | undefined
  let writer: RecordWriter | undefined
  const writesRecords = form === 'record' || form === 'cells'
  return {
    async print(part, wanted) {
      const { items, ends } = part
      const heading = part.header !== undefined && part.header !== header ? [`${part.header}\n`] : []
      header = part.header ?? header
      if (wanted === 0) return heading
      if (items instanceof Uint8Array) {
        const end = wanted === part.matches ? items.length : (ends?.[wanted - 1] ?? endOfLines(items, wanted))
        return [...heading, items.subarray(0, end)]
      }
      const taken = wanted < items.length ? items.slice(0, wanted) : items
      if (typeof items[0] === 'string') return [...heading, `${taken.join('\n')}\n`]
      writer ??= await writerFor(form, command, scan, warn)
      return [writer.write(taken as Row[])]
    },
    async finish() {
      if (writesRecords || scan.scanner.makesRecords) writer ??= await writerFor(form, command, scan, warn)
      return writer?.finish() ?? ''
    },
  }
}

function endOfLines(bytes: Uint8Array, count: number): number {
  let end = 0
  for (let line = 0; line < count; line++) end = bytes.indexOf(0x0a, end) + 1
  return end
}

async function writerFor(
  form: Form,
  command: ScanCommand,
  scan: Scan,
  warn: (text: string) => void,
): Promise<RecordWriter> {
  const fields = await scan.recordFields()
  const { zone } = scan.scanner.query
  if (form === 'record')
    return new (await import('../features/files/write/parquet.ts')).ParquetRecordWriter(fields, zone)
  const { CsvWriter } = await import('../features/files/write/csv.ts')
  const onFormula = (text: string): void => warn(`${text} --no-formula-guard leaves it as it is.`)
  const hasAllFields = scan.scanner.firstJob?.hasAllFields ?? false
  return new CsvWriter(fields, hasAllFields, { zone, onFormula: command.guardsFormulas ? onFormula : undefined })
}

function ruleCounter(ids: readonly string[]): Printer {
  const counts = new Map(ids.map((id) => [id, 0]))
  const add = (id: string, count: number): unknown => counts.set(id, (counts.get(id) as number) + count)
  return {
    print({ items }) {
      for (const item of items as readonly (string[] | Map<string, number>)[]) {
        if (Array.isArray(item)) for (const id of item) add(id, 1)
        else for (const [id, count] of item) add(id, count)
      }
      return []
    },
    // An object would move ids such as "7" to the front.
    finish: () => `{${Array.from(counts, ([id, count]) => `${JSON.stringify(id)}:${count}`)}}\n`,
  }
}
