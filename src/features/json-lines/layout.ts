// Learns how a file writes its objects, so that generated code can expect it. A layout is only ever a guess.

import { CLOSE_BRACE, MINUS, OPEN_BRACE, QUOTE } from './bytes.ts'
import { isDigit, skipColon, skipKey, skipSpaces, skipValue } from './tokens.ts'
import type { ValueReader } from './values.ts'
import type { Field, Holder } from './wanted.ts'

/** The members that have been seen in the object at one place. */
export interface Layout {
  readonly holder: Holder | undefined
  /** Those that came first. An object has one of them. */
  readonly openers: Member[]
  /** The others, in their order. An object may lack any. */
  readonly followers: Member[]
}

export interface Member {
  /** All from the end of the last value to the start of this one, such as `{"id":` or `, "name": `. */
  readonly lead: string
  readonly field: Field | undefined
  /** What its value has been, other than an object. */
  kind: 'string' | 'number' | undefined
  /** Set if it has been an object that is not wanted whole. */
  layout: Layout | undefined
}

// These keep each generated function small enough for V8 to optimize, even where keys are data, as ids are.
const MOST_MEMBERS = 400
const MOST_IN_ONE_OBJECT = 100
const LONGEST_LEAD = 80

export class LayoutLearner {
  readonly root: Layout
  private readonly values: ValueReader
  private size = 0
  private hasRunOut = false

  constructor(holder: Holder, values: ValueReader) {
    this.root = emptyLayout(holder)
    this.values = values
  }

  /** It has had no room for some member. */
  get isFull(): boolean {
    return this.hasRunOut
  }

  /** Takes in an object that has been checked, from its opening brace. */
  learn(view: DataView, start: number, layout = this.root): void {
    if (view.getUint8(skipSpaces(view, start + 1)) === CLOSE_BRACE) return
    let next = 0
    for (let at = start; view.getUint8(skipSpaces(view, at)) !== CLOSE_BRACE; ) {
      const keyStart = skipSpaces(view, skipSpaces(view, at) + 1)
      const keyEnd = skipKey(view, keyStart)
      const valueStart = skipSpaces(view, skipColon(view, keyEnd))
      if (valueStart - at > LONGEST_LEAD) return
      const lead = this.values.text(view, at, valueStart)
      const members = at === start ? layout.openers : layout.followers
      let index = members.findIndex((member, i) => i >= next && member.lead === lead)
      if (index < 0) {
        if (!this.takeRoom(layout)) return
        index = next
        const field = layout.holder?.fields.get(this.values.string(view, keyStart, keyEnd))
        members.splice(index, 0, { lead, field, kind: undefined, layout: undefined })
      }
      if (at !== start) next = index + 1
      this.learnValue(view, valueStart, members[index])
      at = skipValue(view, valueStart)
    }
  }

  private learnValue(view: DataView, start: number, member: Member): void {
    const byte = view.getUint8(start)
    const { field } = member
    if (byte === QUOTE) member.kind ??= 'string'
    else if (byte === MINUS || isDigit(byte)) member.kind ??= 'number'
    else if (byte === OPEN_BRACE && (!field || field.holder)) {
      member.layout ??= emptyLayout(field?.holder)
      this.learn(view, start, member.layout)
    }
  }

  private takeRoom({ openers, followers }: Layout): boolean {
    const hasRoom = this.size < MOST_MEMBERS && openers.length + followers.length < MOST_IN_ONE_OBJECT
    if (hasRoom) this.size++
    else this.hasRunOut = true
    return hasRoom
  }
}

function emptyLayout(holder: Holder | undefined): Layout {
  return { holder, openers: [], followers: [] }
}
