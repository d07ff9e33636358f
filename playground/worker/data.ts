import movies from '../../node_modules/vega-datasets/data/movies.json' with { type: 'json' }
import { readCsv } from './csv.ts'
import { readJson } from './json.ts'

export type Row = Record<string, unknown>

export interface Contents {
  readonly names: readonly string[]
  readonly rows: readonly Row[]
  /** What had to be guessed or changed in reading the file. */
  readonly notes: readonly string[]
}

const SAMPLE_COLUMNS = [
  'Title',
  'Major Genre',
  'IMDB Rating',
  'MPAA Rating',
  'Director',
  'IMDB Votes',
  'Running Time min',
]

export const SAMPLE_NAME = 'movies.json from vega-datasets'
export const SAMPLE: Contents = {
  names: SAMPLE_COLUMNS,
  rows: (movies as Row[]).map((movie) => Object.fromEntries(SAMPLE_COLUMNS.map((name) => [name, movie[name]]))),
  notes: [],
}

/** All rows are held in memory, at several times their size in the file. */
const MOST_MEGABYTES = 100
const NOT_TEXT = 'it is not text. Save it as CSV or JSON, in UTF-8.'

function decode(bytes: Uint8Array, mayBeCsv: boolean): { text: string; notes: string[] } {
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0
  const encoding = isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8'
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), notes: [] }
  } catch {
    if (encoding === 'utf-8' && bytes.includes(0)) throw new Error(NOT_TEXT)
    // Text with some good UTF-8 in it is damaged UTF-8, and no other encoding.
    const isLegacy = mayBeCsv && encoding === 'utf-8' && !/[\x80-\ufffc]/.test(new TextDecoder().decode(bytes))
    if (!isLegacy) throw new Error(`it is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`)
    const note = 'The file is not UTF-8, and is read as Windows-1252. If letters look wrong, save it as UTF-8.'
    return { text: new TextDecoder('windows-1252').decode(bytes), notes: [note] }
  }
}

export async function readFile(file: File): Promise<Contents> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw new Error(`it is over ${MOST_MEGABYTES} MB. The command \`scheelite filter\` takes a file of any size.`)
  }
  const isNamedJson = /\.(json|jsonl|ndjson)$/i.test(file.name)
  const { text, notes } = decode(new Uint8Array(await file.arrayBuffer()), !isNamedJson)
  if (text.includes('\0')) throw new Error(NOT_TEXT)
  const isJson = isNamedJson || (!/\.[ct]sv$/i.test(file.name) && /^\s*[[{]/.test(text))
  const contents = isJson ? readJson(text) : readCsv(text)
  if (contents.rows.length === 0) throw new Error('it has no rows')
  return { ...contents, notes: [...notes, ...contents.notes] }
}
