// `format` gives text that parses to the very tree that it was given.
import fc from 'fast-check'
import { format, parse } from '../../src/index.ts'
import { expectSame, outcome } from './engines.ts'

export function checkFormat(expression): void {
  const stored = outcome(() => parse(expression))
  if ('error' in stored) return
  const text = format(expression)
  expectSame(
    text,
    outcome(() => parse(text)),
    stored,
  )
  expectSame('formatted again', { value: format(text) }, { value: text })
}

const WORDS =
  `all and any as between both case cast collate current_date current_timestamp current_time date day distinct div
  else end escape exists extract false filter for from group ilike in interval is join leading left like limit not null or
  order over placing position r recursive regexp rlike select some struct substring then timestamp timestampadd dateadd
  trailing trim true try_cast unknown values when where with x year`.split(/\s+/)
const names = fc.oneof(fc.constantFrom(...WORDS, 'a b', 'a`b', '1a', 'a.b', 'é', '~', ':'), fc.string({ minLength: 1 }))
const texts = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...'\'"\\n\n%_]`u0') }),
  fc.constantFrom('DAY', 'day'),
)
const quoted = names.map((name) => `\`${name.replaceAll('`', '``')}\``)
const strings = texts.map((text) => `'${text.replace(/['\\]/g, '\\$&')}'`)

/** Each `#` is an expression, each `@` a name and each `$` a string. */
const FORMS =
  `# AND #;# OR #;NOT #;# = #;# <> #;# <=> #;# IS DISTINCT FROM #;# IS NOT TRUE;# IS NULL;# IN (#, #);# NOT IN ();
  # BETWEEN # AND #;# NOT LIKE # ESCAPE '/';# RLIKE #;# LIKE ANY (#, #);# - #;# * #;# DIV #;# || #;# & #;- #;~ #;#.@;#[#];#:@;
  #:@[0][$].@;# COLLATE unicode;#::STRUCT<@: INT>;@(#);@(#, #);@(#, #, #);@(DISTINCT #);@(@ => #);@(#, @ -> #);@((@, @) -> #);(#, # AS @);
  CASE # WHEN # THEN # END;CASE WHEN # THEN # ELSE # END;extract(@ FROM #);trim(#, #);position(# IN #);dateadd(day, #, #);
  # IN (SELECT # AS @ FROM @ AS @ WHERE #);EXISTS (SELECT @.* FROM @ LIMIT #);(SELECT #);# IN (VALUES #, (#, #));(VALUES # AS @(@));
  (WITH @ AS (SELECT #) SELECT # FROM (SELECT # LIMIT #));(SELECT * FROM ((SELECT # LIMIT #) LIMIT #));(VALUES # LIMIT #)`.split(
    /;\s*/,
  )

const leaves = fc.oneof(
  quoted,
  strings,
  quoted.map((name) => `:${name}`),
  fc.constantFrom('1', '-1', '1.5', 'NULL', 'TRUE', 'INTERVAL 1 DAY'),
)

function around(inner: fc.Arbitrary<string>): fc.Arbitrary<string> {
  const holes = { '#': fc.oneof(leaves, inner).map((text) => `(${text})`), '@': quoted, $: strings }
  const filled = FORMS.map((form) => fc.tuple(...form.split(/([#@$])/).map((part) => holes[part] ?? fc.constant(part))))
  return fc.oneof(...filled).map((parts) => parts.join(''))
}

/** Text with every construct around every other, and with keywords and odd characters in each place of a name. */
export const awkwardTexts = around(around(around(leaves)))
