import { type Assignment, assignerOf, type ReadValue } from './assigner.ts'
import { BINARY } from './binary.ts'
import { OPEN_BRACE, QUOTE } from './bytes.ts'
import { PLAN } from './kernel-memory.ts'
import { type Kernel, kernelOf, windowScanner } from './line-kernel.ts'
import type { ScanLine } from './line-scanner.ts'
import { NOT_SHORT, shortInteger, type ValueReader } from './values.ts'
import type { Field, Holder } from './wanted.ts'

/** Scans lines with WebAssembly. Undefined where that is refused. */
export function kernelScanner(root: Holder, values: ValueReader): ScanLine | undefined {
  const kernel = kernelOf(BINARY)
  if (!kernel) return undefined
  const plan = [0]
  const assignments: Assignment[] = []

  function addFields({ object, fields, refused }: Holder, firstLink: number): void {
    let link = firstLink
    for (const name of [...fields.keys(), ...refused]) {
      const field = fields.get(name)
      // A refused key gets a slot that is taken, and so counts as one that stands twice.
      const slot = field ? 2 * assignments.length + 2 : 0
      const at = plan.length
      // Where this has an escape, it equals no key that the kernel compares.
      const key = new TextEncoder().encode(JSON.stringify(name))
      plan[link] = PLAN + 4 * at
      link = at
      plan.push(0, key.length, 4 * slot, 0)
      for (let i = 0; i < key.length; i += 4)
        plan.push(key[i] | (key[i + 1] << 8) | (key[i + 2] << 16) | (key[i + 3] << 24))
      if (!field) continue
      assignments.push([object, fieldReader(field, slot, kernel as Kernel, values), name])
      if (field.holder) addFields(field.holder, at + 3)
    }
  }

  addFields(root, 0)
  const planBytes = new Uint8Array(Int32Array.from(plan).buffer)
  return windowScanner(kernel, planBytes, 2 * assignments.length + 2, assignerOf(assignments))
}

/** The usual values come first, in few enough bytes of code for V8 to inline those of several fields. */
function fieldReader(field: Field, slot: number, { view, records }: Kernel, values: ValueReader): ReadValue {
  const { holder, exactness } = field
  const { content } = values
  const readAny = (start: number, end: number): unknown =>
    start === 0 ? undefined : values.value(view, start, end, exactness)
  if (holder) {
    return (record) => {
      const start = records[record + slot]
      return start !== 0 && view.getUint8(start) === OPEN_BRACE
        ? holder.object
        : readAny(start, records[record + slot + 1])
    }
  }
  // An absent key has its value at 0, where the window may hold anything.
  return (record) => {
    const start = records[record + slot]
    const end = records[record + slot + 1]
    if (start !== 0 && view.getUint8(start) === QUOTE) return content(view, start + 1, end - 1)
    const short = shortInteger(view, start, end)
    return short === NOT_SHORT ? readAny(start, end) : short
  }
}
