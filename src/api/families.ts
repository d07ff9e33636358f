// Each call is marked as pure, so that a bundler leaves out the families that are not imported.

import { collectionFunctions } from '../functions/collections/index.ts'
import { csvFunctions } from '../functions/csv/index.ts'
import { dateFunctions } from '../functions/dates/index.ts'
import { digestFunctions } from '../functions/digests/index.ts'
import { exported, type Family } from '../functions/exported.ts'
import { formatFunctions } from '../functions/formats/index.ts'
import { intervalFunctions } from '../functions/intervals/index.ts'
import { jsonFunctions } from '../functions/json/index.ts'
import { logicFunctions } from '../functions/logic/index.ts'
import { numberFunctions } from '../functions/numbers/index.ts'
import { randomFunctions } from '../functions/random/index.ts'
import { stringFunctions } from '../functions/strings/index.ts'
import { timeFunctions } from '../functions/times/index.ts'
import { urlFunctions } from '../functions/urls/index.ts'
import { variantFunctions } from '../functions/variants/index.ts'

/** `coalesce`, `if`, `nullif`, `greatest` and other conditions and conversions. */
export const logic: Family = /* @__PURE__ */ exported(logicFunctions)
/** `lower`, `contains`, `substring`, `regexp_extract` and the other functions on text. */
export const strings: Family = /* @__PURE__ */ exported(stringFunctions)
/** `abs`, `round`, `pow`, `hash` and the other functions on numbers. */
export const numbers: Family = /* @__PURE__ */ exported(numberFunctions)
/** `now`, `year`, `date_add`, `to_timestamp` and the other functions on dates and timestamps. */
export const dates: Family = /* @__PURE__ */ exported(dateFunctions)
/** `size`, `array_contains`, `exists` and the other functions on arrays, maps and structs. */
export const collections: Family = /* @__PURE__ */ exported(collectionFunctions)
/** `make_interval` and its relatives. */
export const intervals: Family = /* @__PURE__ */ exported(intervalFunctions)
/** `to_time`, `make_time` and the other functions on TIME. */
export const times: Family = /* @__PURE__ */ exported(timeFunctions)
/** `get_json_object`, `from_json`, `to_json` and their relatives. */
export const json: Family = /* @__PURE__ */ exported(jsonFunctions)
/** `parse_json`, `variant_get`, paths such as `raw:user.plan`, and casts of VARIANT. */
export const variants: Family = /* @__PURE__ */ exported(variantFunctions)
/** `from_csv`, `to_csv` and `schema_of_csv`. */
export const csv: Family = /* @__PURE__ */ exported(csvFunctions)
/** `parse_url` and the URL codecs. */
export const urls: Family = /* @__PURE__ */ exported(urlFunctions)
/** `md5`, `sha1` and `sha2`. */
export const digests: Family = /* @__PURE__ */ exported(digestFunctions)
/** `to_number`, `to_char`, `format_number` and `format_string`. */
export const formats: Family = /* @__PURE__ */ exported(formatFunctions)
/** `rand`, `uuid` and their relatives. */
export const random: Family = /* @__PURE__ */ exported(randomFunctions)
