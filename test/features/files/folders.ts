import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { afterAll } from 'vitest'

/** Gives what makes a new folder from paths and their contents. All last as long as the calling test file. */
export function folderMaker() {
  const root = mkdtempSync(join(tmpdir(), 'scheelite-folders-'))
  afterAll(() => rmSync(root, { recursive: true }))
  let count = 0
  return (files: Record<string, string | Uint8Array>): string => {
    const folder = join(root, `t${count++}`)
    mkdirSync(folder)
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), content)
    }
    return folder
  }
}

/** Whole numbers are INT, and bigints BIGINT. */
export function parquet(columns: Record<string, unknown[]>): Uint8Array {
  const columnData = Object.entries(columns).map(([name, data]) => ({ name, data }))
  return new Uint8Array(parquetWriteBuffer({ columnData }))
}

export const BROKEN = Buffer.from('PAR1\0\0\0\0 and no footer')

export async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const found: Item[] = []
  for await (const item of items) found.push(item)
  return found
}
