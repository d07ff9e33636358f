import { Twister } from '../../runtime/random/twister.ts'
import { Xorshift } from '../../runtime/random/xorshift.ts'
import { tightestType } from '../../types/coercion.ts'
import {
  ANY,
  arrayType,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  isIntegral,
  isNumeric,
  STRING,
  VOID,
} from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { anything, integers, mismatch, wrongType } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { constantSeed, drawing, literalSeed, requireConstant, SEED, seeded } from './seeds.ts'

const NOT_CONSTANT = 'DATATYPE_MISMATCH.NON_FOLDABLE_INPUT'
const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'

const fraction = drawing(Xorshift, DOUBLE, (generator) => generator.double())
const normal = drawing(Xorshift, DOUBLE, (generator) => generator.normal())

const text = drawing(Xorshift, STRING, (generator, length: number, { budget }) => {
  budget.reserve(length)
  return Array.from({ length }, () => ALPHABET[Math.abs(generator.int() % ALPHABET.length)]).join('')
})

const identifier = drawing(Twister, STRING, (generator) => {
  // Six bits are fixed: those of version 4, and of the variant.
  const words = [
    generator.word(),
    (generator.word() & ~0xf000) | 0x4000,
    (generator.word() & 0x3fff_ffff) | 0x8000_0000,
    generator.word(),
  ]
  const digits = words.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('')
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
})

const permutation: Computed = {
  ...drawing(
    Twister,
    (args) => ({ parameters: args.map(({ type }) => type), returns: args[3].type }),
    (generator, elements: readonly Value[] | null, { budget }) => {
      if (elements === null) return null
      budget.reserve(elements.length)
      const shuffled = [...elements]
      for (let i = 0; i < elements.length; i++) {
        const other = generator.below(i + 1)
        shuffled[i] = shuffled[other]
        shuffled[other] = elements[i]
      }
      return shuffled
    },
  ),
  nullable: true,
}

function numbersFrom(draw: Computed): Expanded {
  return {
    parameters: [SEED],
    parts: { draw },
    expand(args, forms) {
      requireConstant(args, 'SEED_EXPRESSION_IS_UNFOLDABLE', forms)
      return forms.call(draw, ...seeded(constantSeed(args[0], forms), forms))
    },
  }
}

/** Unlike elsewhere, a DECIMAL is never widened to hold the other bound. */
function typeBetween(min: DataType, max: DataType): DataType {
  if (isIntegral(min) && isIntegral(max)) return tightestType(min, max, false) as DataType
  if ([min, max].some((type) => type === DOUBLE || type === VOID)) return DOUBLE
  if (min === FLOAT || max === FLOAT) return FLOAT
  if (max.kind !== 'decimal') return min
  const holdsMax =
    min.kind === 'decimal' && min.scale >= max.scale && min.precision - min.scale >= max.precision - max.scale
  return holdsMax ? min : max
}

export const randomFunctions: FunctionFamily = {
  /** A random DOUBLE from 0 up to 1. A constant `seed` gives Spark's sequence, which goes on from row to row. */
  rand: { ...numbersFrom(fraction), aliases: ['random'] },
  /** A random DOUBLE from the standard normal distribution. */
  randn: numbersFrom(normal),
  /** A random number from the constant `min` up to `max`, in their type. */
  uniform: {
    parameters: [...anything('min', 'max'), SEED],
    parts: { fraction },
    expand(args, forms) {
      const bounds = args.slice(0, 2)
      const odd = bounds.find(({ type }) => !isNumeric(type) && type !== VOID && type !== ANY)
      if (odd) throw wrongType(forms.name, 'a number', odd.type, odd.span)
      const seed = constantSeed(args[2], forms)
      requireConstant(args, NOT_CONSTANT, forms)
      const [min, max] = bounds.map((bound) => forms.cast(bound, DOUBLE))
      const drawn = forms.call(fraction, ...seeded(seed, forms))
      const offset = forms.arithmetic('*', forms.arithmetic('-', max, min), drawn)
      return forms.cast(forms.arithmetic('+', min, offset), typeBetween(bounds[0].type, bounds[1].type))
    },
  },
  /** Random digits and ASCII letters, of a constant length. */
  randstr: {
    parameters: [...integers('length'), SEED],
    parts: { text },
    expand(args, forms) {
      const seed = constantSeed(args[1], forms)
      requireConstant(args, NOT_CONSTANT, forms)
      const length = (forms.valueOf(args[0], true) as number | null) ?? 0
      if (length < 0) throw mismatch('VALUE_OUT_OF_RANGE', `randstr cannot make ${length} characters.`)
      return forms.call(text, ...seeded(seed, forms), forms.constant(INT, length))
    },
  },
  /** A random UUID of version 4, as text. It is not fit to be a secret. */
  uuid: {
    parameters: [SEED],
    parts: { identifier },
    expand: ([seed], forms) => forms.call(identifier, ...seeded(literalSeed(seed, forms), forms)),
  },
  /** The array in a random order. */
  shuffle: {
    parameters: [...anything('array'), SEED],
    parts: { permutation },
    expand([array, seed], forms) {
      const source = seeded(literalSeed(seed, forms), forms)
      const { type } = array
      if (type.kind !== 'array' && type !== ANY && type !== VOID)
        throw wrongType(forms.name, 'an array', type, array.span)
      return forms.call(permutation, ...source, type.kind === 'array' ? array : forms.coerce(array, arrayType(type)))
    },
  },
}
