// Reads the files of `filter` or `match`, and prints what comes of them.
import { once } from 'node:events'
import { timeZone } from '../runtime/datetime/zone.ts'
import type { ScanCommand } from './command.ts'
import { InputError, placeIn } from './errors.ts'
import { formatOf } from './formats.ts'
import { type Input, withInput } from './input.ts'
import { Jobs } from './job.ts'
import { readJson } from './json-files.ts'
import { MissingKeys } from './missing-keys.ts'
import { Progress } from './progress.ts'
import type { Part, Reading } from './reading.ts'

/** How many skipped rows are reported one by one. */
const SHOWN_FAULTS = 5

export function scanFiles(command: ScanCommand): Promise<void> {
  return new Scan(command).run()
}

class Scan {
  private readonly command: ScanCommand
  private readonly progress: Progress
  private readonly reading: Reading
  private rows = 0
  private matches = 0
  private faults = 0
  private header: string | undefined

  constructor(command: ScanCommand) {
    const { files, countsOnly, encoding, settings } = command
    const warn = (text: string): void => this.report(`warning: ${text}`)
    const zone = timeZone(settings.timeZone ?? 'UTC')
    this.command = command
    this.progress = new Progress(files)
    this.reading = { jobs: new Jobs(command), countsOnly, encoding, zone, warn, missingKeys: new MissingKeys(warn) }
  }

  async run(): Promise<void> {
    const { files, countsOnly, limit } = this.command
    try {
      for (const file of files) {
        await withInput(file, (input) => this.read(input))
        if (this.matches === limit) break
      }
    } finally {
      this.progress.hide()
      if (this.faults > 0)
        this.report(`skipped ${this.faults.toLocaleString('en-US')} bad row${this.faults > 1 ? 's' : ''}.`)
    }
    if (countsOnly) await this.print(`${this.matches}\n`)
    if (this.matches < limit) this.reading.missingKeys.finish()
  }

  private async read(input: Input): Promise<void> {
    const { limit, skipsFaults } = this.command
    let bytesShown = 0
    for await (const part of await this.partsOf(input)) {
      await this.take(part)
      if (this.matches === limit) return
      if (part.fault) {
        const { place, reason } = part.fault
        if (!skipsFaults) throw new InputError(input.name, place, reason)
        if (++this.faults <= SHOWN_FAULTS) this.report(`skipped ${placeIn(input.name, place)}: ${reason}`)
      }
      this.progress.addBytes(input.bytesRead - bytesShown)
      bytesShown = input.bytesRead
      this.progress.show(this.rows, this.matches)
    }
  }

  /** A format's code, and its library, are loaded only when a file needs them. */
  private async partsOf(input: Input): Promise<AsyncIterable<Part>> {
    switch (this.command.format ?? (await formatOf(input))) {
      case 'json':
        return readJson(input, this.reading)
      case 'csv':
      case 'tsv':
        return (await import('./csv/read.ts')).readCsv(input, this.reading)
      case 'parquet':
        return (await import('./columnar/parquet.ts')).readParquet(input, this.reading)
      case 'arrow':
        return (await import('./columnar/arrow.ts')).readArrow(input, this.reading)
    }
  }

  private async take({ header, lines, matches, rows }: Part): Promise<void> {
    const wanted = Math.min(matches, this.command.limit - this.matches)
    this.matches += wanted
    this.rows += rows
    if (header !== undefined && header !== this.header) await this.print(`${header}\n`)
    this.header = header ?? this.header
    if (wanted === 0 || this.command.countsOnly) return
    if (lines instanceof Uint8Array) await this.print(wanted < matches ? firstLines(lines, wanted) : lines)
    else await this.print(`${lines.slice(0, wanted).join('\n')}\n`)
  }

  private async print(output: string | Uint8Array): Promise<void> {
    if (process.stdout.isTTY) this.progress.hide()
    if (!process.stdout.write(output)) await once(process.stdout, 'drain')
  }

  private report(text: string): void {
    this.progress.hide()
    console.error(`scheelite: ${text}`)
  }
}

function firstLines(bytes: Uint8Array, count: number): Uint8Array {
  let end = 0
  for (let line = 0; line < count; line++) end = bytes.indexOf(0x0a, end) + 1
  return bytes.subarray(0, end)
}
