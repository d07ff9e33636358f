// In JSON a misspelt name is NULL in every row, which would look like an answer.

import { abbreviate } from '../../../types/errors.ts'
import { isMisspelling, suggest } from '../../../types/suggest.ts'
import { hasPath, type Path } from '../../json-lines/wanted.ts'

/** Keeps the paths that no row has had so far, in any file. */
export class MissingKeys {
  paths: readonly Path[] = []
  private hasStarted = false
  private hasRows = false
  private readonly warn: (text: string) => void

  constructor(warn: (text: string) => void) {
    this.warn = warn
  }

  /** Looks at a file's first rows, and warns at once of a path that they have in another spelling. */
  start(wanted: readonly Path[], sample: readonly object[]): void {
    if (!this.hasStarted) this.paths = [...new Map(wanted.map((path) => [JSON.stringify(path), path])).values()]
    this.hasStarted = true
    for (const row of sample) this.see(row)
    for (const path of this.paths) {
      const suggestion = suggestionFor(path, sample)
      if (!suggestion) continue
      this.warn(`so far, ${lacking(path)}${suggestion}`)
      this.found([path])
    }
  }

  see(row: object): void {
    if (this.paths.length > 0) this.found(this.paths.filter((path) => hasPath(row, path)))
  }

  /** There have been rows, and some had these paths. */
  found(paths: readonly Path[]): void {
    this.hasRows = true
    if (paths.length > 0) this.paths = this.paths.filter((path) => !paths.includes(path))
  }

  finish(): void {
    if (this.hasRows) for (const path of this.paths) this.warn(lacking(path))
  }
}

const lacking = (path: Path): string => `no row has the key "${abbreviate(path.join('.'))}".`

/** Follows the path as far as the rows go, and offers what they have there. */
function suggestionFor(path: Path, sample: readonly object[]): string {
  let holders: readonly unknown[] = sample
  for (const name of path) {
    const objects = holders.flat().filter((holder) => typeof holder === 'object' && holder !== null)
    const keys = [...new Set(objects.flatMap((holder) => Object.keys(holder)))]
    if (!keys.includes(name)) return isMisspelling(name, keys) ? suggest(name, keys) : ''
    holders = objects.map((holder) => (holder as Record<string, unknown>)[name])
  }
  return ''
}
