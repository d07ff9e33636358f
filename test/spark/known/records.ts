// JSON and CSV.
import { parseJson } from '../../../src/runtime/json/parse.ts'
import { quote } from '../../generators/literals.ts'
import { answerTo, callsOf, givesSparksAnswer, isCallOf, partsOf, replacing, resultOf } from './evidence.ts'
import type { KnownDifference } from './index.ts'

export const records: readonly KnownDifference[] = [
  {
    name: 'fields-before-broken-json',
    reason: 'Spark may keep the fields that it read before a fault of syntax inside a nested object. We keep none.',
    explains(difference) {
      const call = partsOf(difference).at(-1)
      if (!call || !isCallOf(/^from_json$/, call) || difference.spark.error) return false
      const text = String(resultOf(difference, call.args[0]))
      // Cut before the field that holds the fault, the text gives Spark's answer.
      const cuts = Array.from(text.matchAll(/,\s*"\w+"\s*:\s*\[?\{/g), ({ index }) => `${text.slice(0, index)}}`)
      const agrees = (cut: string) => givesSparksAnswer(replacing(difference, call.args[0], quote(cut)), difference)
      return parseJson(text, {}) === undefined && cuts.some(agrees)
    },
  },
  {
    name: 'cut-base64-in-single-quotes',
    reason:
      'Base64 that is cut short spoils the whole record in Spark only between double quotes, and for us between any.',
    explains(difference) {
      const call = partsOf(difference).at(-1)
      if (!call || !isCallOf(/^from_json$/, call) || !difference.spark.type?.includes('binary')) return false
      const text = String(resultOf(difference, call.args[0]))
      // With another fault in its place, the text gives Spark's answer.
      const other = text.replaceAll(/(?<=:\s*')(?:[A-Za-z\d+/]{4})*[A-Za-z\d+/](?:[A-Za-z\d+/]=)?(?=')/g, '@')
      return other !== text && givesSparksAnswer(replacing(difference, call.args[0], quote(other)), difference)
    },
  },
  {
    name: 'schema-of-broken-json',
    reason: "Spark lets its JSON parser's exception through. We raise the class that parse_json has.",
    explains: (difference) =>
      difference.spark.error?.startsWith('com.fasterxml.jackson.') === true &&
      difference.ours.error === 'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION' &&
      callsOf(difference, /^schema_of_json$/).some(
        (call) => answerTo(difference, call).error === difference.ours.error,
      ),
  },
]
