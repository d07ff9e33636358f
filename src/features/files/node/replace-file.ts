// Writes a file whole or not at all: the bytes go to a new file beside it, which then takes its name.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { InputError } from '../errors.ts'

export class Replacement {
  private readonly name: string
  private fd: number | undefined
  /** Undefined for a device or a pipe, which is written as it is. */
  private paths: { readonly temporary: string; readonly target: string } | undefined

  /** The caller must `discard` it in the end, which does nothing after `commit`. */
  constructor(name: string) {
    this.name = name
    this.attempt(() => {
      const old = statSync(name, { throwIfNoEntry: false })
      if (old && !old.isFile()) {
        this.fd = openSync(name, 'w')
        return
      }
      if (old) accessSync(name, constants.W_OK)
      else mkdirSync(dirname(name), { recursive: true })
      // A link stays a link.
      const target = old ? realpathSync(name) : name
      // It is hidden, so that nothing which reads the folder meanwhile takes it for a part.
      const temporary = join(dirname(target), `.scheelite-${Math.random().toString(36).slice(2)}.tmp`)
      this.fd = openSync(temporary, 'wx', old?.mode)
      this.paths = { temporary, target }
      if (old) fchmodSync(this.fd, old.mode)
    })
  }

  write(data: string | Uint8Array): void {
    // Unlike `writeSync`, this goes on after a short write.
    this.attempt(() => writeFileSync(this.fd as number, data))
  }

  commit(): void {
    this.attempt(() => {
      if (this.paths) fsyncSync(this.fd as number)
      this.close()
      if (this.paths) renameSync(this.paths.temporary, this.paths.target)
      this.paths = undefined
    })
  }

  discard(): void {
    this.close()
    if (this.paths) rmSync(this.paths.temporary, { force: true })
  }

  private close(): void {
    const { fd } = this
    this.fd = undefined
    if (fd !== undefined) closeSync(fd)
  }

  private attempt(act: () => void): void {
    try {
      act()
    } catch (error) {
      this.discard()
      throw new InputError(this.name, undefined, `It cannot be written (${(error as NodeJS.ErrnoException).code}).`)
    }
  }
}

/** No file is replaced until all have been written. */
export function replaceFiles(contents: Iterable<readonly [name: string, data: string | Uint8Array]>): void {
  const replacements: Replacement[] = []
  try {
    for (const [name, data] of contents) {
      const replacement = new Replacement(name)
      replacements.push(replacement)
      replacement.write(data)
    }
    for (const replacement of replacements) replacement.commit()
  } finally {
    for (const replacement of replacements) replacement.discard()
  }
}
