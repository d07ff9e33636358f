// Kernels that compare the block of values at INPUT with constants, 16 rows a step, and write a bit for each row.
import { INPUT, LIST_ITEMS, OPERANDS } from '../memory.ts'
import { advance, get, maskAddress, overRows, packed, times, vectorAt } from './text-format.ts'

interface Lanes {
  name: string
  shape: string
  bytes: number
}

const INT16: Lanes = { name: 'Int16', shape: 'i16x8', bytes: 2 }
const INT32: Lanes = { name: 'Int32', shape: 'i32x4', bytes: 4 }
const INT64: Lanes = { name: 'Int64', shape: 'i64x2', bytes: 8 }
const DOUBLE: Lanes = { name: 'Double', shape: 'f64x2', bytes: 8 }

const operandAt = ({ bytes }: Lanes, address: string): string =>
  `(v128.load${8 * bytes}_splat offset=${OPERANDS} ${address})`

/** 16 rows are as many vectors as a value has bytes. */
const eachVector = ({ bytes }: Lanes, text: (i: number) => string): string[] =>
  Array.from({ length: bytes }, (_, i) => text(i))

/** `bits` gives those of one group of 16 rows. Several groups to a step spread the cost of the loop itself. */
function kernel(
  name: string,
  lanes: Lanes,
  locals: string,
  setup: string,
  step: string,
  bits: (group: number) => string,
  groups = 1,
): string {
  return `
  (func (export "${name}") (param $slot i32) (param $rows i32) (param $count i32)
    (local $in i32) (local $out i32) ${locals}
    (local.set $in (i32.const ${INPUT}))
    (local.set $out ${maskAddress(get('slot'))})
    ${setup}
    ${overRows(
      16 * groups,
      `${step}
      ${times(groups, (group) => `(i32.store16 offset=${2 * group} ${get('out')} ${bits(group)})`)}
      ${advance('in', 16 * groups * lanes.bytes)}
      ${advance('out', 2 * groups)}`,
    )})`
}

/** For operands that fit 16 bits with room to spare: narrowing takes any other value to an end of that range. */
const narrowedAt = (i: number): string => `(i16x8.narrow_i32x4_s ${vectorAt(2 * i)} ${vectorAt(2 * i + 1)})`

/** Tests each vector against two operands, `$a` and `$b`. */
function rangeKernel(lanes: Lanes, test: (vector: string) => string): string {
  const setup = `
    (local.set $a ${operandAt(lanes, '(i32.const 0)')})
    (local.set $b ${operandAt(lanes, `(i32.const ${lanes.bytes})`)})`
  const [input, load] = lanes === INT16 ? [INT32, narrowedAt] : [lanes, vectorAt]
  const bits = (group: number): string => packed(eachVector(lanes, (i) => test(load(group * lanes.bytes + i))))
  return kernel(`range${lanes.name}`, input, '(local $a v128) (local $b v128)', setup, '', bits, 4)
}

/** Adding `$a` moves the range to the least integers, so one signed comparison with `$b` checks both ends. */
const integerRange = (lanes: Lanes): string =>
  rangeKernel(lanes, (vector) => `(${lanes.shape}.lt_s (${lanes.shape}.add ${vector} ${get('a')}) ${get('b')})`)

const doubleRange = rangeKernel(
  DOUBLE,
  (vector) => `(v128.and (f64x2.ge ${vector} ${get('a')}) (f64x2.le ${vector} ${get('b')}))`,
)

/** Compares the vectors of 16 rows with each of `$count` operands. A loop would check for interrupts at each turn. */
function listKernel(name: string, input: Lanes, compared: Lanes, load: (i: number) => string): string {
  const count = compared.bytes
  const compare = (item: number, i: number): string => {
    const equals = `(${compared.shape}.eq ${get(`value${i}`)} ${get('item')})`
    return `(local.set $found${i} ${item === 0 ? equals : `(v128.or ${get(`found${i}`)} ${equals})`})`
  }
  const compareAll = (item: number): string => `
    (local.set $item ${operandAt(compared, `(i32.const ${item * compared.bytes})`)})
    ${times(count, (i) => compare(item, i))}
    (br_if $items (i32.eq ${get('count')} (i32.const ${item + 1})))`
  const locals = `(local $item v128) ${times(count, (i) => `(local $value${i} v128) (local $found${i} v128)`)}`
  const step = `
    ${times(count, (i) => `(local.set $value${i} ${load(i)})`)}
    (block $items ${times(LIST_ITEMS, compareAll)})`
  return kernel(name, input, locals, '', step, () => packed(eachVector(compared, (i) => get(`found${i}`))))
}

export const COMPARISON_KERNELS = [
  ...[INT16, INT32, INT64].map(integerRange),
  doubleRange,
  ...[INT32, INT64, DOUBLE].map((lanes) => listKernel(`list${lanes.name}`, lanes, lanes, vectorAt)),
  listKernel('listInt16', INT32, INT16, narrowedAt),
]
