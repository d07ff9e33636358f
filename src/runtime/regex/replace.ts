import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { checkLimit } from '../../types/limits.ts'
import type { Budget } from '../evaluation/budget.ts'
import { eachMatch, type Regex } from './compile.ts'

/** Text to copy, or the number of a group. */
type Piece = string | number

const PIECE = /[^\\$]+|\\(.?)|\$(?:\{([a-zA-Z][a-zA-Z\d]*)\}|(\d+))?/gs

/** Java's replacement text: `$1` and `${name}` are groups, and a backslash quotes the next character. */
function readReplacement(replacement: string, { groupCount, names }: Regex): Piece[] {
  return [...replacement.matchAll(PIECE)].flatMap(([whole, quoted, name, digits]): Piece[] => {
    if (quoted) return [quoted]
    if (!/^[\\$]/.test(whole)) return [whole]
    // A group's number takes as many digits as still name one.
    let length = 1
    while (digits && length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++
    const group = digits ? Number(digits.slice(0, length)) : names.get(name)
    if (group !== undefined && group <= groupCount) return [group, digits?.slice(length) ?? '']
    const reason = `In the replacement '${abbreviate(replacement)}', '${abbreviate(whole)}' names no group. Put a backslash before a plain $ or backslash.`
    throw new ExpressionError('INVALID_REGEXP_REPLACE', reason)
  })
}

export function regexReplacer(regex: Regex, budget: Budget): (text: string, replacement: string) => string {
  // The replacement is nearly always the same for each row, so the pieces of the last one are kept.
  let lastReplacement: string | undefined
  let pieces: readonly Piece[] = []
  return (text, replacement) => {
    let result = ''
    let rest = 0
    let steps = 0
    eachMatch(regex, text, (match) => {
      // As in Java, a bad replacement fails only once there is something to replace.
      if (lastReplacement !== replacement) {
        pieces = readReplacement(replacement, regex)
        lastReplacement = replacement
      }
      budget.charge(10 * pieces.length)
      result += text.slice(rest, match.start)
      for (const piece of pieces) {
        result += typeof piece === 'string' ? piece : (match.group(piece) ?? '')
        checkLimit(budget.limits, 'valueSize', result.length)
      }
      rest = match.end
      steps += pieces.length
      checkLimit(budget.limits, 'steps', steps)
    })
    budget.reserve(result.length)
    return result + text.slice(rest)
  }
}
