export class UsageError extends Error {}

/** A line's number, or for a format without lines words such as `row 7`. */
export type Place = number | string | undefined

/** Something wrong with a file. */
export class InputError extends Error {
  constructor(file: string, place: Place, reason: string) {
    super(`${placeIn(file, place)}: ${reason}`)
  }
}

export function placeIn(file: string, place: Place): string {
  const name = file === '-' ? '(standard input)' : file
  return place === undefined ? name : `${name}${typeof place === 'number' ? ':' : ', '}${place}`
}

/** Bytes that are no text. The reader that counts the lines gives it its place. */
export class EncodingError extends Error {}
