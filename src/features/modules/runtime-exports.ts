// What a built module may take from the runtime and from the platform. A value is found here by its identity.

import { TABLE } from './table/load.ts'
import { pieceAt } from './table/table.ts'

/** An export of the runtime, by its name in a module, or a member of one. */
export interface Export {
  readonly path: readonly [name: string, ...members: string[]]
}

export const RUNTIME_EXPORTS: ReadonlyMap<unknown, Export> = new Map(
  TABLE.exports.map(([name, value]) => [value, { path: [name] }]),
)

/** What generated code, or a cast, may take from the platform: each of these, and its members. */
export const GLOBALS: ReadonlyMap<unknown, string> = new Map(
  Object.entries({ Array, BigInt, Date, Math, Number, Object, String }).flatMap(([name, global]) => [
    [global, name] as const,
    ...Object.getOwnPropertyNames(global).map((key) => [Reflect.get(global, key), `${name}.${key}`] as const),
  ]),
)

export const isRuntimeName = (name: string): boolean => Object.hasOwn(TABLE.paths, name)

/** The name of the smallest exported object that has this member. So a function brings its file, and not its family. */
export function holderOf(key: string, member: object): string {
  const holders = TABLE.exports.filter(
    ([, value]) => Object.getOwnPropertyDescriptor(value ?? {}, key)?.value === member,
  )
  const sizeOf = ([name, value]: (typeof holders)[number]): number =>
    isRuntimeName(`${name}.${key}`) ? 0 : Object.keys(value as object).length
  return holders.sort((a, b) => sizeOf(a) - sizeOf(b))[0][0]
}

/** The declarations of these exports, and of all that they refer to. */
export function runtimeFor(used: Iterable<Export>): string {
  const reached = new Set(Array.from(used, ({ path }) => pieceAt(path, TABLE.paths) as number))
  for (const piece of reached) for (const needed of TABLE.needs[piece]) reached.add(needed)
  return TABLE.texts.filter((_, piece) => reached.has(piece)).join('')
}
