import { readFileSync } from 'node:fs'
import { compile, compiling } from '../api/compiling.ts'
import { setupOf } from '../compiler/options/setup.ts'
import { InputError, UsageError } from '../features/files/errors.ts'
import { expr } from '../language/builder/start.ts'
import { ExpressionError } from '../types/errors.ts'
import { type Command, type ExpressionCommand, readCommand } from './command.ts'
import { report } from './messages.ts'
import { scanFiles } from './scan.ts'
import { USAGE } from './usage.ts'
import { warningsAbout } from './warnings.ts'

/** Does what the arguments ask for, and gives the exit status. */
export async function run(args: string[]): Promise<number> {
  try {
    await perform(await readCommand(args))
    return 0
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof InputError || error instanceof ExpressionError)) throw error
    report(error instanceof UsageError ? `${error.message}\nSee scheelite --help.` : error.message)
    return error instanceof UsageError ? 2 : 1
  }
}

async function perform(command: Command): Promise<void> {
  if ('files' in command) return scanFiles(command)
  if (command.name === 'build') return (await import('./build.ts')).build(command)
  const text = command.name === 'help' ? USAGE : command.name === 'version' ? version() : resultOf(command)
  process.stdout.write(`${text}\n`)
}

function version(): string {
  return JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version
}

function resultOf({ name, sql, options, row }: ExpressionCommand): unknown {
  const evaluator = compile(sql, options)
  for (const warning of warningsAbout(sql, options.params, setupOf(options, compiling()))) {
    // A constant is just what `eval` is for.
    if (name !== 'eval' || !/\[(NEVER|ALWAYS)_TRUE\]/.test(warning)) console.error(warning)
  }
  if (name === 'explain') return `${evaluator.explain()}\n\n${evaluator.source}`.trimEnd()
  if (!row && evaluator.columns.length > 0) {
    throw new UsageError(
      `The expression reads the column ${evaluator.columns[0]}. Give a row with --row, or quote text.`,
    )
  }
  // Spark's own text keeps what a JavaScript value would lose, such as microseconds.
  return compile(expr(sql).cast('STRING'), options).evaluate(row ?? {}) ?? 'NULL'
}
