"""Writes the files beside it, each with the library that its name starts with.

Needs pyarrow, pyspark, duckdb, polars and fastparquet. A name, such as `spark`, writes only that library's file.
Every Parquet file has row groups of three rows or of one repeated pattern, so that each group has bounds of its own.
"""
import datetime as dt
import shutil
import sys
import tempfile
import uuid
from decimal import Decimal
from pathlib import Path

HERE = Path(__file__).parent
NAN, INF = float('nan'), float('inf')


def decimals(text):
    return [None if word == 'null' else Decimal(word) for word in text.split()]


def columns():
    """Nine rows of each type. The last three rows are NULL, or hold the values that are hardest to bound."""
    import pyarrow as pa

    signed = lambda bits: [-(2 ** (bits - 1)), -1, 0, 5, None, 2 ** (bits - 1) - 1, None, None, None]
    unsigned = lambda bits: [0, 1, 2, 3, 2 ** (bits - 1), 2**bits - 1, 7, 7, 7]
    floats = [1.0, 5.0, NAN, -0.0, 0.0, -0.0, -INF, 0.1, None]
    days = [dt.date(1969, 12, 31), dt.date(2024, 1, 1), dt.date(2024, 1, 2), *[dt.date(2024, 3, 10)] * 3, None, None, None]
    ticks = lambda per_second: [
        -per_second + 1, -1, 1,
        *[1_704_103_200 * per_second + i for i in (0, 1, per_second - 1)],
        1_710_054_000 * per_second, None, None,
    ]
    texts = ['apple', 'mango', 'pear', '\ufeffbanana', 'kiwi', 'zebra', '', '\uff5e', '😀']
    blobs = [b'ab', b'cd', b'cd', b'\x00\x01', b'\x7f\xff', b'\x80\x00', b'\xff\xfe', b'\xc3\x28', None]
    return {
        'id': pa.array(range(9), pa.int32()),
        'flag': pa.array([False] * 3 + [True, False, None] + [True] * 3),
        **{f'i{bits}': pa.array(signed(bits), f'int{bits}') for bits in (8, 16, 32, 64)},
        **{f'u{bits}': pa.array(unsigned(bits), f'uint{bits}') for bits in (8, 16, 32, 64)},
        'f16': pa.array(floats, pa.float32()).cast(pa.float16()),
        'f32': pa.array(floats, pa.float32()),
        'f64': pa.array(floats),
        'dec9': pa.array(decimals('-1.10 0.30 2.55 590.31 700 null 0.07 0.07 0.07'), pa.decimal128(9, 2)),
        'dec18': pa.array(decimals('-1 0 1 9007199254740993 9007199254740995 null' + ' 999999999999999999' * 3), pa.decimal128(18, 0)),
        'dec38': pa.array(
            decimals('590.31 600 700 -0.000000000000000001 1.1 1.100000000000000001' + ' 99999999999999999999.999999999999999999' * 3),
            pa.decimal128(38, 18),
        ),
        'day': pa.array(days),
        'ms': pa.array(ticks(10**3), pa.timestamp('ms', 'UTC')),
        'us': pa.array(ticks(10**6), pa.timestamp('us', 'UTC')),
        'ns': pa.array(ticks(10**9), pa.timestamp('ns', 'UTC')),
        'ntz': pa.array(ticks(10**6), pa.timestamp('us')),
        'text': pa.array(texts),
        'digits': pa.array(['1', '50', '9', '', '2', '3', '7', '7', '7']),
        'long': pa.array([letter + 'é' * 150 + str(i) for i, letter in enumerate('aaabbbccc')]),
        'bytes': pa.array(blobs),
        'list': pa.array([[1, 2], [3], [], None, [None], [4, 5], None, None, None], pa.list_(pa.int32())),
        'point': pa.array([{'id': 100 + i, 'day': day} for i, day in enumerate(days[:7])] + [None, None]),
        'point.id': pa.array(range(20, 29), pa.int32()),
        'tags': pa.array([[('a', 1)], [('a', 2), ('b', None)], [], *[None] * 6], pa.map_(pa.string(), pa.int32())),
    }


def rare_columns():
    """Types that few writers have."""
    import pyarrow as pa

    return {
        'fixed': columns()['bytes'].cast(pa.binary(2)),
        'uuid': pa.array([uuid.UUID(digit * 32).bytes for digit in '012789def'], pa.uuid()),
        'json': pa.array(['"abc"', '"abd"', 'null'] * 3, pa.json_()),
        'time': pa.array(range(0, 9000, 1000), pa.time32('ms')),
        'nothing': pa.nulls(9),
    }


