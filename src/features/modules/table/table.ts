/** The runtime's source, cut into pieces that know what they need. A module takes those that it reaches, in order. */
export interface Pieces {
  readonly texts: readonly string[]
  /** For each piece, the numbers of those that it needs. */
  readonly needs: readonly (readonly number[])[]
  /** The piece that gives a name all its meaning, or one member of it, such as `basicFunctions.lower`. */
  readonly paths: Readonly<Record<string, number>>
}

export interface Table extends Pieces {
  /** Each export of the runtime, with its name in the pieces. */
  readonly exports: readonly (readonly [name: string, value: unknown])[]
}

/** The piece for the longest start of the path that has one of its own. */
export function pieceAt(path: readonly string[], paths: Pieces['paths']): number | undefined {
  for (let length = path.length; length > 0; length--) {
    const key = path.slice(0, length).join('.')
    if (Object.hasOwn(paths, key)) return paths[key]
  }
  return undefined
}
