import type { Case } from '../../generators/cases.ts'
import { column, constant, over } from './over.ts'

const words = (text: string) => text.trim().split(/\s+/)

const urls = column(
  'STRING',
  words(`
    https://user:pw@www.example.com:8080/a/b;c?x=1&xy=2&x=3#top HTTP://A.B//c/../d http://a?x http://a#?x=1 //a:/b ?x=1
    http://a.b.1c http://123 http://1.2.3 http://01.2.3.004 http://1.2.3.4. http://-a http://a..b http://@a http://:1
    http://[1:2:3:4:5:6:7:8] http://[1:2:3:4:5:6:7] http://[1:2:3:4::5:6:7:8] http://[::] http://[::1%] http://[12345::]
    http://u%20@[::1%25en0]/%41 http://[::1]x http://a%41/ urn:a:[b] a:#b a:?b a/b:c http:/a http:// http://#
  `),
)
const amounts = column('STRING', ['1', '012', '1,234', '-1.5', '1.5-', '<1>', '$1.25', ' 1 ', '.5', '12', '1.', '+1'])
const decimals = column('DECIMAL(8,3)', ['0', '1', '-1', '0.5', '-0.05', '12.345', '1234.5', '-1234'])
const doubles = column('DOUBLE', [
  0,
  -0,
  0.5,
  1.5,
  2.5,
  0.15,
  0.25,
  0.35,
  -0.001,
  999.9995,
  1234567.891,
  1e-5,
  1e21,
  Number.NaN,
  -Infinity,
])
const collations = over('l STRING COLLATE UTF8_LCASE, u STRING COLLATE UNICODE, b BINARY', [
  { l: 'Ab1', u: '10', b: Uint8Array.of(0x61, 0x80) },
])

const powers = (base: number) => Array.from({ length: 19 }, (_, i) => Math.fround(base ** i))
const vectors = over('a ARRAY<FLOAT>, b ARRAY<FLOAT>', [
  { a: powers(-1.1), b: powers(0.3) },
  { a: powers(-31), b: powers(1.7) },
  { a: [0, -0], b: [2 ** 127, 2 ** 127] },
  { a: [1, null], b: [1, 2] },
  { a: [], b: [] },
  { a: [1], b: [] },
])

export const texts: Case[] = [
  ...urls`
    parse_url(x, 'HOST')
    try_parse_url(x, 'AUTHORITY')
    try_parse_url(x, 'USERINFO')
    try_parse_url(x, 'FILE')
    try_parse_url(x, 'REF')
    try_parse_url(x, 'QUERY', 'x')
    try_parse_url(x, 'QUERY', 'x.')
  `,
  ...amounts`
    try_to_number(x, '099')
    try_to_number(x, '9,999')
    try_to_number(x, 'MI9.9S')
    try_to_number(x, '9PR')
    try_to_number(x, '$9.99')
    try_to_number(x, '.99')
    to_number(x, 'S99.')
  `,
  ...decimals`
    to_char(x, '9,999.999')
    to_char(x, 'S099,999.9')
    to_char(x, 'S9,999.99PR')
    to_char(x, 'MI.99')
    to_char(x, 'S$999.')
    to_char(x, '9999.MI')
    to_char(x, '99.PR')
    format_number(x, 2)
    format_number(x, '#.0‰')
    format_string('%s', x)
    format_string('%.1f', x)
  `,
  ...doubles`
    format_number(x, 0)
    format_number(x, 1)
    format_number(x, 3)
    format_number(x, '##0.0#E0')
    format_number(x, '¤¤ #,##.#;[#]')
    format_string('%.1f|%<.0f|%<,015.3f|%<(e|%<g|%<.0g|%<10.2E', x)
  `,
  ...vectors`
    vector_inner_product(a, b)
    vector_cosine_similarity(a, b)
    vector_l2_distance(a, b)
    vector_norm(a, 1F) + vector_norm(b)
    vector_normalize(a, float('inf'))
  `,
  ...collations`
    parse_url(l, u)
    conv(l, 16, u)
    mask(l, 'a' COLLATE UNICODE)
    format_string(l, u)
    format_string('%s', l COLLATE UNICODE)
    validate_utf8(l)
    is_valid_utf8(CAST(b AS STRING))
    try_validate_utf8(CAST(b AS STRING))
    make_valid_utf8(b)
    decode(l, 'AB1', 'same', 'other')
    decode(l, 'x', u)
    quote(l)
    to_char(b, u)
    mask(l, u)
    to_number(u, u)
    try_to_binary(l, u)
  `,
  ...constant`
    to_number('1', '')
    to_number('1', 'S')
    to_number('1', '9$')
    to_number('1', '.$9')
    to_number('1', '9,,9')
    to_number('1', '9.9,9')
    to_number('1', 'S9S')
    to_number('1', 'PR9')
    to_number('1', NULL)
    to_number('1', repeat('9', 39))
    to_char(1, repeat('9', 39))
    to_char(X'61', CAST(NULL AS STRING))
    to_char(X'61', ' utf-8')
    to_binary('a', 1)
    try_to_binary('a', 1)
    to_binary('Y Q\n==', 'base64')
    to_binary('YQ= =', 'base64')
    length(format_number(1, 400)) + length(format_number(1.5, 400))
    format_number('1', 1)
    format_number(1, 1L)
    concat_ws(' ', format_number(0.005D, 2), format_number(0.0005D, 3), format_number(0.00005D, 4))
    format_number(52, '#E0.')
    format_string('%0$s', 1)
    format_string('%s %d %B %c %5.2f %x', NULL, NULL, NULL, NULL, NULL, NULL)
    format_string('%x %x %o %c', -1Y, -1L, -1S, 128512)
    format_string('%.1s', '😀')
    mask('ǅªⒶⅧ٣𐐀²é', 'U', 'l', 'd', 'o')
    mask('Ab1-', digitChar => '#')
    mask('a', 'xy')
    mask(1)
    quote('a\\b\'c')
    decode(NULL, 1, 'one', NULL, 'none')
    decode(1, 1, 2)
    hmac('', 'a')
    bitmap_bit_position(-9223372036854775808) + bitmap_bucket_number(9223372036854775807)
    bitmap_count(NULL)
    vector_norm(array(1.0))
    vector_normalize(array(3F, 4F))
    from_base32('MFRGGZDFM')
  `,
]
