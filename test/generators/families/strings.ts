import { BINARY, INT, STRING } from '../../../src/types/data-type.ts'
import { counts, likePatterns, positions, regexes } from '../arguments.ts'
import { argument } from '../call-argument.ts'
import type { Production } from '../grower.ts'
import {
  arrayPools,
  bigints,
  binaries,
  booleans,
  collatedPools,
  doubles,
  ints,
  type Pool,
  pool,
  strings as texts,
} from '../pools.ts'
import { enclosed } from '../tree.ts'
import { alike, type Family, partsOf, type Shape } from './family.ts'

const bytes = (...hex: string[]) => hex.map((digits) => Uint8Array.from(Buffer.from(digits, 'hex')))
const stringArrays = arrayPools.filter((pool) => partsOf(pool)[0].type.kind === 'string')

const likes = [texts, texts, collatedPools[0]].flatMap((text): Shape[] => [
  [booleans, text, likePatterns],
  [booleans, text, likePatterns, "'a'"],
])

const groups = pool('group', INT, [0, 0, 1, 1], [[2, 3, -1]])
const groupedRegexes = pool(
  'grouped',
  STRING,
  ['(a)', '(a)(b)?', '(\\w+) (\\w+)', '(.)', '(?<x>a|b)', '([^a]*)'],
  [['(a)|(b)', '(\\p{L})\\1', '(a+?)n', '()', '((a)|b)+']],
)
const replacements = pool(
  'rep',
  STRING,
  ['x', '', '$0$0', '<$1>', 'é'],
  [['$2$1', '$10', '\\$', '\\', '$', '$a', '\\\\1', '😀']],
)
const encoded = pool(
  'encoded',
  STRING,
  ['61', 'YQ==', 'YWI=', 'YWJj', 'c3A9', ''],
  [['F', 'fF0', '0x1', 'YQ', 'YQ=', 'Y', '=', 'YQ==YQ==', 'Y Q\n==', 'YWI==', 'YWJj=', '-_-_', 'é']],
)
const base32 = pool(
  'base32',
  STRING,
  ['ME======', 'MFRA====', 'MFRGG===', 'MFRGGZDF', ''],
  [['M', 'mfrg', 'MFRGGZ', 'MFRGGZDFM', 'M F!R0A', 'ME=MFRA', '77777777', 'é']],
)
const charsets = pool(
  'charset',
  STRING,
  ['UTF-8', 'utf-16', 'US-ASCII', 'ISO-8859-1', 'UTF-16BE', 'UTF-16LE', 'UTF-32'],
  [['utf8', 'UTF-32LE', 'Utf-16', 'utf-32', '']],
)
const coded = pool('coded', BINARY, bytes('61', '0061', '00000061', 'c3a9', ''), [
  bytes('feff0061', 'fffe6100', 'feff', 'd83dde00', '3dd800de', 'd83d', 'de000061', 'd83d0061'),
  bytes('0000feff00000061', 'fffe000061000000', '0001f600', '00110000', '0000d800', 'ffffffff'),
  bytes('80', '61c262', 'eda080', 'efbfbd', 'efbbbf61', 'f09080', 'c080', 'f4908080'),
])
const cards = pool(
  'card',
  STRING,
  ['79927398713', '79927398714', '4111111111111111', '0', '18'],
  [['', ' 18', '1 8', '-18', '١٨', '１８', '𝟏𝟖', '59', '091']],
)
const MASKS = ["'Q'", "'*'", 'NULL', "'é'", "'😀'", "'$'"]
const BINARY_FORMATS = ["'hex'", "'BASE64'", "'base64'", "'utf-8'", "'utf8'", "'oct'", 'NULL']
const names = pool(
  'surname',
  STRING,
  ['Robert', 'Rupert', 'Ashcraft', 'Tymczak', 'Pfister'],
  [["o'neil mc-coy", 'hwb', 'b1b', 'ÿ ŉ ǆ ᾳ ᾷ ßa ﬂy', '1st 2ND (x) é', 'ijs IJS', 'a.b a_b a:b', 'ა']],
)

const allTexts = [texts, texts, texts, ...collatedPools]
const inEach = (shapes: (text: Pool) => Shape[], among = allTexts) => among.flatMap(shapes)
const orBytes = [...allTexts, binaries, binaries]
const matched = (result: (text: Pool) => Pool, ...rest: (Pool | string)[][]) =>
  inEach(
    (text) =>
      rest.flatMap((more) => [regexes, groupedRegexes].map((regex): Shape => [result(text), text, regex, ...more])),
    [texts, texts, collatedPools[0]],
  )
const same = (text: Pool) => text

