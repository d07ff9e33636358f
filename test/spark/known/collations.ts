import type { Expr } from '../../../src/language/tree/expr.ts'
import { type Answer, agree } from '../answers.ts'
import { referenceAnswer } from '../compare.ts'
import {
  answerTo,
  callsOf,
  givesSparksAnswer,
  isCallOf,
  isRefusal,
  operandsOf,
  partsOf,
  replacing,
  sqlOf,
  type Trial,
  typeOf,
} from './evidence.ts'
import type { KnownDifference } from './index.ts'

const COMPARES_LATE = /^(array_\w+|arrays_overlap|map|greatest|least|split_part)$/
const MAP_LOOKUP = /^(map_contains_key|(try_)?element_at)$/
/** How a type names the collation of strings whose own collations have clashed. */
const CLASHED = 'null'

export const isClashError = ({ error = '' }: Answer): boolean =>
  /^(INDETERMINATE_COLLATION|COLLATION_MISMATCH)/.test(error)

function collationsIn(trial: Trial, parts: readonly Expr[]): string[] {
  const types = parts.map((part) => typeOf(trial, part)).join()
  return [...new Set(Array.from(types.matchAll(/\bstring\b(?: collate (\w+))?/g), ([, name]) => name ?? 'UTF8_BINARY'))]
}

/** Whether the operands have strings of two collations, or of clashed ones. */
export function mixesCollations(trial: Trial, part: Expr): boolean {
  const collations = collationsIn(trial, operandsOf(part))
  return collations.length > 1 || collations.includes(CLASHED)
}

export function withoutCollations(trial: Trial): Trial {
  const strip = (text: string) => text.replace(/\s+COLLATE\s+\w+/gi, '')
  return { ...trial, sql: strip(trial.sql), schema: strip(trial.schema) }
}

/** The calls in which we find a clash that Spark does not look for until it compares two strings. */
export function earlyClashes(trial: Trial): Expr[] {
  const clashes = (part: Expr) => isClashError(answerTo(trial, part))
  return callsOf(trial, COMPARES_LATE).filter((call) => clashes(call) && !operandsOf(call).some(clashes))
}

function needsWidening(trial: Trial, part: Expr): boolean {
  const withoutNamesOrCollations = (operand: Expr) => typeOf(trial, operand).replace(/ collate \w+|\w+:/g, '')
  return new Set(operandsOf(part).map(withoutNamesOrCollations)).size > 1
}

/** Whether the part looks a key up in a map, or a tuple up in a list, with strings of two collations. */
function looksUpAcrossCollations(trial: Trial, part: Expr, sparksError: string | undefined): boolean {
  const isMapLookup = sparksError === 'DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES' && isCallOf(MAP_LOOKUP, part)
  const isTupleLookup =
    sparksError === 'DATATYPE_MISMATCH.DATA_DIFF_TYPES' &&
    part.kind === 'in' &&
    typeOf(trial, part.args[0]).startsWith('struct') &&
    needsWidening(trial, part)
  return (isMapLookup || isTupleLookup) && mixesCollations(trial, part)
}

/** Whether the part is a string from a struct or map that was read from a document, or the text made of one. */
function crossesRecord(trial: Trial, part: Expr): boolean {
  const isRecord = (node: Expr) => /^(array<)*(struct|map)</.test(typeOf(trial, node))
  const isRead = (node: Expr): boolean =>
    node.kind === 'field' || node.kind === 'subscript'
      ? isRead(node.args[0])
      : isCallOf(/^(from_json|from_csv|(try_)?variant_get)$/, node) && isRecord(node)
  return isCallOf(/^to_(json|csv)$/, part) ? isRecord(part.args[0]) : part.kind !== 'call' && isRead(part)
}

/** The call, made to hold a collation as firmly as a column or a COLLATE does. */
function withFirmCollation(trial: Trial, call: Expr): string[] {
  const sql = sqlOf(call)
  const collations = ['UTF8_BINARY', ...collationsIn(trial, call.args).filter((name) => name !== CLASHED)]
  return collations.flatMap((name) => [`CAST(${sql} AS STRING COLLATE ${name})`, `${sql} COLLATE ${name}`])
}

export const collations: readonly KnownDifference[] = [
  {
    name: 'clashing-collations-refused-early',
    reason:
      'Some functions take strings of clashing collations in Spark, and fail when they first compare two. We refuse the call.',
    explains(difference) {
      const { ours, spark } = difference
      const isOurClash = (call: Expr) => answerTo(difference, call).error === ours.error
      return isClashError(ours) && !isRefusal(spark) && earlyClashes(difference).some(isOurClash)
    },
  },
  {
    name: 'name-of-the-default-collation',
    reason: 'Spark calls the type of `s COLLATE UTF8_BINARY` "string collate UTF8_BINARY". We call it "string".',
    explains: ({ ours, spark }) => {
      const plainly = (text?: string) => text?.replace(/ collate UTF8_BINARY\b/g, '')
      return agree(ours, { ...spark, type: plainly(spark.type), value: plainly(spark.value) })
    },
  },
  {
    name: 'collations-left-unsettled',
    reason:
      'Spark refuses mixed collations in map lookups and in tuples that it widens. We settle them, or find that they clash.',
    explains: (difference) =>
      (!isRefusal(difference.ours) || isClashError(difference.ours)) &&
      partsOf(difference).some((part) => looksUpAcrossCollations(difference, part, difference.spark.error)),
  },
  {
    name: 'collation-across-a-record',
    reason:
      'Spark cannot settle the collation of a string in a parsed struct or map, or of the text of one. We count it as a literal.',
    explains: (difference) =>
      /^DATATYPE_MISMATCH\.(DATA|BINARY_OP)_DIFF_TYPES$/.test(difference.spark.error ?? '') &&
      (!isRefusal(difference.ours) || isClashError(difference.ours)) &&
      partsOf(difference).some(
        (part) =>
          operandsOf(part).some((operand) => crossesRecord(difference, operand)) && mixesCollations(difference, part),
      ),
  },
  {
    name: 'collation-of-map-keys-and-values',
    reason: "Spark compares what map_keys and map_values give by another collation than their type's. We refuse.",
    explains: (difference) =>
      isClashError(difference.ours) &&
      !isRefusal(difference.spark) &&
      callsOf(difference, /^map_(keys|values)$/).some((call) => {
        const type = typeOf(difference, call)
        const retyped = () => replacing(difference, call, `CAST(${sqlOf(call)} AS ${type})`)
        return /^array<string collate (?!null)/.test(type) && !isClashError(referenceAnswer(retyped()))
      }),
  },
  {
    name: 'description-counts-as-a-literal',
    reason:
      "When collations meet, Spark lets the result of collation or typeof claim its argument's. We count it as a literal.",
    explains: (difference) =>
      callsOf(difference, /^(collation|typeof)$/).some((call) =>
        withFirmCollation(difference, call).some((firm) =>
          givesSparksAnswer(replacing(difference, call, firm), difference),
        ),
      ),
  },
  {
    name: 'instr-start-under-icu',
    reason: "With a start or an occurrence, Spark's instr shows the inner state of ICU's search. We refuse the call.",
    explains: (difference) =>
      difference.ours.error === 'UNSUPPORTED_FEATURE' &&
      callsOf(difference, /^instr$/).some(
        ({ args }) => args.length > 2 && collationsIn(difference, args).some((name) => !name.startsWith('UTF8')),
      ),
  },
]
