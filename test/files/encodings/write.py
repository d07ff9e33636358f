"""Writes one table in each of the ways in which pyarrow can compress, encode and cut it. Needs pyarrow.

rows.jsonl has the same rows, written by Python's own json module.
"""
import json
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

HERE = Path(__file__).parent
ITEM = pa.struct([('sku', pa.string()), ('sizes', pa.list_(pa.int32()))])
SCHEMA = pa.schema([
    pa.field('id', pa.int64(), nullable=False),
    ('name', pa.string()),
    ('flag', pa.bool_()),
    ('ratio', pa.float64()),
    ('grid', pa.list_(pa.list_(pa.int32()))),
    ('items', pa.list_(ITEM)),
    ('owner', pa.struct([pa.field('age', pa.int16(), nullable=False), ('tags', pa.map_(pa.string(), pa.list_(pa.string())))])),
])


def row(i):
    """The periods differ, so that NULL and empty meet at every depth."""
    unless = lambda period, value: None if i % period == 0 else value
    numbers = lambda count: [None if (i + j) % 5 == 0 else i + j for j in range(count)]
    return {
        'id': i,
        'name': unless(7, f'né{i % 3 if i < 20 else i}'),
        'flag': unless(11, i % 3 == 0),
        'ratio': unless(4, i + 0.5),
        'grid': unless(6, [None if (i + j) % 4 == 0 else numbers((i + j) % 3) for j in range(i % 5)]),
        'items': unless(9, [None if (i + j) % 7 == 0 else {'sku': unless(2, f's{j}'), 'sizes': unless(5, numbers(j))} for j in range(i % 4)]),
        'owner': unless(8, {'age': i, 'tags': unless(5, {f'k{j}': unless(7, ['x'] * j) for j in range(i % 3)})}),
    }


rows = [row(i) for i in range(60)]
(HERE / 'rows.jsonl').write_text(''.join(json.dumps(r, ensure_ascii=False, separators=(',', ':')) + '\n' for r in rows), 'utf-8')
table = pa.Table.from_pylist(rows, SCHEMA)

small_pages = dict(data_page_size=1, write_batch_size=16, write_statistics=False, store_schema=False)
deltas = {'id': 'DELTA_BINARY_PACKED', 'name': 'DELTA_BYTE_ARRAY', 'ratio': 'BYTE_STREAM_SPLIT'}
for name, options in {
    'snappy-full-dictionary': dict(compression='snappy', dictionary_pagesize_limit=40),
    'gzip-plain': dict(compression='gzip', use_dictionary=False),
    'zstd-v2': dict(compression='zstd', data_page_version='2.0', row_group_size=40),
    'brotli-deltas': dict(compression='brotli', use_dictionary=False, column_encoding=deltas, data_page_version='2.0'),
    'lz4-old-lists': dict(compression='lz4', use_compliant_nested_type=False),
}.items():
    pq.write_table(table, HERE / f'{name}.parquet', **small_pages, **options)

for codec in 'lz4', 'zstd':
    with pa.ipc.new_file(HERE / f'{codec}.arrow', SCHEMA, options=pa.ipc.IpcWriteOptions(compression=codec)) as writer:
        writer.write_table(table, max_chunksize=40)

# A buffer of several LZ4 blocks, and a dictionary that grows and is then replaced.
codes = lambda words: pa.DictionaryArray.from_arrays(pa.array([len(words) - 1] * 20_000, pa.int8()), words)
batches = [pa.record_batch({'n': [i % 100 for i in range(20_000)], 'word': codes(words)}) for words in (['a'], ['a', 'b'], ['c'])]
options = pa.ipc.IpcWriteOptions(compression='lz4', emit_dictionary_deltas=True)
with pa.ipc.new_stream(HERE / 'dictionaries.arrows', batches[0].schema, options=options) as writer:
    for batch in batches:
        writer.write_batch(batch)
