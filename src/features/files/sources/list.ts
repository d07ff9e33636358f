// The files of a dataset.

import { InputError } from '../errors.ts'
import type { Host, ListedFile } from '../host.ts'
import { isHidden, isPartition, refusalOfTable, tableFormatOf } from './names.ts'

export interface DataFile extends ListedFile {
  /** The files that one folder or glob gave have the same number. */
  readonly source: number
}

/** The number of all files that came from a browser's folder picker. */
const PICKED = -1

export function listSources(sources: readonly (string | Blob)[], host: Host, warn: (text: string) => void): DataFile[] {
  refuseTables(sources.flatMap((source) => (typeof source === 'string' ? [] : pickedPath(source) || [])))
  return sources.flatMap((given, source): DataFile[] => {
    if (typeof given === 'string') return host.list(given, warn).map((file) => ({ ...file, source }))
    const path = pickedPath(given)
    const names = path.split('/')
    if (names.slice(1).some(isHidden)) return []
    const { size, name, lastModified } = given as File
    const folders = names.slice(0, -1).filter(isPartition)
    const file = { name: path || name || 'Blob', size, isNamed: !path, folders, modified: lastModified ?? 0 }
    return [{ ...file, blob: given, source: path ? PICKED : source }]
  })
}

/** Empty unless the file is from a folder that the user picked. */
function pickedPath(blob: Blob): string {
  return (blob as { webkitRelativePath?: string }).webkitRelativePath ?? ''
}

function refuseTables(paths: readonly string[]): void {
  for (const path of paths) {
    const names = path.split('/')
    const format = tableFormatOf(
      (name) => names.slice(1).includes(name),
      () => names.slice(-1),
    )
    if (format) throw new InputError(names[0], undefined, refusalOfTable(format))
  }
}
