// `filter`, `match`, and `explain` with files.

import { fileTools } from '../api/files-tools.ts'
import type { Setup } from '../compiler/seam.ts'
import { InputError, printable } from '../features/files/errors.ts'
import { RULES_CHECKED } from '../features/files/scan/query.ts'
import type { Hooks } from '../features/files/scan/request.ts'
import { Scan } from '../features/files/scan/scan.ts'
import { listSources } from '../features/files/sources/list.ts'
import { WriteFault } from '../features/files/write/writer.ts'
import type { Params } from '../language/parameters/arguments.ts'
import { addIfNew } from '../runtime/evaluation/memoize.ts'
import type { ScanCommand } from './command.ts'
import { report } from './messages.ts'
import { printerFor } from './printers.ts'
import { Progress } from './progress.ts'
import { fileOutput, type Sink, standardOutput } from './sink.ts'
import { warningsAbout } from './warnings.ts'

export async function scanFiles(command: ScanCommand): Promise<void> {
  const progress = new Progress()
  const say = (text: string): void => {
    progress.hide()
    report(text)
  }
  const hooks: Hooks = {
    warn: (text) => say(`warning: ${text}`),
    onSkipped: command.skipsFaults ? say : undefined,
    paramsFor: command.paramsFor,
    onCompiled: checker(command),
  }
  const tools = fileTools()
  const scan = await Scan.start(listSources(command.files, tools.host, hooks.warn), command.request, tools, hooks)
  if (command.name === 'explain') {
    const { explainScan } = await import('../features/files/scan/explain.ts')
    return standardOutput().write(`${printable(await explainScan(scan))}\n`)
  }
  const sink = command.out === undefined ? standardOutput() : fileOutput(command.out)
  try {
    await printAll(command, scan, sink, progress)
    sink.commit()
  } catch (error) {
    throw error instanceof WriteFault
      ? new InputError(command.out ?? '(standard output)', undefined, error.message)
      : error
  } finally {
    progress.hide()
    sink.close()
  }
}

async function printAll(command: ScanCommand, scan: Scan, sink: Sink, progress: Progress): Promise<void> {
  const printer = printerFor(command.request.form, command, scan, scan.warn)
  const sizes = scan.files.map(({ size }) => size ?? Number.NaN)
  const allBytes = sizes.reduce((sum, size) => sum + size, 0)
  let [rows, matches] = [0, 0]
  for await (const part of scan.parts()) {
    const wanted = Math.min(part.matches, command.limit - matches)
    matches += wanted
    rows += part.rows
    for (const output of await printer.print(part, wanted)) {
      if (process.stdout.isTTY) progress.hide()
      await sink.write(output)
    }
    if (matches === command.limit) break
    progress.show(scan.bytesRead, allBytes, rows, matches)
  }
  progress.hide()
  await sink.write(await printer.finish(matches))
}

/** Prints each warning of `check` once. */
function checker({ request: { filter, rules = [] }, hasLargeTables }: ScanCommand): Hooks['onCompiled'] {
  const shown = new Set<string>()
  return (params: Params | undefined, given: Setup) => {
    const setup = hasLargeTables ? withEmptyTables(given) : given
    const ofRules = rules.slice(0, RULES_CHECKED).flatMap(([id, rule]) => warningsAbout(rule, params, setup, id))
    for (const warning of filter === undefined ? ofRules : warningsAbout(filter, params, setup)) {
      const mayBeFromEmptying = hasLargeTables && /\[(NEVER|ALWAYS)_TRUE\]/.test(warning)
      if (!mayBeFromEmptying && addIfNew(shown, warning)) console.error(warning)
    }
  }
}

/** Checking would run each subquery a second time. */
function withEmptyTables(setup: Setup): Setup {
  const emptied = Array.from(
    setup.environment.tables,
    ([name, { schema }]) => [name, { schema, rows: () => [] }] as const,
  )
  return { ...setup, environment: { ...setup.environment, tables: new Map(emptied) } }
}
