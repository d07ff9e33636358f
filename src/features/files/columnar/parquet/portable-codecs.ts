// For hosts that lack Node's. Naming the two lets the build leave out the package's other codecs.
export { decompressBrotli, decompressGzip } from 'hyparquet-compressors'
