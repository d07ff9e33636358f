import { quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'

/** Spark's functions that we leave out, by what they are. The first that matches wins. */
const LEFT_OUT: readonly (readonly [kind: string, names: RegExp])[] = [
  ['sketches', /^(?:hll|kll|theta|tuple)_|^approx_top_k|^count_min_sketch$/],
  ['geospatial functions', /^st_/],
  ['XML functions', /^xpath(?:_|$)|^(?:from|to|schema_of)_xml$/],
  ['Avro and Protobuf', /^(?:from|to|schema_of)_(?:avro|protobuf)$/],
  ['timestamps with nanoseconds', /^(?:timestamp|unix)_nanos$/],
  ['encryption', /^(?:try_)?aes_(?:en|de)crypt$/],
  ["Java's rules for splitting text", /^sentences$/],
  ['reflection', /^(?:(?:try_)?reflect|java_method)$/],
  [
    'functions of a Spark session',
    /^(?:current_(?:catalog|database|path|schema|user)|(?:session_)?user|version|input_file_\w+|(?:spark_partition|monotonically_increasing)_id)$/,
  ],
  [
    'windows',
    /^(?:(?:dense_|percent_)?rank|row_number|cume_dist|lag|lead|nth_value|ntile|counter_diff|(?:session_)?window|window_time)$/,
  ],
  [
    'generators and table functions',
    /^(?:(?:(?:pos|variant_)?explode|inline)(?:_outer)?|stack|json_tuple|range|collations|sql_keywords|python_worker_logs)$/,
  ],
  [
    'aggregates other than count, min, max, sum and avg',
    /_agg$|^(?:approx|collect|covar|regr|bool)_|^(?:percentile|stddev|grouping)(?:_|$)|^(?:any_value|(?:first|last)(?:_value)?|every|bit_(?:and|x?or)|m(?:ax|in)_by|(?:try|vector)_(?:sum|avg)|var(?:iance|_pop|_samp)|corr|count_if|histogram_numeric|kurtosis|listagg|measure|median|mode|skewness|std)$/,
  ],
]

/** The error for one of Spark's functions that we leave out, if this is one. */
export function leftOut(name: string): ExpressionError | undefined {
  const kind = LEFT_OUT.find(([, names]) => names.test(name))?.[0]
  if (!kind) return undefined
  return new ExpressionError(
    'UNSUPPORTED_FEATURE',
    `${quoteName(abbreviate(name))} is not supported: Scheelite leaves out ${kind}.`,
  )
}
