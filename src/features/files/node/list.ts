// Finds the files of a path, a folder or a glob.

import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { InputError, placeIn } from '../errors.ts'
import type { ListedFile } from '../host.ts'
import { isHidden, isPartition, lastPartitions, refusalOfTable, tableFormatOf } from '../sources/names.ts'
import { isGlob, patternOf, withoutBraces } from './glob.ts'
import { fileFault } from './open.ts'

const SEPARATOR = sep === '/' ? '/' : /[\\/]/

type Warn = (text: string) => void

export function listFiles(source: string, warn: Warn): ListedFile[] {
  const exists = source !== '-' && existsSync(source)
  // A name that exists is no glob, whatever characters it has.
  const isPattern = !exists && isGlob(source)
  // A file that is missing is reported in its turn, which --limit may never reach.
  if (!exists && !isPattern) return [{ name: source, size: undefined, isNamed: true, folders: [], modified: 0 }]
  const paths = isPattern ? matchesOf(source) : [source]
  if (paths.length === 0) throw new InputError(source, undefined, 'No file matches this.')

  const checked = new Set<string>()
  const files = paths.flatMap((path) => {
    const stats = statOf(path)
    const folder = stats.isDirectory() ? path : dirname(path)
    const folders = lastPartitions(folder.split(SEPARATOR).filter((name) => name !== ''))
    const found = stats.isDirectory() ? filesIn(path, folders, [], warn) : [listed(path, stats, !isPattern, folders)]
    warnIfInTable(resolve(folder), source, checked, warn)
    return found
  })
  if (files.length === 0) throw new InputError(source, undefined, 'There is no file here, other than hidden ones.')
  // With `**`, a file may be found both by itself and in its folder.
  return isPattern ? [...new Map(files.map((file) => [file.name, file])).values()] : files
}

function listed(name: string, stats: Stats, isNamed: boolean, folders: readonly string[]): ListedFile {
  const size = stats.isFile() ? stats.size : undefined
  return { name, size, isNamed, folders: size === undefined ? [] : folders, modified: stats.mtimeMs }
}

/** `above` has the folders that lead here, to which a link must not lead back. */
function filesIn(folder: string, folders: readonly string[], above: readonly string[], warn: Warn): ListedFile[] {
  const entries = entriesIn(folder)
  const has = (name: string): boolean => entries.some((entry) => entry.name === name)
  const format = tableFormatOf(has, (name) => namesIfFolder(join(folder, name)))
  if (format) throw new InputError(folder, undefined, refusalOfTable(format))
  if (has('_spark_metadata')) {
    warn(
      `${placeIn(folder, undefined)}: a stream wrote this. All its files are read, even any that it never committed.`,
    )
  }
  const trail = [...above, folder]
  return entries.flatMap((entry) => {
    if (isHidden(entry.name)) return []
    const path = join(folder, entry.name)
    const stats = entry.isDirectory() ? undefined : statOf(path)
    if (stats && !stats.isDirectory()) return stats.isFile() ? listed(path, stats, false, folders) : []
    if (stats && trail.some((each) => realpathSync(each) === realpathSync(path))) return []
    return filesIn(path, isPartition(entry.name) ? [...folders, entry.name] : folders, trail, warn)
  })
}

function warnIfInTable(start: string, source: string, checked: Set<string>, warn: Warn): void {
  for (let folder = start; !checked.has(folder) && basename(folder) !== '_delta_log'; folder = dirname(folder)) {
    checked.add(folder)
    const format = tableFormatOf(
      (name) => existsSync(join(folder, name)),
      (name) => namesIfFolder(join(folder, name)),
    )
    if (format) warn(`${placeIn(source, undefined)} is part of ${format}, and may hold rows that were deleted.`)
  }
}

function matchesOf(glob: string): string[] {
  const matches = withoutBraces(glob).flatMap((each) => {
    const segments = each.replace(/\/\*\*$/, '/**/*').split(SEPARATOR)
    const first = segments.findIndex(isGlob)
    if (first < 0) return existsSync(each) ? each : []
    const root = first === 0 ? '.' : segments.slice(0, first).join(sep) + sep
    return segments.slice(first).reduce((paths, segment) => paths.flatMap((path) => step(path, segment)), [root])
  })
  return [...new Set(matches)].sort()
}

/** The paths that one more segment of a glob leads to. */
function step(folder: string, segment: string): string[] {
  if (segment === '**') return [folder, ...subfoldersOf(folder).flatMap((inner) => step(inner, segment))]
  if (!isGlob(segment)) return existsSync(join(folder, segment)) ? [join(folder, segment)] : []
  const pattern = patternOf(segment)
  // As in a shell, what is hidden is found only by a pattern that starts as it does.
  const isWanted = (name: string): boolean => !isHidden(name) || (/^[._]/.test(name) && name[0] === segment[0])
  return namesIfFolder(folder).flatMap((name) => (pattern?.test(name) && isWanted(name) ? join(folder, name) : []))
}

/** Links are not followed. */
function subfoldersOf(folder: string): string[] {
  return entriesIfFolder(folder).flatMap((entry) =>
    entry.isDirectory() && !isHidden(entry.name) ? join(folder, entry.name) : [],
  )
}

function namesIfFolder(path: string): string[] {
  return entriesIfFolder(path).map(({ name }) => name)
}

function entriesIfFolder(path: string): Dirent[] {
  return existsSync(path) && statOf(path).isDirectory() ? entriesIn(path) : []
}

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch (error) {
    throw fileFault(folder, error)
  }
}

function statOf(path: string): Stats {
  try {
    return statSync(path)
  } catch (error) {
    throw fileFault(path, error)
  }
}
