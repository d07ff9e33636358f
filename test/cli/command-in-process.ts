import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, sep } from 'node:path'
import { Readable } from 'node:stream'
import { afterAll, vi } from 'vitest'
import { run as runCommand } from '../../src/cli/run.ts'

type Bytes = string | Uint8Array

/** Runs the command without starting a process. Its files last as long as the calling test file. */
export function commandInProcess() {
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-cli-'))
  afterAll(() => rmSync(folder, { recursive: true }))

  function file(name: string, content: Bytes): string {
    writeFileSync(join(folder, name), content)
    return join(folder, name)
  }

  /** Standard input is given whole, or as its chunks. */
  async function run(args: string[], input: Bytes | Iterable<Bytes> = '') {
    const chunks = typeof input === 'string' || input instanceof Uint8Array ? [input] : input
    const printed: Buffer[] = []
    let stderr = ''
    const spies = [
      vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from(chunks, { objectMode: false })),
      vi.spyOn(process.stdout, 'write').mockImplementation((output) => printed.push(Buffer.from(output)) > 0),
      vi.spyOn(console, 'error').mockImplementation((text) => {
        stderr += `${text.replaceAll(folder + sep, '')}\n`
      }),
    ]
    try {
      const status = await runCommand(args)
      return { stdout: Buffer.concat(printed).toString(), stderr, status }
    } finally {
      for (const spy of spies) spy.mockRestore()
    }
  }

  return { file, run }
}

export const lines = (...texts: string[]) => texts.map((text) => `${text}\n`).join('')
export const byteByByte = (content: Bytes) => Array.from(Buffer.from(content), (byte) => Buffer.of(byte))
