import { asyncBufferFromFile, parquetMetadataAsync } from 'hyparquet'
import { compile, parquetStats } from 'scheelite'

const file = await asyncBufferFromFile('test/fixtures/pyarrow.parquet')
const metadata = await parquetMetadataAsync(file, { parsers: { stringFromBytes: (bytes) => bytes } })
const { mightMatch } = compile("id > 2 AND digits = '7'")
console.log(parquetStats(metadata).map(mightMatch)) // [ false, false, true ]
