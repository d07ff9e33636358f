import { fileURLToPath } from 'node:url'

/** Node's arguments for a process that runs one statement on two threads. */
export function duckdbArguments(statement: string): string[] {
  return [fileURLToPath(new URL('process.js', import.meta.url)), statement]
}
