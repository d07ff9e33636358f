// The WebAssembly SIMD kernels, in the text format. `npm run generate` assembles them into binary.ts.
// A kernel tests the block of values at INPUT, 16 rows a step, and writes a bit for each row to a mask.
import {
  FLAGS,
  INPUT,
  LIST_ITEMS,
  MASK_BYTES,
  MASKS,
  OFFSETS,
  OPERANDS,
  PAGES,
  POSITION_TABLE,
  TABLE,
  TABLE_HEADER,
  TEXT,
  TEXT_BYTES,
} from './memory.ts'

const times = (count: number, text: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => text(i)).join('\n')

const get = (name: string): string => `(local.get $${name})`
const advance = (name: string, step: number): string =>
  `(local.set $${name} (i32.add ${get(name)} (i32.const ${step})))`
const maskAddress = (slot: string): string =>
  `(i32.add (i32.const ${MASKS}) (i32.mul ${slot} (i32.const ${MASK_BYTES})))`
const vectorAt = (i: number): string => `(v128.load offset=${16 * i} ${get('in')})`

/** Runs `body` for every `step` of `$rows`. */
const overRows = (step: number, body: string): string => `
  (loop $next
    ${body}
    ${advance('rows', -step)}
    (br_if $next (i32.gt_s ${get('rows')} (i32.const 0))))`

/** Packs vectors of 16 rows, whose lanes are all ones or all zeros, into 16 bits. Narrowing keeps a lane's sign. */
function packed(vectors: string[]): string {
  if (vectors.length === 1) return `(i8x16.bitmask ${vectors[0]})`
  const narrow = vectors.length === 2 ? 'i8x16.narrow_i16x8_s' : 'i16x8.narrow_i32x4_s'
  const pairs = vectors.flatMap((vector, i) => (i % 2 === 0 ? `(${narrow} ${vector} ${vectors[i + 1]})` : []))
  return packed(pairs)
}

interface Lanes {
  name: string
  shape: string
  bytes: number
}

const INT8: Lanes = { name: 'Int8', shape: 'i8x16', bytes: 1 }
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

/** Looks each code up in the bytes at TABLE. `$count` has the bits that a code may have. */
function lookUpKernel(): string {
  const entryOf = (row: number): string =>
    `(i32.load8_u offset=${TABLE} (i32.and (i32.load offset=${4 * row} ${get('in')}) ${get('count')}))`
  const bits = Array.from({ length: 16 }, (_, row) => entryOf(row)).reduceRight(
    (higher, entry) => `(i32.add (i32.shl ${higher} (i32.const 1)) ${entry})`,
  )
  return kernel('lookUp', INT32, '', '', '', () => bits)
}

/** Writes the result to the mask in `$slot`. The other operand is the mask after it. */
function maskKernel(name: string, combine: (own: string, next: string) => string): string {
  const result = combine(`(v128.load ${get('out')})`, `(v128.load offset=${MASK_BYTES} ${get('out')})`)
  return `
  (func (export "${name}") (param $slot i32) (param $rows i32) (local $out i32)
    (local.set $out ${maskAddress(get('slot'))})
    ${overRows(128, `(v128.store ${get('out')} ${result}) ${advance('out', 16)}`)})`
}

/** Clears the bits of a mask from `$rows` to the end of their 64-bit word, and counts the rest. */
const finish = `
  (func (export "finish") (param $slot i32) (param $rows i32) (result i32) (local $at i32) (local $count i64)
    (local.set $at (i32.add ${maskAddress(get('slot'))}
      (i32.shl (i32.shr_u (i32.sub ${get('rows')} (i32.const 1)) (i32.const 6)) (i32.const 3))))
    (i64.store ${get('at')} (i64.and
      (i64.load ${get('at')})
      (i64.shr_u (i64.const -1) (i64.extend_i32_u (i32.sub (i32.const 0) ${get('rows')})))))
    ${overRows(
      64,
      `(local.set $count (i64.add ${get('count')} (i64.popcnt (i64.load ${get('at')}))))
      ${advance('at', -8)}`,
    )}
    (i32.wrap_i64 ${get('count')}))`

/** Takes the bytes at FLAGS, which are 0 or 1. */
const pack = kernel('pack', INT8, '', `(local.set $in (i32.const ${FLAGS}))`, '', () =>
  packed([`(i16x8.shl ${vectorAt(0)} (i32.const 7))`]),
)

