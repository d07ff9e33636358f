// A function for each object of a layout. It compares the bytes up to each value with those that it expects, eight at
// a time, and so never reads a key. Wherever it is surprised, the scanner for any order goes on from the same place.

import type { Expression, Identifier, Statement } from 'estree'
import { load, unlessRefused } from '../../codegen/instantiate.ts'
import { identifier, literal, member, UNDEFINED } from '../../codegen/nodes.ts'
import { js, jsExpr } from '../../codegen/template.ts'
import { DEFAULT_TUNING } from '../../codegen/tuning.ts'
import { type Generated, Unit } from '../../codegen/unit.ts'
import type { Linker } from '../../link/linker.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { AnyOrderScanner } from './any-order.ts'
import { CLOSE_BRACE, OPEN_BRACE, REFUSED } from './bytes.ts'
import { areNext, isNext, plainNumber, plainString, scratch } from './generate-tokens.ts'
import type { Layout, Member } from './layout.ts'
import type { ScannerPlan, ScanRow } from './line-scanner.ts'
import { skipValue } from './tokens.ts'
import type { Field, Holder } from './wanted.ts'

const AT = identifier('at')

/**
 * V8 compiles a function again whenever a branch runs for the first time, as that of a rare key does. For a large one
 * that takes as long as scanning 100 MB.
 */
const MEMBERS_IN_A_FUNCTION = 8

/** Undefined under a small `codeSize`, or once the host refuses generated code. The caller then does without. */
export function generateJsonScanner(plan: ScannerPlan, linker: Linker): ScanRow | undefined {
  const loaded = (): ScanRow => load<ScanRow>(writeScanner(plan, new Unit(linker, DEFAULT_TUNING)))()
  return unlessRefused(() => unlessRaises(loaded))
}

function writeScanner({ layout, view, anyOrder }: ScannerPlan, unit: Unit): Generated {
  // As a constant, the buffer has its address and length built into the machine code.
  unit.keep(js`const view = ${unit.reference(view, 'buffer')}`)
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
      (otherwise, each) => this.member(each, holder, otherwise),
      js`return ${this.anyOrder}.object(view, at, ${holderName})`,
    )
    const following = followers.map((each) => this.member(each, holder, []))
    const calls: Statement[] = []
    while (following.length > MEMBERS_IN_A_FUNCTION) {
      const body = js`${scratch()}; ${following.splice(0, MEMBERS_IN_A_FUNCTION).flat()}; return at`
      calls.push(...js`${orGiveUp(jsExpr`${this.unit.helper('scanMembers', [AT], body)}(at)`)}; at = end`)
    }
    const body = js`
      ${scratch()};
      ${clearing};
      ${opening};
      ${calls};
      ${following.flat()};
      return ${isNext(CLOSE_BRACE)} ? at + 1 : ${this.anyOrder}.rest(view, at, ${holderName})`
    return this.unit.helper('scanObject', [AT], body)
  }

  private member(each: Member, holder: Holder | undefined, ifAbsent: Statement[]): Statement[] {
    const lead = new TextEncoder().encode(each.lead)
    return js`
      if (${areNext(lead)}) {
        at = at + ${literal(lead.length)} | 0;
        ${this.value(each, holder)};
        at = end
      } else ${ifAbsent}`
  }

  /** Leaves the end of the value in `end`. */
  private value({ kind, layout, field }: Member, holder: Holder | undefined): Statement[] {
    const { unit, values } = this
    const store = (value: Expression): Statement[] =>
      holder && field ? js`${this.place(holder, field)} = ${value}` : []
    const anyValue = orGiveUp(
      field
        ? jsExpr`${this.anyOrder}.take(view, at, ${unit.reference(holder, 'holder')}, ${unit.reference(field, 'field')})`
        : jsExpr`${unit.reference(skipValue, 'skipValue')}(view, at)`,
    )
    if (layout) {
      const storing = layout.holder ? store(this.standIn(layout.holder)) : []
      return js`if (${isNext(OPEN_BRACE)}) { ${storing}; ${orGiveUp(jsExpr`${this.object(layout)}(at)`)} } else ${anyValue}`
    }
    if (!kind) return anyValue
    const { code, succeeds } = kind === 'string' ? plainString() : plainNumber()
    const read =
      kind === 'string'
        ? jsExpr`${values}.string(view, at, end)`
        : jsExpr`${values}.number(view, at, end, ${literal(field?.exactness ?? 'none')})`
    return js`${code}; if (${succeeds}) ${store(read)}; else ${anyValue}`
  }

  private standIn({ object }: Holder): Identifier {
    return this.unit.reference(object, 'object')
  }

  private place(holder: Holder, { name }: Field): Expression {
    return member(this.standIn(holder), name, false)
  }
}

function orGiveUp(scan: Expression): Statement[] {
  return js`if ((end = ${scan}) === ${literal(REFUSED)}) return end`
}
