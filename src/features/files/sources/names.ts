// What the names of files and folders mean to Spark.

/** Marks, checksums, logs and files that are still being written. A partition's column may start with `_`. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || (name.startsWith('_') && !name.includes('=')) || name.endsWith('._COPYING_')
}

export function isPartition(folder: string): boolean {
  return folder.indexOf('=') > 0
}

/** The partitions at the end of a path of folders. */
export function lastPartitions(folders: readonly string[]): string[] {
  return folders.slice(folders.findLastIndex((folder) => !isPartition(folder)) + 1)
}

/** The kind of table whose log is among the entries of a folder. `list` gives the entries of one of those. */
export function tableFormatOf(has: (entry: string) => boolean, list: (entry: string) => string[]): string | undefined {
  if (has('_delta_log')) return 'a Delta table'
  if (has('.hoodie')) return 'a Hudi table'
  const isIceberg = has('metadata') && list('metadata').some((name) => /\.metadata\.json(\.gz)?$/.test(name))
  return isIceberg ? 'an Iceberg table' : undefined
}

export function refusalOfTable(format: string): string {
  const remedy = 'Write it out as plain Parquet first.'
  return `This is ${format}, which is not supported: only its log tells which files and rows still count. ${remedy}`
}
