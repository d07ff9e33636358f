// What a filter reads of a row, as a tree of keys.

import type { Typed, TypedOf } from '../../language/tree/typed.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import type { StructField } from '../../types/data-type.ts'
import { type Exactness, exactnessOf, exactnessWithin, type Row } from './parse.ts'

export type Path = readonly string[]

/** An object of which only some keys are wanted. */
export interface Holder {
  /** Stands in for that object on every line. A key that the line lacks is undefined. */
  readonly object: Row
  readonly fields: ReadonlyMap<string, Field>
  /** A line with one of these keys is left to the parsing path. */
  readonly refused: ReadonlySet<string>
}

export interface Field {
  readonly name: string
  readonly exactness: Exactness
  /** Undefined if the whole value is wanted. */
  readonly holder: Holder | undefined
}

export interface Wanted {
  readonly root: Holder
  readonly columns: readonly string[]
  /** Those of the columns whose types a schema gives. */
  readonly declared: readonly StructField[]
}

/** Below this depth, an object is read whole. */
const LONGEST_PATH = 16

export function wantedBy(predicate: Typed, otherPaths: readonly Path[]): Wanted {
  const reads = [...columnsIn(predicate, new Set())]
  const paths = reads.map(({ readers }) => readers.map(({ name }) => name))
  const declared = reads
    .filter(({ isInferred }) => !isInferred)
    .map(({ readers: [{ name, type }] }) => ({ name, type }))
  const types = new Map(declared.map(({ name, type }) => [name, type]))
  // A row that has the key "a.b" in place of a struct `a` gets an error, for which it must be seen as it is.
  const dotted = reads.flatMap(({ readers }) => readers.flatMap(({ dottedKeys }) => dottedKeys ?? []))
  const allPaths = [...paths, ...otherPaths].map((path) => path.slice(0, LONGEST_PATH))
  const root = holderOf(allPaths, (name) => exactnessOf(types.get(name)), dotted)
  return { root, columns: [...new Set(paths.map(([name]) => name))], declared }
}

/** For whoever knows only the paths that are read, and not the tree. Each of the columns is wanted whole. */
export function holderOfColumns(
  columns: readonly string[],
  paths: readonly Path[],
  declared: readonly StructField[],
): Holder {
  const dotted = paths.flatMap((path) => path.slice(1, LONGEST_PATH).map((_, i) => path.slice(0, i + 2).join('.')))
  const exactnessAt = (name: string): Exactness => exactnessOf(declared.find((field) => field.name === name)?.type)
  return holderOf(
    columns.map((name) => [name]),
    exactnessAt,
    dotted,
  )
}

function columnsIn(node: Typed, found: Set<TypedOf<'column'>>): Set<TypedOf<'column'>> {
  if (node.kind === 'column' && !node.readers[0].origin) found.add(node)
  for (const arg of node.args) columnsIn(arg, found)
  return found
}

function holderOf(paths: readonly Path[], exactnessAt: (name: string) => Exactness, dotted: readonly string[]): Holder {
  const rests = new Map<string, Path[]>()
  for (const [name, ...rest] of paths) getOrCreate(rests, name, () => []).push(rest)
  const refused = new Set(dotted)
  const fields = new Map<string, Field>()
  for (const [name, inner] of rests) {
    // A key such as `__proto__` or `constructor` would change what the stand-in is.
    if (name in Object.prototype) refused.add(name)
    if (refused.has(name)) continue
    const exactness = exactnessAt(name)
    const isWhole = inner.some((rest) => rest.length === 0)
    fields.set(name, {
      name,
      exactness,
      holder: isWhole ? undefined : holderOf(inner, (key) => exactnessWithin(exactness, key), dotted),
    })
  }
  return { object: Object.fromEntries(Array.from(fields.keys(), (name) => [name, undefined])), fields, refused }
}

/** Whether the path leads to a value, even a NULL. In an array, any element will do. */
export function hasPath(value: unknown, path: Path, depth = 0): boolean {
  if (depth === path.length) return value !== undefined
  if (typeof value !== 'object' || value === null) return false
  if (Array.isArray(value)) return value.some((item) => !Array.isArray(item) && hasPath(item, path, depth))
  return Object.hasOwn(value, path[depth]) && hasPath((value as Row)[path[depth]], path, depth + 1)
}
