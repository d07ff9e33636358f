import { INT, STRING } from '../../../src/types/data-type.ts'
import { dateFormats } from '../arguments.ts'
import {
  bigints,
  binaries,
  booleans,
  collatedPools,
  datetimePools,
  decimalPools,
  doubles,
  floats,
  integralPools,
  ints,
  numericPools,
  pool,
  strings,
} from '../pools.ts'
import { alike, type Family, type Shape } from './family.ts'

const NUMBER_FORMATS = ['999', '000', '9,999.99', 'S$9G999D9', '99.99MI', '9999PR', 'mi0,009.', '.99', '9.9S', '9$']
const amounts = pool(
  'amount',
  STRING,
  ['1', '123', '1.5', '12.34', '1,234.5', '.5'],
  [
    ['$1', '-$1,234.5', '+$0.5', '$', '1.5-', '1.5+', '<12>', '<12', '-0,001.'],
    ['', ' ', ' 1 2', '1,2', ',', '1.', '.', '1.234', '12345', '١٢', '1e2'],
  ],
)
const places = pool('places', INT, [0, 1, 2, 3], [[-1, 7, 20]])
const patterns = pool(
  'pattern',
  STRING,
  ['#,##0.00', '0', '#.#', '000.0#', ''],
  [
    ['0.0%', '#‰', '¤#,##0;(#)', "'#'0 o''clock", '#,#', '.##', '0.'],
    ['0.00E0', '##0.#E00', '00E0', '0#', '#.#.#', '0,', "'", 'x'],
  ],
)
const templates = (name: string, common: string[], edges: string[]) => pool(name, STRING, common, [edges])
const ofText = templates(
  'text_format',
  ['%s', '[%5s]', '%-4S|', '%.1s %<s', '%1$s%%%n'],
  ['%b', '%d', '%', '%s %s', '%05s', ''],
)
const ofInteger = templates(
  'integer_format',
  ['%d', '%05d', '%,d', '%x', '%s'],
  ['%+d', '%(,09d', '%#o', '%#06X', '%c', '%f', '%+x', '%.1d'],
)
const ofFloating = templates(
  'floating_format',
  ['%.2f', '%f', '%8.1f', '%e', '%g'],
  ['%,.0f', '%+010.3f', '%(.1E', '%#.0f', '%.3G', '% f', '%d'],
)

export const formats: Family = {
  shapes: {
    ...alike(
      'to_number try_to_number',
      NUMBER_FORMATS.map((format) => [decimalPools[0], amounts, `'${format}'`]),
    ),
    to_char: [
      ...numericPools.flatMap((each) => NUMBER_FORMATS.map((format): Shape => [strings, each, `'${format}'`])),
      ...datetimePools.flatMap((each) => Array<Shape>(5).fill([strings, each, dateFormats])),
      ...['hex', 'HEX ', 'base64', 'utf-8', 'UTF-8', 'utf8'].map((format): Shape => [strings, binaries, `'${format}'`]),
    ],
    format_number: numericPools.flatMap((each): Shape[] => [
      [strings, each, places],
      [strings, each, patterns],
    ]),
    format_string: [
      ...[strings, collatedPools[0], booleans, ...decimalPools, ...datetimePools].map(
        (each): Shape => [strings, ofText, each],
      ),
      ...[...integralPools, ints, bigints].map((each): Shape => [strings, ofInteger, each]),
      ...[doubles, doubles, doubles, floats].map((each): Shape => [strings, ofFloating, each]),
      [strings, "'%2$s=%1$d %s'", ints, strings],
    ],
  },
}
