// Shorthands for WebAssembly's text format. An operand is an instruction, a local's name such as `$at`, or an i32.

type Operand = string | number

const operand = (value: Operand): string =>
  typeof value === 'number' ? `(i32.const ${value})` : value.startsWith('$') ? `(local.get ${value})` : value

export const op = (name: string, ...operands: Operand[]): string => `(${name} ${operands.map(operand).join(' ')})`

export const set = (local: string, value: Operand): string => op(`local.set ${local}`, value)
export const add = (a: Operand, b: Operand): string => op('i32.add', a, b)
export const sub = (a: Operand, b: Operand): string => op('i32.sub', a, b)
export const and = (a: Operand, b: Operand): string => op('i32.and', a, b)
export const shl = (a: Operand, b: Operand): string => op('i32.shl', a, b)
export const shr = (a: Operand, b: Operand): string => op('i32.shr_u', a, b)
export const below = (a: Operand, b: Operand): string => op('i32.lt_u', a, b)
export const above = (a: Operand, b: Operand): string => op('i32.gt_u', a, b)
export const equal = (a: Operand, b: Operand): string => op('i32.eq', a, b)
export const wide = (value: Operand): string => op('i64.extend_i32_u', value)
export const narrow = (value: Operand): string => op('i32.wrap_i64', value)
export const long = (value: number | bigint): string => `(i64.const ${value})`
export const byteAt = (address: Operand, offset = 0): string => op(`i32.load8_u offset=${offset}`, address)
export const advance = (local: string, step: Operand): string => set(local, add(local, step))

export const when = (test: Operand, then: string, otherwise = ''): string =>
  `(if ${operand(test)} (then ${then}) (else ${otherwise}))`

export const repeatWhile = (test: string, body: string): string => when(test, `(loop ${body} (br_if 0 ${test}))`)

/** Every kernel gives -1 for input that makes no sense. */
export const failIf = (test: Operand): string => when(test, op('return', -1))

interface Variables {
  readonly parameters: string
  readonly i32?: string
  readonly i64?: string
}

/** A function from i32s to an i32. Names are separated by spaces. */
export function kernel(name: string, { parameters, i32 = '', i64 = '' }: Variables, body: string): string {
  const declared = (kind: string, type: string, names: string): string =>
    names.replace(/\w+/g, (each) => `(${kind} $${each} ${type})`)
  return `
  (func (export "${name}") ${declared('param', 'i32', parameters)} (result i32)
    ${declared('local', 'i32', i32)} ${declared('local', 'i64', i64)}
    ${body})`
}

const copyVector = (to: Operand, from: Operand): string => op('v128.store', to, op('v128.load', from))

/** Appends `$length` bytes of the input to `$out`, and passes them. It needs the local `$at`. */
export const copyLiterals = (input: string): string => `
  ${copyVector('$out', input)}
  ${set('$at', 16)}
  ${repeatWhile(below('$at', '$length'), copyVector(add('$out', '$at'), add(input, '$at')) + advance('$at', 16))}
  ${advance('$out', '$length')}
  ${advance(input, '$length')}`

/**
 * Appends `$length` bytes from `$distance` back in the output. A pattern that is shorter than a vector is doubled until
 * it is one. It needs the locals `$at` and `$stop`.
 */
export const copyMatch = `
  ${set('$at', sub('$out', '$distance'))}
  ${set('$stop', add('$out', '$length'))}
  (block $copied
    ${repeatWhile(
      below(sub('$out', '$at'), 16),
      `${copyVector('$out', '$at')}
      ${advance('$out', sub('$out', '$at'))}
      (br_if $copied ${op('i32.ge_u', '$out', '$stop')})`,
    )}
    (loop ${copyVector('$out', '$at')} ${advance('$out', 16)} ${advance('$at', 16)} (br_if 0 ${below('$out', '$stop')})))
  ${set('$out', '$stop')}`

/** Fails unless `$distance` leads to output from `$start` on, and `$length` more bytes fit before `$limit`. */
export const checkMatch = `
  ${failIf(op('i32.ge_u', sub('$distance', 1), sub('$out', '$start')))}
  ${failIf(above('$length', sub('$limit', '$out')))}`