/** Sets a flag for each integer that is in the cuckoo table at TABLE. */
function probeKernel({ name, bytes }: Lanes): string {
  const holdsKey = (hash: string): string => `
    (i64.eq ${get('key')} (i64.load offset=${TABLE + TABLE_HEADER}
      (i32.shl (i32.wrap_i64 (i64.shr_u ${hash} ${get('shift')})) (i32.const 3))))`
  const otherHash = `(i64.mul (i64.xor ${get('hash')} (i64.shr_u ${get('hash')} (i64.const 32))) ${get('second')})`
  const probe = (row: number): string => `
    (local.set $key (${bytes === 4 ? 'i64.load32_s' : 'i64.load'} offset=${INPUT + bytes * row} ${get('in')}))
    (local.set $hash (i64.mul ${get('key')} ${get('first')}))
    (i32.store8 offset=${FLAGS + row} ${get('out')} (i32.or ${holdsKey(get('hash'))} ${holdsKey(otherHash)}))`
  const header = ['first', 'second', 'shift']
  return `
  (func (export "probe${name}") (param $rows i32)
    (local $in i32) (local $out i32) ${[...header, 'key', 'hash'].map((local) => `(local $${local} i64)`).join(' ')}
    ${times(3, (i) => `(local.set $${header[i]} (i64.load (i32.const ${TABLE + 8 * i})))`)}
    ${overRows(4, `${times(4, probe)} ${advance('in', 4 * bytes)} ${advance('out', 4)}`)})`
}

/**
 * Writes an integer to INPUT for each string: if it has up to seven bytes, those on top and its length below, and else
 * a length of 255. TEXT has eight bytes of padding and then those from offset `$base` on. Gives a negative number if
 * the offsets do not ascend.
 */
const textKeys = `
  (func (export "textKeys") (param $row i32) (param $rows i32) (param $base i32) (result i32)
    (local $start i32) (local $end i32) (local $length i32) (local $lengths i32) (local $at i32)
    (local.set $at (i32.shl ${get('row')} (i32.const 2)))
    (local.set $end (i32.load offset=${OFFSETS} ${get('at')}))
    ${overRows(
      1,
      `(local.set $start ${get('end')})
      (local.set $end (i32.load offset=${OFFSETS + 4} ${get('at')}))
      (local.set $length (i32.sub ${get('end')} ${get('start')}))
      (local.set $lengths (i32.or ${get('lengths')} (i32.or ${get('length')} ${get('end')})))
      (i64.store offset=${INPUT} (i32.shl ${get('at')} (i32.const 1)) (select
        (i64.or (i64.extend_i32_u ${get('length')}) (i64.and
          (i64.load offset=${TEXT} (i32.and (i32.sub ${get('end')} ${get('base')}) (i32.const ${TEXT_BYTES - 1})))
          (i64.xor (i64.const -1) (i64.shr_u (i64.const -1) (i64.extend_i32_u (i32.shl ${get('length')} (i32.const 3)))))))
        (i64.const 255)
        (i32.lt_u ${get('length')} (i32.const 8))))
      ${advance('at', 4)}`,
    )}
    ${get('lengths')})`

/** Writes the row number of each set bit of the first mask to INPUT. A table has the positions for each byte. */
const expand = `
  (func (export "expand") (param $rows i32) (param $firstRow i32)
    (local $in i32) (local $out i32) (local $byte i32) (local $entry i32) (local $base v128) (local $eight v128)
    (local.set $base (i32x4.splat ${get('firstRow')}))
    (local.set $eight (i32x4.splat (i32.const 8)))
    ${overRows(
      32,
      `${times(
        4,
        (i) => `
        (local.set $byte (i32.load8_u offset=${MASKS + i} ${get('in')}))
        (local.set $entry (i32.shl ${get('byte')} (i32.const 5)))
        ${times(2, (half) => `(v128.store offset=${INPUT + 16 * half} ${get('out')} (i32x4.add ${get('base')} (v128.load offset=${POSITION_TABLE + 16 * half} ${get('entry')})))`)}
        (local.set $out (i32.add ${get('out')} (i32.shl (i32.popcnt ${get('byte')}) (i32.const 2))))
        (local.set $base (i32x4.add ${get('base')} ${get('eight')}))`,
      )}
      ${advance('in', 4)}`,
    )})`

export const KERNELS = `(module
  (memory (export "memory") ${PAGES} ${PAGES})
  ${integerRange(INT16)}
  ${integerRange(INT32)}
  ${integerRange(INT64)}
  ${doubleRange}
  ${[INT32, INT64, DOUBLE].map((lanes) => listKernel(`list${lanes.name}`, lanes, lanes, vectorAt)).join('')}
  ${listKernel('listInt16', INT32, INT16, narrowedAt)}
  ${lookUpKernel()}
  ${maskKernel('and', (own, next) => `(v128.and ${own} ${next})`)}
  ${maskKernel('or', (own, next) => `(v128.or ${own} ${next})`)}
  ${maskKernel('not', (own) => `(v128.not ${own})`)}
  ${maskKernel('clear', () => '(v128.const i64x2 0 0)')}
  ${finish}
  ${pack}
  ${probeKernel(INT32)}
  ${probeKernel(INT64)}
  ${textKeys}
  ${expand})`
