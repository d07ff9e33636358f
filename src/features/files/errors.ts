export class UsageError extends Error {}

/** A line's number, or for a format without lines words such as `row 7`. */
export type Place = number | string | undefined

/** Something wrong with a file. It is no `ExpressionError`, so that no reader takes it for the fault of one row. */
export class InputError extends Error {
  constructor(file: string, place: Place, reason: string, options?: ErrorOptions) {
    super(`${placeIn(file, place)}: ${reason}`, options)
  }
}

export function placeIn(file: string, place: Place): string {
  const name = file === '-' ? '(standard input)' : file.replaceAll('\n', '\\n')
  return place === undefined ? name : `${name}${typeof place === 'number' ? ':' : ', '}${place}`
}

/** Bytes that are no text. The reader that counts the lines gives it its place. */
export class EncodingError extends Error {}

/** Control characters, but for the tab and the line feed, and those that turn the direction of text around. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu

/** A message quotes names and values from files, which must not steer the terminal that shows it. */
export function printable(message: string): string {
  return message.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
