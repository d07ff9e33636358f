import { CLOSE_BRACE, COMMA, OPEN_BRACE, REFUSED } from './bytes.ts'
import { skipColon, skipKey, skipSpaces, skipValue } from './tokens.ts'
import type { ValueReader } from './values.ts'
import type { Field, Holder } from './wanted.ts'

/** Checks objects with any keys in any order, and puts the wanted values into their holders. Positions are as in tokens.ts. */
export class AnyOrderScanner {
  private readonly values: ValueReader

  constructor(values: ValueReader) {
    this.values = values
  }

  /** From the opening brace. */
  object(view: DataView, start: number, holder: Holder | undefined): number {
    if (holder) for (const name of holder.fields.keys()) holder.object[name] = undefined
    const first = skipSpaces(view, start + 1)
    if (view.getUint8(first) === CLOSE_BRACE) return first + 1
    const end = this.member(view, first, holder)
    return end === REFUSED ? REFUSED : this.rest(view, end, holder)
  }

  /** From the end of a member's value. */
  private rest(view: DataView, start: number, holder: Holder | undefined): number {
    for (let at = start; at !== REFUSED; at = this.member(view, skipSpaces(view, at + 1), holder)) {
      at = skipSpaces(view, at)
      const next = view.getUint8(at)
      if (next !== COMMA) return next === CLOSE_BRACE ? at + 1 : REFUSED
    }
    return REFUSED
  }

  /** From just after the colon. As in JSON.parse, a later value for the same key replaces this one. */
  private take(view: DataView, afterColon: number, { object }: Holder, { name, exactness, holder }: Field): number {
    const start = skipSpaces(view, afterColon)
    if (holder && view.getUint8(start) === OPEN_BRACE) {
      object[name] = holder.object
      return this.object(view, start, holder)
    }
    const end = skipValue(view, start)
    if (end !== REFUSED) object[name] = this.values.value(view, start, end, exactness)
    return end
  }

  private member(view: DataView, start: number, holder: Holder | undefined): number {
    const keyEnd = skipKey(view, start)
    const afterColon = skipColon(view, keyEnd)
    if (afterColon === REFUSED) return REFUSED
    if (!holder) return skipValue(view, afterColon)
    const name = this.values.string(view, start, keyEnd)
    const field = holder.fields.get(name)
    if (field) return this.take(view, afterColon, holder, field)
    return holder.refused.size > 0 && holder.refused.has(name) ? REFUSED : skipValue(view, afterColon)
  }
}
