// The patterns of java.text.DecimalFormat in the US locale, such as `#,##0.00;(#)`.
import { abbreviate, ExpressionError } from '../../types/errors.ts'

type Affixes = [prefix: string, suffix: string]

export interface DecimalPattern {
  readonly positive: Readonly<Affixes>
  readonly negative: Readonly<Affixes>
  /** 100 for a percentage, and 1,000 for per mille. */
  readonly multiplier: number
  readonly minWhole: number
  /** Counts only with an exponent. */
  readonly maxWhole: number
  readonly minFraction: number
  readonly maxFraction: number
  /** 0 for no grouping. */
  readonly groupSize: number
  readonly alwaysHasPoint: boolean
  /** 0 for no exponent. */
  readonly minExponent: number
}

/** Quoted text, a run of number signs with its exponent, or one other sign. */
const TOKEN = /'[^']*'|[#0,.]+(?:E0*)?|¤¤|./gs
const NEGATIVE_TOKEN = /'[^']*'|[#0,.][#0,.E]*|¤¤|./gs
const MULTIPLIERS: Readonly<Record<string, number>> = { '%': 100, '‰': 1000 }
const CURRENCY: Readonly<Record<string, string>> = { '¤': '$', '¤¤': 'USD' }

interface Subpattern {
  readonly affixes: Affixes
  /** All the number signs. Java takes those in the suffix too. */
  number: string
  exponentDigits: number
  multiplier: number
  /** What follows the semicolon. */
  rest: string
}

function subpattern(text: string, isNegative: boolean): Subpattern | undefined {
  const found: Subpattern = { affixes: ['', ''], number: '', exponentDigits: 0, multiplier: 1, rest: '' }
  let previous = ''
  for (const { 0: token, index } of text.matchAll(isNegative ? NEGATIVE_TOKEN : TOKEN)) {
    if (token === ';') return isNegative || !found.number ? undefined : { ...found, rest: text.slice(index + 1) }
    if (token === "'" || (token in MULTIPLIERS && found.multiplier > 1)) return undefined
    found.multiplier = MULTIPLIERS[token] ?? found.multiplier
    if (/^[#0,.]/.test(token)) {
      const [signs, zeros] = token.split('E')
      found.number += signs
      if (zeros !== undefined && !isNegative) {
        if (!zeros || found.exponentDigits > 0 || !/[#0]/.test(found.number)) return undefined
        found.exponentDigits = zeros.length
      }
    } else {
      found.affixes[found.number ? 1 : 0] += token[0] === "'" ? unquoted(token, previous) : (CURRENCY[token] ?? token)
    }
    previous = token
  }
  return found
}

/** Two quotes in a row are one, inside quoted text as well as outside. */
function unquoted(token: string, previous: string): string {
  const continuesQuote = previous[0] === "'" && previous !== "''"
  return (continuesQuote || token === "''" ? "'" : '') + token.slice(1, -1)
}

export function decimalPattern(text: string): DecimalPattern {
  const positive = subpattern(text, false)
  const negative = positive?.rest ? subpattern(positive.rest, true) : positive
  const layout = positive && layoutOf(positive.number)
  if (!positive || !negative || !layout) {
    const reason = `'${abbreviate(text)}' is no pattern of java.text.DecimalFormat, such as '#,##0.00'.`
    throw new ExpressionError('INVALID_PARAMETER_VALUE.PATTERN', reason)
  }
  const [prefix, suffix] = positive.affixes
  const needsMinus = negative.affixes[0] === prefix && negative.affixes[1] === suffix
  return {
    ...layout,
    positive: positive.affixes,
    negative: needsMinus ? [`-${prefix}`, suffix] : negative.affixes,
    multiplier: positive.multiplier,
    minExponent: positive.exponentDigits,
  }
}

type Layout = Omit<DecimalPattern, 'positive' | 'negative' | 'multiplier' | 'minExponent'>

function layoutOf(mantissa: string): Layout | undefined {
  const [beforePoint, afterPoint, ...morePoints] = mantissa.split('.')
  const fraction = afterPoint?.replaceAll(',', '') ?? ''
  let whole = beforePoint.replaceAll(',', '')
  let places = fraction
  // With a point and no 0, the place next to the point counts as one.
  if (afterPoint !== undefined && !mantissa.includes('0')) {
    if (whole) whole = whole.replace(/#$/, '0')
    else places = fraction.replace('#', '0')
  }
  const lastComma = mantissa.lastIndexOf(',')
  const groupSize = lastComma < 0 ? 0 : beforePoint.length - lastComma - 1
  const isWellFormed =
    morePoints.length === 0 && /^#*0*\.0*#*$/.test(`${whole}.${places}`) && (lastComma < 0 || groupSize > 0)
  if (!isWellFormed) return undefined
  return {
    minWhole: whole.replaceAll('#', '').length,
    maxWhole: whole.length,
    minFraction: places.replaceAll('#', '').length,
    maxFraction: places.length,
    groupSize,
    alwaysHasPoint: afterPoint !== undefined && !(whole && places),
  }
}
