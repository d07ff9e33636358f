import type { Typed } from '../language/tree/typed.ts'
import { type DataType, DEFAULT_COLLATION, isComplex, isDatetime, isIntervalOrTime } from '../types/data-type.ts'
import type { Linker } from './linker.ts'

/** A guess at how many elements a lambda meets. */
const ELEMENTS = 4
const WORK_ON_NUMBERS = 2
const WORK_ON_TEXT = 25

/** Roughly the nanoseconds that a node takes for a row object, if all of it runs. Only the proportions matter. */
export function costOf(node: Typed, linker: Linker): number {
  const ofArgs = node.args.reduce((sum, arg) => sum + costOf(arg, linker), 0)
  return node.kind === 'lambda' ? ELEMENTS * ofArgs : ofArgs + ownCost(node, linker)
}

function ownCost(node: Typed, linker: Linker): number {
  switch (node.kind) {
    case 'column':
      return node.readers.length + (mayNeedConverting(node.type) ? WORK_ON_TEXT : 0)
    case 'call': {
      const { operation, args } = node
      if (operation.keepsValue) return 0
      const isOnText = [node, ...args].some(({ type }) => isSized(type))
      return linker.behaviourOf(operation).cost ?? (isOnText ? WORK_ON_TEXT : WORK_ON_NUMBERS)
    }
    case 'compare':
    case 'in':
      return (node.args.length - 1) * (comparesInPlace(node.args[0].type) ? 1 : WORK_ON_TEXT)
    case 'values':
    case 'slotList':
      return WORK_ON_NUMBERS
    default:
      return 0
  }
}

/** JSON has dates and decimals as text. */
function mayNeedConverting(type: DataType): boolean {
  return isDatetime(type) || isIntervalOrTime(type) || type.kind === 'decimal' || isComplex(type)
}

function isSized(type: DataType): boolean {
  return type.kind === 'string' || type.kind === 'binary' || isComplex(type)
}

function comparesInPlace(type: DataType): boolean {
  return type.kind === 'string' ? type.collation === DEFAULT_COLLATION : !isSized(type)
}
