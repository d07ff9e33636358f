// Tables as apache-arrow and Flechette give them. test/fixtures/write.py makes the file, which has a column of each type.
import { readFileSync } from 'node:fs'
import * as flechette from '@uwdata/flechette'
import * as arrow from 'apache-arrow'

const file = Uint8Array.from(readFileSync(new URL('../../fixtures/pyarrow.arrows', import.meta.url)))
export const table = arrow.tableFromIPC(file)
export const TABLES = {
  'apache-arrow': table,
  Flechette: flechette.tableFromIPC(file, { useBigInt: true }),
  'Flechette with proxies': flechette.tableFromIPC(file, {
    useBigInt: true,
    useProxy: true,
    useDate: true,
    useMap: true,
  }),
}
export const timeZone = 'America/New_York'

/** Filters, and the rows that they keep in that time zone. */
export const CASES: [string, number[]][] = [
  ['flag', [3, 6, 7, 8]],
  ['i8 < 0 AND i16 < 0 AND i32 < 0', [0, 1]],
  ['i64 = 9223372036854775807', [5]],
  ['u8 = 255 AND u16 = 65535 AND u32 = 4294967295 AND u64 = 18446744073709551615', [5]],
  ['f16 > 4 AND f32 > 4 AND f64 > 4', [1, 2]],
  ['dec9 = 590.31 AND dec256 = 590.31', [3]],
  ['dec18 = 9007199254740993', [3]],
  ['dec38 BETWEEN 1 AND 1.1', [4]],
  ['day(day) = 1 AND day64 = day', [1]],
  ['hour(ms) = 5 AND hour(us) = 5 AND hour(ns) = 5 AND hour(ntz) = 10', [3, 4, 5]],
  ["us = TIMESTAMP '2024-01-01 05:00:00.000001'", [4]],
  ["text LIKE '_banana' AND large_text = text AND text_view = text AND coded = text", [3]],
  ["bytes = X'6364' AND fixed = bytes", [1, 2]],
  ['size(list) = 2 AND large_list = list', [0, 5]],
  ['pair[0] = 7', [7]],
  ['year(point.day) = 2024 AND point.id > 103', [4, 5]],
  ["tags['a'] = 2", [1]],
  ['nothing IS NULL AND ID < 2', [0, 1]],
]
