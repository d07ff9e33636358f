// A rule set as text: each rule is `name: filter`, and may go on in lines that are indented.

export interface Entry {
  /** Undefined if the entry has no name. */
  readonly id: string | undefined
  readonly start: number
  /** Where `sql` starts in the text. */
  readonly offset: number
  readonly sql: string
}

const ENTRY = /^[ \t]*(?!--)\S.*(\n[ \t].*)*/gm
/** The colons of `x::int` end no name. */
const NAME = /^[ \t]*([^:\n]+):(?!:)[ \t]*/

export function entriesOf(text: string): Entry[] {
  return Array.from(text.matchAll(ENTRY), ({ 0: entry, index: start }) => {
    const [head = '', id] = NAME.exec(entry) ?? []
    return { id: id?.trim(), start, offset: start + head.length, sql: entry.slice(head.length) }
  })
}
