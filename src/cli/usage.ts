export const USAGE = `Usage:
  scheelite eval EXPR              prints the value of a Spark SQL expression
  scheelite explain EXPR           prints its optimized tree and its generated code
  scheelite filter EXPR [FILE...]  prints the rows that match
  scheelite match RULES [FILE...]  prints each row that matches any rule, with the rules' ids;
                                   RULES is a file with a JSON object of id to SQL
  scheelite build EXPR             prints an ES module that runs it, and imports nothing;
                                   a parameter that gets no value is left to the module's bind

A FILE is JSON Lines, a JSON array, CSV, TSV, Parquet or Arrow IPC, with or without gzip.
With no FILE, or with -, standard input is read.

Options:
  --schema DDL        the columns' types, as in 'id BIGINT, name STRING'
  --param NAME=VALUE  a value for :NAME; JSON, or else text
  --list NAME=FILE    a list for IN (:NAME), with a value on each line
  --row JSON          eval: the row that the expression reads
  --out FILE          build: writes the module there, and its types beside it
  --time-zone ZONE    the zone of timestamps (default: UTC)
  --no-ansi           overflow, division by zero and bad casts wrap or give NULL
  --double-quoted-identifiers
                      "a b" is a name and not a string
  --version           prints the version
  -h, --help          prints this text

For filter and match:
  --count             prints only how many rows match
  --select LIST       prints these values as JSON Lines, as in 'a, b * 2 AS c'
  --limit N           stops after N matches
  --on-error skip     passes over bad rows, and reports them (default: stop)
  --format FORMAT     json, csv, tsv, parquet or arrow (default: known by the content)
  --encoding NAME     the text's encoding, as in windows-1251 or shift_jis

For CSV and TSV:
  --delimiter CHAR    what separates the cells: a character, or tab
  --header-line N     the line that has the columns' names
  --no-header         the columns are those of --schema, or else _c0, _c1 and so on
  --decimal-mark C    ',' or '.'
  --date-format PATTERN
                      how dates are written, as in 'dd/MM/yyyy'; may be repeated
  --null TEXT         a cell that stands for NULL, as an empty one does; may be repeated

Put -- before an expression that starts with a minus sign.

Example:
  scheelite filter "origin IN (:hubs) AND delay > 15" --list hubs=hubs.txt flights.jsonl`
