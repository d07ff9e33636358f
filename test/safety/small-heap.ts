import { spawnSync } from 'node:child_process'
import { bundle } from '../../scripts/bundle.ts'

const TIME_CAP_MS = 200_000

/** What a script logs in a process with a small heap. A crash or a hang cuts it short. */
export function logOf(script: string, args: readonly string[], megabytes = 512): string[] {
  const flags = [`--max-old-space-size=${megabytes}`, '--expose-gc', '--input-type=module']
  const { stdout } = spawnSync(process.execPath, [...flags, '-', ...args], {
    input: bundle(script).code,
    encoding: 'utf8',
    timeout: TIME_CAP_MS,
  })
  return stdout.split('\n').filter(Boolean)
}
