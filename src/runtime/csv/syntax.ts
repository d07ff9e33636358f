// One record of CSV as Spark cuts and joins it. That is not RFC 4180: a backslash escapes a quote, and bad quotes stay.
import { ExpressionError } from '../../types/errors.ts'
import { badOption, type RecordOptions } from '../records/options.ts'

const ESCAPED_SEPARATORS: Readonly<Record<string, string>> = {
  t: '\t',
  r: '\r',
  b: '\b',
  f: '\f',
  '"': '"',
  "'": "'",
  '\\': '\\',
}

interface Syntax {
  readonly separator: string
  /** Each of these three is U+0000 if there is none. */
  readonly quote: string
  readonly escaper: string
  readonly comment: string
  readonly trimsStart: boolean
  readonly trimsEnd: boolean
}

function syntaxOf(options: RecordOptions, trims: boolean): Syntax {
  const character = (name: string, otherwise: string): string => {
    const text = options.text(name) ?? otherwise
    if (text.length <= 1) return text || '\0'
    throw new ExpressionError('OPTION_VALUE_EXCEEDS_ONE_CHARACTER', `The option ${name} must be one character.`)
  }
  const given = options.text('sep') ?? options.text('delimiter') ?? ','
  const refuse = (): never => {
    throw badOption('sep', 'some characters, or an escape such as \\t', given)
  }
  return {
    separator: given.replace(/\\(.?)/gs, (_, letter: string) => ESCAPED_SEPARATORS[letter] ?? refuse()) || refuse(),
    quote: character('quote', '"'),
    escaper: character('escape', '\\'),
    comment: character('comment', ''),
    trimsStart: options.flag('ignoreLeadingWhiteSpace', trims),
    trimsEnd: options.flag('ignoreTrailingWhiteSpace', trims),
  }
}

function trimmed(text: string, atStart: boolean, atEnd: boolean): string {
  let [start, end] = [0, text.length]
  while (atStart && start < end && text[start] <= ' ') start++
  while (atEnd && start < end && text[end - 1] <= ' ') end--
  return text.slice(start, end)
}

/** Gives the text of each field, with null for one that has nothing, not even quotes. A comment has no fields. */
export function csvSplitter(options: RecordOptions): (text: string) => (string | null)[] {
  const { separator, quote, escaper, comment, trimsStart, trimsEnd } = syntaxOf(options, false)
  const empty = options.text('emptyValue') ?? ''

  function afterSpaces(text: string, start: number): number {
    let at = start
    while (text[at] <= ' ' && !text.startsWith(separator, at)) at++
    return at
  }

  function fieldEnd(text: string, start: number): number {
    const end = text.indexOf(separator, start)
    return end < 0 ? text.length : end
  }

  function quoted(text: string, start: number): [value: string, end: number] {
    if (start === text.length - 1) return [quote, text.length]
    let value = ''
    for (let at = start + 1; at < text.length; at++) {
      const isBeforeSpecial = text[at + 1] === quote || text[at + 1] === escaper
      if (text[at] === escaper && (isBeforeSpecial || at === text.length - 1)) at++
      else if (text[at] === quote && !isBeforeSpecial) {
        const end = fieldEnd(text, at + 1)
        if (afterSpaces(text, at + 1) === end) return [value || empty, end]
        return [trimmed(quote + value + text.slice(at, end), false, trimsEnd), end]
      }
      value += text.charAt(at)
    }
    return [value || empty, text.length]
  }

  return (text) => {
    const fields: (string | null)[] = []
    if (comment !== '\0' && text.startsWith(comment)) return fields
    for (let at = 0; at <= text.length; ) {
      const start = trimsStart ? afterSpaces(text, at) : at
      let end = fieldEnd(text, start)
      let value = trimmed(text.slice(start, end), false, trimsEnd) || null
      if (text[start] === quote) [value, end] = quoted(text, start)
      fields.push(value)
      at = end + separator.length
    }
    return fields
  }
}

/** Gives a field as it stands in a record. */
export function csvQuoter(options: RecordOptions): {
  separator: string
  quoted(text: string | null, isFirst: boolean): string
} {
  const { separator, quote, escaper, comment, trimsStart, trimsEnd } = syntaxOf(options, true)
  const quotesAll = options.flag('quoteAll')
  const quotesForQuotes = options.flag('escapeQuotes', true)
  const [ofNull, ofEmpty] = [options.text('nullValue') ?? '', options.text('emptyValue') ?? '""']
  const commentStart = comment === '\0' ? '#' : comment
  return {
    separator,
    quoted(given, isFirst) {
      const text = given === null ? ofNull : trimmed(given, trimsStart, trimsEnd)
      if (given !== null && text === '') return ofEmpty
      const looksSpecial = text.startsWith(quote) || (isFirst && text.startsWith(commentStart))
      // Spark decides on quotes before it trims the end.
      const whole = given === null ? text : trimmed(given, trimsStart, false)
      const breaksField = whole.includes(separator) || /[\r\n]/.test(whole) || (quotesForQuotes && text.includes(quote))
      if (!(quotesAll || looksSpecial || breaksField)) return text
      const escaped = Array.from(text, (each) => (each === quote || each === escaper ? escaper + each : each))
      return quote + escaped.join('') + quote
    },
  }
}
