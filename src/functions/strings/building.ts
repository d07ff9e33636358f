import type { Typed } from '../../language/tree/typed.ts'
import { joiner, joinPresent, padder, substringOf, TEXT } from '../../runtime/strings/slicing.ts'
import { isList } from '../../runtime/values/js-values.ts'
import { invalidRowValue } from '../../runtime/values/row-values.ts'
import { typeOfValue, untypedCast } from '../../runtime/values/untyped.ts'
import { ANY, arrayType, BINARY, BOOLEAN, INT, isComplex, STRING } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Settings, Value } from '../../types/value.ts'
import type { Forms } from '../forms.ts'
import { anything, collated, integers, mismatch, optional, repeated, wrongType } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { CONVERT, FIXED, SCAN, SPELL } from '../work.ts'
import { textOrBytes } from './arguments.ts'

const substring = textOrBytes(
  [...anything('str'), ...integers('pos'), optional('len', INT)],
  undefined,
  substringOf,
  SCAN,
)

const overlay = textOrBytes(
  [...anything('input', 'replace'), ...integers('pos'), optional('len', INT)],
  undefined,
  (sequence, call) => {
    const [cut, join] = [substringOf(sequence), joiner(sequence, call.budget)]
    return (input: never, replacement: never, position: number, length = -1) => {
      const resumed = position + (length < 0 ? sequence.count(replacement) : length)
      return join(cut(input, 1, position - 1), replacement, cut(input, resumed, Infinity))
    }
  },
  CONVERT,
)

function padding(side: 'left' | 'right'): Expanded {
  const { parameters, parts, expand } = textOrBytes(
    [...anything('str'), ...integers('len'), optional('pad', 'anything')],
    undefined,
    (sequence, call) => padder(sequence, side, call.budget),
    SCAN,
  )
  return {
    parameters,
    parts,
    expand([text, length, filler], forms) {
      const blank = text.type === BINARY ? forms.constant(BINARY, new Uint8Array(1)) : forms.constant(STRING, ' ')
      return expand([text, length, filler ?? blank], forms)
    },
  }
}

const joinWithSeparator: Computed = {
  parameters: [...anything('sep'), repeated('strOrArray', 'anything')],
  returns(args, resolver) {
    const text = resolver.collatedType(args.map((arg) => (arg.type.kind === 'array' ? resolver.elementOf(arg) : arg)))
    return { parameters: args.map(({ type }) => (type.kind === 'array' ? arrayType(text) : text)), returns: text }
  },
  acceptsNull: true,
  nullable: true,
  work: SCAN,
  implement:
    ({ budget }) =>
    (separator: string | null, ...items: (string | null | (string | null)[])[]) =>
      separator === null ? null : joinPresent(items.flat(), separator, budget),
}

/** Strings and arrays of them keep their collations. Anything else is read as text. */
function asTextOrTexts(node: Typed, forms: Forms): Typed {
  const { type } = node
  if (type.kind === 'any') return forms.coerce(forms.call(untypedAsArray, node), arrayType(STRING))
  if (type.kind === 'string' || (type.kind === 'array' && type.element.kind === 'string')) return node
  return forms.coerce(node, type.kind === 'array' ? arrayType(STRING) : STRING)
}

const untypedAsArray: Computed = {
  parameters: anything('expr'),
  returns: arrayType(ANY),
  work: SCAN,
  implement: () => (value: Value) => (isList(value) ? Array.from(value, (item) => (item ?? null) as Value) : [value]),
}

/** The last argument is a NULL that gives the result its type. */
const missingChoice: Computed = {
  parameters: [...integers('n', 'count'), ...anything('ofType')],
  returns: (args) => ({ parameters: args.map(({ type }) => type), returns: args[2].type }),
  acceptsNull: true,
  nullable: true,
  raises: true,
  work: FIXED,
  implement: () => (index: number | null, count: number) => {
    if (index === null) return null
    throw new ExpressionError('INVALID_ARRAY_INDEX', `elt has no choice ${index}. It has 1 to ${count}.`)
  },
}

