/** A string's UTF-16 units, or UTF-8 bytes. Keys are strings either way, with a character for each unit. */
export type Units = string | DataView

/** Whether a key that was found counts, by its position in the list of keys. */
export type Accept = (key: number) => boolean

/** Whether the units from `start` up to `end` contain a key. */
export type Search<Text extends Units> = (text: Text, start: number, end: number, accept?: Accept) => boolean

export function unitAt(text: Units, at: number): number {
  return typeof text === 'string' ? text.charCodeAt(at) : text.getUint8(at)
}
