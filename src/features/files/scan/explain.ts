// What a scan would read and skip, for people.

import { placeIn } from '../errors.ts'
import { readerOf } from '../formats.ts'
import type { DataFile } from '../sources/list.ts'
import { withInput } from '../sources/open.ts'
import type { Scan } from './scan.ts'

/** So many files are named, of those that are read and of those that are not. */
const MOST_NAMED = 20

export async function explainScan(scan: Scan): Promise<string> {
  const { files, pruned, scanner } = scan
  const partitions = scanner.partitionColumns.map(({ name, type }) => `${name} ${String(type).toUpperCase()}`)
  const read: string[] = []
  for (const file of files.slice(0, MOST_NAMED)) read.push(await scan.withColumns(() => describe(file, scan)))
  const skipped = pruned.slice(0, MOST_NAMED).map(({ name }) => placeIn(name, undefined))
  const all = files.length + pruned.length
  return [
    ...(partitions.length > 0 ? [`Partitioned by ${partitions.join(', ')}`] : []),
    ...section(`Reads ${files.length} of ${all} file${all === 1 ? '' : 's'}`, read, files.length),
    ...(pruned.length > 0 ? section(`Skips ${pruned.length} by partition, unopened`, skipped, pruned.length) : []),
  ].join('\n')
}

function section(heading: string, lines: readonly string[], count: number): string[] {
  const rest = count > lines.length ? [`and ${count - lines.length} more`] : []
  return [count > 0 ? `${heading}:` : heading, ...[...lines, ...rest].map((line) => `  ${line}`)]
}

function describe(file: DataFile, { scanner, warn }: Scan): Promise<string> {
  return withInput(file, scanner.query.tools.host, async (input) => {
    const name = placeIn(file.name, undefined)
    const format = await scanner.formatOf(file, input)
    if (!format) return `${name} (empty)`
    const reader = await readerOf(format)
    const reading = scanner.readingFor(file, format, warn)
    // Compiling shows a wrong name or type, as reading would.
    if (format === 'json') reading.jobForJson()
    else if (!reader.skipped) reading.jobFor(await reader.columnsOf(input, reading))
    const skipped = await reader.skipped?.(input, reading)
    return `${name} (${format}${skipped ? `, skips ${skipped}` : ''})`
  })
}
