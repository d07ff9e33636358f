import type { Collation } from '../../runtime/collations/collation.ts'
import { refuseIndexZero } from '../../runtime/collections/extraction.ts'
import { type Side, translator, trimmer, trimSpaces } from '../../runtime/strings/characters.ts'
import { likePattern } from '../../runtime/strings/like.ts'
import {
  bytesAsText,
  delimitedSlicer,
  type Placement,
  partPicker,
  placementTest,
  replacer,
} from '../../runtime/strings/matching.ts'
import { BINARY, BOOLEAN, STRING } from '../../types/data-type.ts'
import type { Implementation } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { anything, collated, integers, optional, typedAs } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { COMPARE, SCAN, SEARCH, SPELL } from '../work.ts'
import { searchCollation, textOrBytes } from './arguments.ts'

const rulesOf = (call: CallSite): Collation => searchCollation(call.name, call.collation, call.budget)

function placed(placement: Placement, pieces: (text: string) => string[]): Expanded {
  const implement = (_: unknown, call: CallSite): Implementation => {
    const test = placementTest(placement, rulesOf(call))
    return call.parameters[0] === BINARY ? (a: Uint8Array, b: Uint8Array) => test(bytesAsText(a), bytesAsText(b)) : test
  }
  return textOrBytes(anything('str', 'substr'), BOOLEAN, implement, placement === 'contains' ? SEARCH : COMPARE, {
    textPattern: ([text]) => pieces(text),
    asLike: { lowersText: false, pattern: ([text]) => likePattern(pieces(text).map((piece) => [piece])) },
  })
}

function trimmedOf(side: Side): Computed {
  return {
    parameters: [...collated('str'), optional('trimStr', 'collated')],
    returns: 'collated',
    prepares: [1],
    work: ({ parameters }) => (parameters.length === 1 ? SCAN : SPELL),
    implement(call) {
      const rules = rulesOf(call)
      if (call.parameters.length === 1) return (text: string) => trimSpaces(text, side)
      const trimmerFor = preparer(call.constants[1], (characters) => trimmer(characters, side, rules, call.budget))
      return (text: string, characters: string) => trimmerFor(characters)(text)
    },
  }
}

/** With two arguments, the characters come first. */
function trimming(side: Side): Expanded {
  const trimmed = trimmedOf(side)
  return {
    parameters: [...anything('trimStr'), optional('str', 'anything')],
    parts: { trimmed },
    expand: (args, forms) => forms.call(trimmed, ...args.toReversed()),
  }
}

const replacing: Computed = {
  // The three have one collation by now. Settling them again would set a literal against a cast of one.
  parameters: [...collated('str'), ...typedAs(STRING, 'search', 'replace')],
  returns: 'collated',
  work: SEARCH,
  implement: (call) => replacer(rulesOf(call), call.budget),
}

export const searchingFunctions: FunctionFamily = {
  /** Whether the string, or the bytes, hold `substr`. */
  contains: placed('contains', (text) => ['', text, '']),
  /** Whether the string, or the bytes, begin with `substr`. */
  startswith: placed('startswith', (text) => [text, '']),
  /** Whether the string, or the bytes, end with `substr`. */
  endswith: placed('endswith', (text) => ['', text]),
  /** `str` without the characters of `trimStr` at either end. A single argument loses its spaces. */
  trim: trimming('both'),
  /** `str` without the characters of `trimStr` at its start. A single argument loses its spaces. */
  ltrim: trimming('left'),
  /** `str` without the characters of `trimStr` at its end. A single argument loses its spaces. */
  rtrim: trimming('right'),
  /** `str` without the characters of `trimStr`, by default spaces, at either end. */
  btrim: trimmedOf('both'),
  /** The string with every `search` replaced, by default with nothing. */
  replace: {
    parameters: [...collated('str', 'search'), optional('replace', 'collated')],
    returns: 'collated',
    parts: { replacing },
    expand: ([text, search, replacement], forms) =>
      replacement
        ? forms.call(replacing, text, search, replacement)
        : forms.call('replace', text, search, forms.constant(STRING, '')),
  },
  /** The string with each character of `from` changed to the one in its place in `to`, or dropped if there is none. */
  translate: {
    parameters: collated('str', 'from', 'to'),
    returns: 'collated',
    work: SPELL,
    implement(call) {
      const rules = rulesOf(call)
      let last: [from: string, to: string, translate: (text: string) => string] | undefined
      return (text: string, from: string, to: string) => {
        if (last?.[0] !== from || last[1] !== to) last = [from, to, translator(from, to, rules, call.budget)]
        // It could turn a text that grew in `upper` or `date_format` into one that grows there again.
        return call.budget.sized(last[2](text))
      }
    },
  },
  /** One of the parts between delimiters, counted from 1 or, if negative, from the end. Empty if there is none. */
  split_part: {
    parameters: [...collated('str', 'delimiter'), ...integers('index')],
    returns: 'collated',
    raises: true,
    work: SEARCH,
    implement(call) {
      const pick = partPicker(rulesOf(call))
      return (text: string, delimiter: string, part: number) =>
        part === 0 ? refuseIndexZero() : pick(text, delimiter, part)
    },
  },
  /** What comes before the `count`th delimiter or, if that is negative, after the one so far from the end. */
  substring_index: {
    parameters: [...collated('str', 'delimiter'), ...integers('count')],
    returns: 'collated',
    work: SEARCH,
    implement: (call) => delimitedSlicer(rulesOf(call)),
  },
}