function choose([index, ...given]: readonly Typed[], forms: Forms): Typed {
  const areBytes = given.every(({ type }) => type === BINARY)
  const choices = given.map((each) => (areBytes || each.type.kind === 'string' ? each : forms.coerce(each, STRING)))
  // An index given as a string has a say in the collation, and gets it in a branch that is never taken.
  const unreached = index.type.kind === 'string' && !areBytes ? [forms.constant(BOOLEAN, false), index] : []
  return forms.once(forms.coerce(index, INT), (n) => {
    const branches = choices.flatMap((choice, i) => [forms.compare('=', n, forms.constant(INT, i + 1)), choice])
    const missing = forms.call(
      missingChoice,
      n,
      forms.constant(INT, choices.length),
      forms.constant(choices[0].type, null),
    )
    // `check` would take the unreached failure for a bad constant.
    const isChoice = n.kind === 'constant' && (n.value as number) - 1 in choices
    return forms.caseWhen([...branches, ...unreached, ...(forms.settings.ansi && !isChoice ? [missing] : [])])
  })
}

function reverser(settings: Settings): (value: Value) => Value {
  const toText = untypedCast(ANY, STRING, 'ansi', settings)
  return (value) => {
    if (isList(value)) return (value as readonly Value[]).toReversed()
    // Only a column without a schema holds anything else.
    if (isComplex(typeOfValue(value))) throw invalidRowValue('The argument of reverse', 'STRING', value)
    return [...(typeof value === 'string' ? value : (toText(value) as string))].reverse().join('')
  }
}

export const buildingFunctions: FunctionFamily = {
  /** At most `len` characters or bytes from `pos`, which counts from 1, or from the end if it is negative. */
  substring: { ...substring, aliases: ['substr'] },
  /** The first `len` characters or bytes. */
  left: {
    parameters: [...anything('str'), ...integers('len')],
    expand: ([text, length], forms) => substring.expand([text, forms.constant(INT, 1), length], forms),
  },
  /** The last `len` characters. */
  right: {
    ignoresCollation: true,
    parameters: [...collated('str'), ...integers('len')],
    returns: 'collated',
    work: SCAN,
    implement: () => (text: string, length: number) => TEXT.slice(text, Math.max(0, TEXT.count(text) - length), length),
  },
  /** The strings, and those in the arrays, with `sep` between them. NULLs are skipped. */
  concat_ws: {
    ignoresCollation: true,
    parameters: [...collated('sep'), repeated('strOrArray', 'anything')],
    parts: { joinWithSeparator, untypedAsArray },
    expand: ([separator, ...items], forms) =>
      forms.call(joinWithSeparator, separator, ...items.map((item) => asTextOrTexts(item, forms))),
  },
  /** The string or bytes filled on the left with `pad` (a space, or a zero byte) to `len`, or cut to it. */
  lpad: padding('left'),
  /** The string or bytes filled on the right with `pad` (a space, or a zero byte) to `len`, or cut to it. */
  rpad: padding('right'),
  /** `input` with `len` characters or bytes from `pos` replaced. By default, as many as `replace` has. */
  overlay: {
    parameters: overlay.parameters,
    parts: overlay.parts,
    expand(args, forms) {
      const [input, replacement] = args.map(({ type }) => type)
      const areMixed =
        [input, replacement].includes(BINARY) &&
        [input, replacement].some((type) => !['binary', 'any'].includes(type.kind) && !isComplex(type))
      if (areMixed)
        throw mismatch('DATA_DIFF_TYPES', 'overlay takes two strings or two binary values, not one of each.')
      return overlay.expand(args, forms)
    },
  },
  /** The string `n` times over. */
  repeat: {
    ignoresCollation: true,
    parameters: [...collated('str'), ...integers('n')],
    returns: 'collated',
    multiplies: true,
    work: SCAN,
    implement:
      ({ budget }) =>
      (text: string, times: number) => {
        budget.reserve(text.length * Math.max(0, times))
        return text.repeat(Math.max(0, times))
      },
  },
  /** `n` spaces. */
  space: { parameters: integers('n'), expand: ([n], forms) => forms.call('repeat', forms.constant(STRING, ' '), n) },
  /** The characters of a string, the bytes or the elements of an array, last first. */
  reverse: {
    parameters: anything('expr'),
    returns([{ type }], { name }) {
      const keepsType = ['string', 'binary', 'array', 'any'].includes(type.kind)
      if (!keepsType && isComplex(type)) throw wrongType(name, 'a string or an array', type)
      return { parameters: [keepsType ? type : STRING], returns: keepsType ? type : STRING }
    },
    raises: ({ parameters }) => parameters[0] === ANY,
    work: SPELL,
    implement: ({ settings }) => reverser(settings),
  },
  /** The `n`th of the strings or bytes that follow, from 1. Only that one is evaluated. */
  elt: {
    parameters: [...anything('n', 'input'), repeated('more', 'anything')],
    parts: { missingChoice },
    expand: choose,
  },
}
