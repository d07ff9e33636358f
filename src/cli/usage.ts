export const USAGE = `Usage:
  scheelite eval EXPR              prints the value of a Spark SQL expression
  scheelite explain EXPR           prints its optimized tree and its generated code
  scheelite explain EXPR FILE...   prints which files and row groups it would skip
  scheelite filter EXPR [FILE...]  prints the rows that match
  scheelite match RULES [FILE...]  prints each row that matches any rule, with the rules' ids;
                                   RULES is a file with a JSON object of id to SQL
  scheelite build EXPR             prints an ES module that runs it, and imports nothing;
                                   a parameter that gets no value is left to the module's bind

A FILE is JSON Lines, a JSON array, CSV, TSV, Parquet or Arrow IPC, plain or in gzip or
Zstandard. It may be a folder or a quoted glob too. Folders such as year=2024 are columns.
With no FILE, or with -, standard input is read.

Options:
  --schema DDL        the columns' types, as in 'id BIGINT, name STRING'
  --schema @FILE      the same from a file of DDL, of Spark's schema JSON or of JSON Schema
  --param NAME=VALUE  a value for :NAME; JSON, or else text
  --list NAME=FILE    a list for IN (:NAME), with a value on each line
  --table NAME=FILE   a table for subqueries, as in id NOT IN (SELECT id FROM NAME)
  --row JSON          eval: the row that the expression reads
  --out FILE          writes there, whole or not at all; build puts the types beside it
  --time-zone ZONE    the zone of timestamps (default: UTC)
  --no-ansi           overflow, division by zero and bad casts wrap or give NULL
  --lenient           a value that does not fit its use is NULL there, and no error
  --double-quoted-identifiers
                      "a b" is a name and not a string
  --version           prints the version
  -h, --help          prints this text

For filter and match:
  --count             prints only how many rows match
  --count-each        match: prints how many rows each rule matches, as a JSON object
  --select LIST       prints these values as JSON Lines, as in 'a, b * 2 AS c'
  --limit N           stops after N matches
  --to FORMAT         writes jsonl, csv or parquet (default: by the name of --out)
  --no-formula-guard  leaves text such as =1+1 as it is in the CSV that --to writes
  --on-error skip     passes over bad rows, and reports them (default: stop)
  --format FORMAT     json, csv, tsv, parquet or arrow (default: known by the content)
  --encoding NAME     the text's encoding, as in windows-1251 or shift_jis

For CSV and TSV:
  --delimiter CHAR    what separates the cells: a character, or tab
  --quote CHAR        what stands around a cell that holds the delimiter, or none
  --escape CHAR       what stands before a quote inside a quoted cell
  --comment CHAR      lines that start with it are no rows
  --keep-blanks       blanks around an unquoted cell are part of its text
  --header-line N     the line that has the columns' names
  --no-header         the columns are those of --schema, or else _c0, _c1 and so on
  --decimal-mark C    ',' or '.'
  --date-format PATTERN
                      how dates are written, as in 'dd/MM/yyyy'; may be repeated
  --null TEXT         a cell that stands for NULL, as an empty one does; may be repeated

Put -- before an expression that starts with a minus sign.

Example:
  scheelite filter "origin IN (:hubs) AND delay > 15" --list hubs=hubs.txt flights.jsonl`