def write_pyarrow():
    import pyarrow as pa
    import pyarrow.parquet as pq

    common = columns()
    table = pa.table({**common, **rare_columns()})
    options = dict(row_group_size=3, compression='none', store_schema=False)
    pq.write_table(table, HERE / 'pyarrow.parquet', **options)
    few = table.select(['id', 'dec9', 'dec18', 'us', 'text', 'i32'])
    older = dict(store_decimal_as_integer=True, use_deprecated_int96_timestamps=True)
    pq.write_table(few, HERE / 'pyarrow-int96.parquet', write_statistics=['id', 'dec9', 'dec18', 'us'], **older, **options)

    layouts = {
        'day64': common['day'].cast(pa.date64()),
        'large_text': common['text'].cast(pa.large_string()),
        'text_view': common['text'].cast(pa.string_view()),
        'coded': common['text'].dictionary_encode(),
        'large_list': common['list'].cast(pa.large_list(pa.int32())),
        'pair': pa.array([[i, None] for i in range(8)] + [None], pa.list_(pa.int32(), 2)),
        'dec256': common['dec9'].cast(pa.decimal256(20, 2)),
    }
    # The same rows for Arrow. They are also what the tests hold the Parquet files to.
    table = pa.table({**common, **rare_columns(), **layouts})
    with pa.ipc.new_stream(HERE / 'pyarrow.arrows', table.schema) as writer:
        writer.write_table(table, max_chunksize=5)


def write_polars():
    import polars as pl
    import pyarrow as pa

    pl.from_arrow(pa.table(columns())).write_parquet(HERE / 'polars.parquet', row_group_size=3, compression='uncompressed')


def write_fastparquet():
    """It writes only the deprecated `min` and `max`."""
    import fastparquet
    import pandas as pd
    import pyarrow as pa

    table = pa.table(columns()).select(['id', 'i32', 'i64', 'u8', 'u32', 'u64', 'us', 'text', 'bytes'])
    frame = table.to_pandas(types_mapper={pa.int32(): pd.Int32Dtype(), pa.int64(): pd.Int64Dtype()}.get)
    fastparquet.write(str(HERE / 'fastparquet.parquet'), frame.astype({'text': object}), row_group_offsets=3, stats=True)


def write_duckdb():
    """Its row groups have at least 2,048 rows, so each three rows are repeated to fill one."""
    import duckdb
    import pyarrow as pa

    table = pa.table({**columns(), **rare_columns()}).drop_columns(['f16', 'nothing', 'time', 'list', 'tags', 'point'])
    repeated = table.take([3 * group + min(i, 2) for group in range(3) for i in range(2048)])
    connection = duckdb.connect(config={'threads': 1})
    connection.register('repeated', repeated)
    extras = "if(id = 8, DATE 'infinity', DATE '2024-01-01') AS until, 'a'::ENUM('b', 'a') AS choice, INTERVAL 1 DAY AS span"
    connection.sql(f"COPY (SELECT *, {extras} FROM repeated) TO '{HERE / 'duckdb.parquet'}' (ROW_GROUP_SIZE 2048)")


def write_spark():
    import pyarrow as pa
    from pyspark.sql import SparkSession

    table = pa.table(columns()).drop_columns(['u8', 'u16', 'u32', 'u64', 'f16', 'ns', 'ntz', 'point.id'])
    settings = {'spark.driver.host': '127.0.0.1', 'spark.driver.bindAddress': '127.0.0.1', 'spark.ui.enabled': 'false'}
    spark = SparkSession.builder.master('local[1]').config(map=settings).getOrCreate()
    with tempfile.TemporaryDirectory() as folder:
        options = {'parquet.block.row.count.limit': 3, 'parquet.statistics.truncate.length': 8, 'compression': 'none'}
        spark.createDataFrame(table).coalesce(1).write.options(**options).mode('overwrite').parquet(folder)
        shutil.copy(next(Path(folder).glob('*.parquet')), HERE / 'spark.parquet')


for name in sys.argv[1:] or ['pyarrow', 'polars', 'fastparquet', 'duckdb', 'spark']:
    globals()[f'write_{name}']()
