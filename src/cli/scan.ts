// Reads the files of `filter` or `match`, and prints what comes of them.
import { once } from 'node:events'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import { InputError, placeIn } from '../features/files/errors.ts'
import { formatOf, readerOf } from '../features/files/formats.ts'
import type { Input } from '../features/files/input.ts'
import { MissingKeys } from '../features/files/json/missing-keys.ts'
import { withInput } from '../features/files/node/open.ts'
import type { Part, Reading } from '../features/files/reader.ts'
import { timeZone } from '../runtime/datetime/zone.ts'
import type { ScanCommand } from './command.ts'
import { Jobs } from './job.ts'
import { Progress } from './progress.ts'

/** How many skipped rows are reported one by one. */
const SHOWN_FAULTS = 5

export function scanFiles(command: ScanCommand): Promise<void> {
  return new Scan(command).run()
}

class Scan {
  private readonly command: ScanCommand
  private readonly progress: Progress
  private readonly jobs: Jobs
  private readonly missingKeys = new MissingKeys((text) => this.report(`warning: ${text}`))
  private rows = 0
  private matches = 0
  private faults = 0
  private header: string | undefined

  constructor(command: ScanCommand) {
    this.command = command
    this.progress = new Progress(command.files)
    this.jobs = new Jobs(command)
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
    if (this.matches < limit) this.missingKeys.finish()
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

  private async partsOf(input: Input): Promise<AsyncIterable<Part>> {
    const { command, jobs, missingKeys } = this
    const reading: Reading = {
      options: command.reading,
      zone: timeZone(command.settings.timeZone ?? 'UTC'),
      declared: command.fields,
      countsOnly: command.countsOnly,
      codecs: { gzip: (bytes) => gunzipSync(bytes), brotli: (bytes) => brotliDecompressSync(bytes) },
      missingKeys,
      declaredField: (name) => jobs.declaredField(name),
      mentions: (name) => jobs.mentions(name),
      jobFor: (stored, advice) => jobs.forColumns(input.name, stored, advice),
      jobForJson: () => jobs.forJson(),
      async *inOrder({ tasks, run }) {
        for await (const task of tasks) yield await run(task)
      },
      warn: (text) => this.report(`warning: ${text}`),
    }
    return (await readerOf(await formatOf(input, command.reading))).read(input, reading)
  }

  private async take({ header, items: lines, ends, matches, rows }: Part): Promise<void> {
    const wanted = Math.min(matches, this.command.limit - this.matches)
    this.matches += wanted
    this.rows += rows
    if (header !== undefined && header !== this.header) await this.print(`${header}\n`)
    this.header = header ?? this.header
    if (wanted === 0 || this.command.countsOnly) return
    if (lines instanceof Uint8Array)
      await this.print(
        wanted === matches ? lines : ends ? lines.subarray(0, ends[wanted - 1]) : firstLines(lines, wanted),
      )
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
