import { execFileSync } from 'node:child_process'

/** The lines that a script prints. */
export function linesPrintedBy(...nodeArguments: string[]): string[] {
  const env = { ...process.env, FORCE_COLOR: '0' }
  return execFileSync(process.execPath, nodeArguments, { encoding: 'utf8', env }).trimEnd().split('\n')
}

/** The lines that an example promises, each in a comment after its `console.log`. */
export function linesPromisedBy(code: string): string[] {
  return Array.from(code.matchAll(/console\.log\(.*\) \/\/ (.*)/g), ([, line]) => line)
}
