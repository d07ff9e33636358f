#!/usr/bin/env node
/// <reference types="node" />
import { fstatSync, writeFileSync } from 'node:fs'
import { run } from './run.ts'

// Node takes a short write to a file, as on a disk that is nearly full, for a whole one. `writeFileSync` goes on.
if (fstatSync(1).isFile()) {
  process.stdout._write = (chunk, _, done) => {
    try {
      writeFileSync(1, chunk)
    } catch (error) {
      return done(error as Error)
    }
    done()
  }
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`scheelite: cannot write the output: ${error.message}`)
  process.exit(error.code === 'EPIPE' ? 0 : 1)
})

process.exitCode = await run(process.argv.slice(2))
