import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { bundle } from '../../scripts/bundle.ts'

/** Bundles the command into a folder that lasts as long as the calling test file. */
export function commandInFolder() {
  const cwd = mkdtempSync(join(tmpdir(), 'scheelite-cli-'))
  afterAll(() => rmSync(cwd, { recursive: true }))

  function file(name: string, content: string | Uint8Array): string {
    writeFileSync(join(cwd, name), content)
    return name
  }

  const script = file('cli.mjs', bundle('src/cli/main.ts', { platform: 'node' }).code)

  function run(args: string[], input: string | Uint8Array = '', flags: string[] = []) {
    const options = { cwd, input, encoding: 'utf8', maxBuffer: 1 << 28 } as const
    const { stdout, stderr, status } = spawnSync(process.execPath, [...flags, script, ...args], options)
    return { stdout, stderr, status }
  }

  return { cwd, script, file, run }
}

export const succeeds = (stdout: string) => ({ stdout, stderr: '', status: 0 })
export const LINES = ['{"id":1,"city":"Köln"}', '{ "id" : 2.0, "city":"😀 [,]\\"" }', '{"id":null}', '{"id":3}']
export const CLEAN = `${LINES.join('\n')}\n`
export const KEPT = `${LINES[0]}\n${LINES[1]}\n`

export const utf16 = (text: string) => Buffer.from(text, 'utf16le')
