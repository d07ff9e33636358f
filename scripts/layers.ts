// The rule that imports run one way, type imports included. docs/architecture.md says what each layer holds.
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'

/** A folder of `src` imports from itself and from the rows above it. The files in `src` itself are the entries. */
export const LAYERS = [
  ['types'],
  ['runtime'],
  ['language'],
  ['functions'],
  ['link'],
  ['codegen', 'interp'],
  ['compiler'],
  ['features'],
  ['api'],
  ['entries'],
  ['cli'],
]

/** The features that build on others. No other feature imports one, and none of these is imported back. */
const BUILDS_ON: Record<string, readonly string[]> = {
  editor: ['check'],
  subqueries: ['batches'],
  files: ['batches', 'json-lines', 'pruning'],
  'live-sets': ['pruning'],
}

const IMPORT = /\b(?:from|import)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g

/** One message for each import that breaks the rule. `file` is a path within `src`. */
export function violationsIn(file: string, source: string): string[] {
  if (rankOf(file) < 0) return [`src/${file} is in no layer.`]
  return Array.from(source.matchAll(IMPORT), ([, specifier]) => posix.join(posix.dirname(file), specifier))
    .filter((target) => !mayImport(file, target))
    .map((target) => `src/${file} may not import src/${target}.`)
}

export function violations(): string[] {
  return readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => violationsIn(file.replaceAll('\\', '/'), readFileSync(`src/${file}`, 'utf8')))
}

function mayImport(file: string, target: string): boolean {
  if (layerOf(file) !== layerOf(target)) return rankOf(target) >= 0 && rankOf(target) < rankOf(file)
  if (layerOf(file) !== 'features') return true
  const [own, other] = [file.split('/')[1], target.split('/')[1]]
  return own === other || (BUILDS_ON[own]?.includes(other) ?? false)
}

function layerOf(file: string): string {
  return file.includes('/') ? file.split('/')[0] : 'entries'
}

function rankOf(file: string): number {
  return LAYERS.findIndex((row) => row.includes(layerOf(file)))
}