function syntax(
  name: string,
  result: Pool,
  forms: readonly (readonly [template: string, ...args: Pool[]])[],
): Production {
  return {
    name: `strings:${name}`,
    weight: (each) => (each === result ? 8 : 0),
    grow(grower, each, depth) {
      const [template, ...args] = grower.dice.pick(forms)
      const children = args.map((arg, index) => argument(grower, arg, index === 0, depth))
      return enclosed(each, children, (parts) => template.replace(/#(\d)/g, (_, index) => `(${parts[index]})`))
    },
  }
}

export const strings: Family = {
  shapes: {
    ...alike(
      'length octet_length bit_length',
      [texts, binaries, collatedPools[0], ints].map((each) => [ints, each]),
    ),
    ...alike('like ilike', likes),
    split: stringArrays.flatMap((each): Shape[] => [
      [each, partsOf(each)[0], regexes],
      [each, partsOf(each)[0], regexes, counts],
    ]),
    substring: inEach(
      (text) => [
        [text, text, positions],
        [text, text, positions, positions],
      ],
      orBytes,
    ),
    left: inEach((text) => [[text, text, positions]], orBytes),
    concat: inEach(
      (each) => [
        [each, each],
        [each, each, each],
        [each, each, each, each],
      ],
      [...orBytes, ...arrayPools],
    ),
    concat_ws: inEach((text) => [
      [text, text],
      [text, text, text, ints],
      ...stringArrays.map((list): Shape => [text, text, list, text]),
    ]),
    ...alike(
      'lpad rpad',
      inEach(
        (text) => [
          [text, text, counts],
          [text, text, counts, text],
        ],
        orBytes,
      ),
    ),
    overlay: inEach(
      (text) => [
        [text, text, text, positions],
        [text, text, text, positions, positions],
      ],
      orBytes,
    ),
    space: [[texts, counts]],
    reverse: inEach((each) => [[each, each]], [...orBytes, ...arrayPools]),
    elt: inEach(
      (text) => [
        [text, positions, text],
        [text, positions, text, text, text],
      ],
      orBytes,
    ),
    ...alike(
      'contains startswith endswith',
      inEach((text) => [[booleans, text, text]], orBytes),
    ),
    ...alike(
      'trim ltrim rtrim',
      inEach((text) => [
        [text, text],
        [text, text, text],
        [text, text, text],
      ]),
    ),
    hex: [texts, binaries, ints, bigints, doubles, booleans, collatedPools[0]].map((each) => [texts, each]),
    ...alike('base64 to_base32', [
      [texts, texts],
      [texts, binaries],
    ]),
    from_base32: [[binaries, base32]],
    ...alike('to_binary try_to_binary', [
      [binaries, encoded],
      ...BINARY_FORMATS.map((format): Shape => [binaries, encoded, format]),
    ]),
    encode: [[binaries, texts, charsets]],
    decode: [
      [texts, coded, charsets],
      [texts, coded, charsets],
      [texts, ints, ints, texts],
      [texts, texts, texts, texts, texts, texts],
      [ints, texts, texts, ints, ints],
      [ints, doubles, ints, ints, doubles, ints, ints],
    ],
    is_valid_utf8: [texts, coded, coded, binaries].map((each) => [booleans, each]),
    ...alike(
      'validate_utf8 try_validate_utf8 make_valid_utf8',
      inEach((text) => [
        [text, text],
        [texts, coded],
      ]),
    ),
    luhn_check: [cards, cards, texts, ints].map((each) => [booleans, each]),
    mask: inEach((text) => [
      [text, text],
      [texts, names],
      ...MASKS.map((_, i): Shape => [text, text, ...[...MASKS, ...MASKS].slice(i, i + 1 + (i % 4))]),
    ]),
    jaro_winkler_similarity: inEach((text) => [
      [doubles, text, text],
      [doubles, names, names],
    ]),
    ...alike('unhex unbase64', [[binaries, encoded]]),
    ...alike('soundex initcap', [...inEach((text) => [[text, text]]), ...inEach(() => [[texts, names]])]),
    collation: inEach((text) => [[texts, text]]),
    rlike: matched(() => booleans, []),
    regexp_extract: matched(same, [], [groups]),
    regexp_extract_all: matched((text) => stringArrays[text === texts ? 0 : 1], [], [groups]),
    regexp_count: matched(() => ints, []),
    regexp_instr: matched(() => ints, [], [groups]),
    regexp_substr: matched(same, []),
    regexp_replace: matched(same, [replacements], [replacements], [replacements, '2'], [replacements, positions]),
  },
  productions: [
    syntax('text syntax', texts, [
      ['(#0 || #1 || #2)', texts, ints, texts],
      ['TRIM(BOTH #1 FROM #0)', texts, texts],
      ['TRIM(LEADING FROM #0)', texts],
      ['TRIM(TRAILING #1 FROM #0)', texts, texts],
      ['SUBSTRING(#0 FROM #1 FOR #2)', texts, positions, counts],
      ['OVERLAY(#0 PLACING #1 FROM #2)', texts, texts, positions],
      ['initcap(#0 COLLATE UTF8_LCASE)', names],
      ['initcap(#0 COLLATE nl)', names],
    ]),
    syntax('predicate syntax', booleans, [
      ['(#0 RLIKE #1)', texts, regexes],
      ['(#0 NOT REGEXP #1)', texts, regexes],
      ['(#0 LIKE ANY (#1, #2))', texts, likePatterns, likePatterns],
      ['(#0 NOT LIKE ALL (#1, #2))', texts, likePatterns, likePatterns],
      ['(#0 ILIKE ALL (#1, #2))', texts, likePatterns, likePatterns],
      ["(#0 LIKE #1 ESCAPE 'a')", texts, likePatterns],
      ['(POSITION(#1 IN #0) > 1)', texts, texts],
      ['(#0 IS DISTINCT FROM #1)', texts, texts],
      ['(#0 IS NOT TRUE)', booleans],
      ['(#0 IS FALSE)', booleans],
      ['(#0 IS UNKNOWN)', booleans],
    ]),
  ],
}
