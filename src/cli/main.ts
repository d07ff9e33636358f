#!/usr/bin/env node
/// <reference types="node" />
import { expr } from '../builder/start.ts'
import { ExpressionError } from '../errors.ts'
import { compile } from '../index.ts'
import { type Command, readCommand, USAGE } from './command.ts'
import { InputError, UsageError } from './errors.ts'
import { filterFiles } from './filter.ts'
import { matchFiles } from './match.ts'

async function run(command: Command): Promise<void> {
  if (command.name === 'match') return matchFiles(command)
  const { name, sql, options } = command
  if (name === 'filter') return filterFiles(command)
  const evaluator = compile(sql, options)
  if (name === 'explain') return console.log(`${evaluator.explain()}\n\n${evaluator.source}`.trimEnd())
  if (!command.row && evaluator.columns.length > 0) {
    throw new UsageError(
      `The expression reads the column ${evaluator.columns[0]}. Give a row with --row, or quote text.`,
    )
  }
  // Spark's own text keeps what a JavaScript value would lose, such as microseconds.
  console.log(compile(expr(sql).cast('STRING'), options).evaluate(command.row ?? {}) ?? 'NULL')
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`scheelite: cannot write the output: ${error.message}`)
  process.exit(error.code === 'EPIPE' ? 0 : 1)
})

try {
  const command = await readCommand(process.argv.slice(2))
  if (command) await run(command)
  else console.log(USAGE)
} catch (error) {
  if (!(error instanceof UsageError || error instanceof InputError || error instanceof ExpressionError)) throw error
  console.error(`scheelite: ${error.message}${error instanceof UsageError ? '\nSee scheelite --help.' : ''}`)
  process.exitCode = error instanceof UsageError ? 2 : 1
}
