import type { Typed } from '../../language/tree/typed.ts'
import { collation } from '../../runtime/collations/collation.ts'
import { listLookup, listScan } from '../../runtime/strings/find-in-set.ts'
import { lowerCaser, upperCaser } from '../../runtime/strings/letter-case.ts'
import { positionFinder } from '../../runtime/strings/search.ts'
import { countCodePoints } from '../../runtime/strings/text.ts'
import { titleCaser } from '../../runtime/strings/title-case.ts'
import { BINARY, INT } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { collated, optional } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { CONVERT, SCAN, SEARCH, SPELL } from '../work.ts'
import { ownStringType, searchCollation } from './arguments.ts'

const location: Computed = {
  parameters: [...collated('substr', 'str'), optional('pos', INT)],
  returns: INT,
  work: SEARCH,
  implement(call) {
    const position = positionFinder(searchCollation('locate', call.collation, call.budget))
    return (needle: string, text: string, start = 1) => (start < 1 ? 0 : position(text, needle, start))
  },
}

export const basicFunctions = {
  /** The string in lower case. */
  lower: {
    aliases: ['lcase'],
    parameters: [{ name: 'str', type: 'collated' }],
    returns: 'collated',
    work: CONVERT,
    implement: (call) => lowerCaser(call.collation),
  },
  /** The string in upper case. */
  upper: {
    aliases: ['ucase'],
    parameters: [{ name: 'str', type: 'collated' }],
    returns: 'collated',
    work: CONVERT,
    implement: (call) => upperCaser(call.collation),
  },
  /** Each word with a capital first letter and the rest in lower case. */
  initcap: {
    parameters: [{ name: 'str', type: 'collated' }],
    returns: 'collated',
    work: SPELL,
    implement: (call) => titleCaser(call.collation),
  },
  /** The number of code points in a string, or of bytes in a binary value. */
  length: {
    aliases: ['len', 'char_length', 'character_length'],
    ignoresCollation: true,
    parameters: [{ name: 'expr', type: 'anything' }],
    returns: ([value]) => ({
      parameters: [value.type.kind === 'binary' ? BINARY : ownStringType('length', value)],
      returns: INT,
    }),
    work: SCAN,
    implement: ({ parameters }) =>
      parameters[0].kind === 'binary' ? (bytes: Uint8Array) => bytes.length : (text: string) => countCodePoints(text),
  },
  /** The position, from 1, of an occurrence of `substr` in `str`, or 0. A negative `start` searches backwards. */
  instr: {
    parameters: [
      { name: 'str', type: 'collated' },
      { name: 'substr', type: 'collated' },
      { name: 'start', type: INT, optional: true },
      { name: 'occurrence', type: INT, optional: true },
    ],
    returns: INT,
    raises: ({ parameters }) => parameters.length === 4,
    work: SEARCH,
    implement(call) {
      const rules = searchCollation('instr', call.collation, call.budget)
      // Spark's answer then depends on the inner state of ICU's search, which skips and repeats matches.
      if (rules.locale && call.parameters.length > 2) {
        throw new ExpressionError(
          'UNSUPPORTED_FEATURE',
          `instr takes no start or occurrence under ${call.collation}. Use locate, or COLLATE UTF8_LCASE.`,
        )
      }
      return positionFinder(rules)
    },
  },
  /** The position, from 1, of the first `substr` in `str` at or after `pos`, or 0. */
  locate: {
    aliases: ['position'],
    parameters: location.parameters,
    parts: { location },
    returns: INT,
    expand([needle, text, start], forms) {
      if (!start) return forms.call(location, needle, text)
      // A NULL start gives 0 before the strings are evaluated.
      const from = (at: Typed): Typed =>
        forms.caseWhen([forms.isNull(at), forms.constant(INT, 0), forms.call(location, needle, text, at)])
      return forms.once(start, from)
    },
  },
  /** The position, from 1, of the first comma-separated segment of `list` that equals `str`, or 0. */
  find_in_set: {
    parameters: [
      { name: 'str', type: 'collated' },
      { name: 'list', type: 'collated' },
    ],
    returns: INT,
    prepares: [1],
    work: CONVERT,
    implement(call) {
      const list = call.constants[1]
      const rules = collation(call.collation)
      return typeof list === 'string' ? listLookup(list, rules) : listScan(rules)
    },
  },
} satisfies FunctionFamily
