// A function for each object of a layout. It compares the bytes up to each value with those that it expects, eight at
// a time, and so never reads a key. Wherever it is surprised, the scanner for any order goes on from the same place.

import type { Expression, Identifier, Statement } from 'estree'
import type { AnyOrderScanner } from '../json/any-order.ts'
import type { Layout, Member } from '../json/layout.ts'
import { CLOSE_BRACE, OPEN_BRACE, QUOTE, REFUSED, skipNumber, skipString, skipValue } from '../json/tokens.ts'
import type { Field, Holder } from '../json/wanted.ts'
import { identifier, literal, logical, member, UNDEFINED } from './nodes.ts'
import { js, jsExpr } from './template.ts'
import type { Generated, Unit } from './unit.ts'

const PARAMETERS = ['view', 'at'].map(identifier)

export function generateJsonScanner(layout: Layout, anyOrder: AnyOrderScanner, unit: Unit): Generated {
  return unit.finish(new ScannerWriter(anyOrder, unit).object(layout))
}

class ScannerWriter {
  private readonly unit: Unit
  private readonly anyOrder: Identifier
  private readonly values: Identifier

  constructor(anyOrder: AnyOrderScanner, unit: Unit) {
    this.unit = unit
    this.anyOrder = unit.reference(anyOrder, 'anyOrder')
    this.values = unit.reference(anyOrder.values, 'values')
  }

  object({ holder, openers, followers }: Layout): Identifier {
    const holderName = holder ? this.unit.reference(holder, 'holder') : UNDEFINED
    const clearing = holder
      ? [...holder.fields.values()].flatMap((field) => js`${this.place(holder, field)} = ${UNDEFINED}`)
      : []
    const opening = openers.reduce(
      (otherwise, each) => js`if (${isAhead(each.lead)}) { ${this.member(each, holder)} } else { ${otherwise} }`,
      js`return ${this.anyOrder}.object(view, at, ${holderName})`,
    )
    const following = followers.flatMap((each) => js`if (${isAhead(each.lead)}) { ${this.member(each, holder)} }`)
    const body = js`
      let end = 0
      ${clearing};
      ${opening};
      ${following};
      return ${startsWith(CLOSE_BRACE)} ? at + 1 : ${this.anyOrder}.rest(view, at, ${holderName})`
    return this.unit.helper('scanObject', PARAMETERS, body)
  }

  private member(each: Member, holder: Holder | undefined): Statement[] {
    return js`
      at += ${literal(bytesOf(each.lead).length)};
      ${holder && each.field ? this.taking(each, holder, each.field) : this.skipping(each)};
      if (end === ${literal(REFUSED)}) return end
      at = end`
  }

  // Each of these two leaves the end of the value in `end`.

  private skipping({ kind, layout }: Member): Statement[] {
    const any = this.skip(skipValue, 'skipValue')
    if (layout) return js`end = ${startsWith(OPEN_BRACE)} ? ${this.object(layout)}(view, at) : ${any}`
    if (kind === 'string') return js`end = ${startsWith(QUOTE)} ? ${this.skip(skipString, 'skipString')} : ${any}`
    if (kind === undefined) return js`end = ${any}`
    return js`if ((end = ${this.skip(skipNumber, 'skipNumber')}) === ${literal(REFUSED)}) end = ${any}`
  }

  private taking({ kind, layout }: Member, holder: Holder, field: Field): Statement[] {
    const { unit, values } = this
    const place = this.place(holder, field)
    const any = js`end = ${this.anyOrder}.take(view, at, ${unit.reference(holder, 'holder')}, ${unit.reference(field, 'field')})`
    if (layout && field.holder) {
      return js`
        if (${startsWith(OPEN_BRACE)}) { ${place} = ${this.standIn(field.holder)}; end = ${this.object(layout)}(view, at) }
        else ${any}`
    }
    if (kind === 'string') {
      return js`
        if (${startsWith(QUOTE)} && (end = ${this.skip(skipString, 'skipString')}) !== ${literal(REFUSED)})
          ${place} = ${values}.string(view, at, end)
        else ${any}`
    }
    if (kind === undefined) return any
    return js`
      if ((end = ${this.skip(skipNumber, 'skipNumber')}) !== ${literal(REFUSED)})
        ${place} = ${values}.number(view, at, end, ${literal(field.exactness)})
      else ${any}`
  }

  private skip(skipper: (view: DataView, at: number) => number, stem: string): Expression {
    return jsExpr`${this.unit.reference(skipper, stem)}(view, at)`
  }

  private standIn({ object }: Holder): Identifier {
    return this.unit.reference(object, 'object')
  }

  private place(holder: Holder, { name }: Field): Expression {
    return member(this.standIn(holder), name, false)
  }
}

function bytesOf(text: string): Uint8Array {
  return new TextEncoder().encode(text)
}

function startsWith(byte: number): Expression {
  return jsExpr`view.getUint8(at) === ${literal(byte)}`
}

/**
 * Whether these bytes, at least four, come next. Eight are compared as a double, which is sound since text is never
 * zero or NaN. The last read overlaps the one before, and none follows a read that met the end of the line.
 */
function isAhead(text: string): Expression {
  const bytes = bytesOf(text)
  const expected = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const width = bytes.length >= 8 ? 8 : 4
  const tests = Array.from({ length: Math.ceil(bytes.length / width) }, (_, i) => {
    const offset = Math.min(i * width, bytes.length - width)
    const position = offset === 0 ? jsExpr`at` : jsExpr`at + ${literal(offset)}`
    return width === 8
      ? jsExpr`view.getFloat64(${position}, true) === ${literal(expected.getFloat64(offset, true))}`
      : jsExpr`view.getInt32(${position}, true) === ${literal(expected.getInt32(offset, true))}`
  })
  return logical('&&', tests)
}
