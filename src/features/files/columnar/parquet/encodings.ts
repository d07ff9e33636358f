// Decodes the values of a page that does not use the dictionary.
import { bitmapOf } from '../arrow-shapes.ts'
import { readDeltaIntegers, readDeltaLengths, readDeltaPrefixes } from './deltas.ts'
import { ENCODING } from './metadata.ts'
import { readByteArrays, readLevels } from './runs.ts'
import type { PhysicalValues, Storage } from './storage.ts'
import { type Allocate, copyOf } from './workspace.ts'

/** `page` lasts only for the call. */
export type ValueDecoder = (page: Uint8Array, length: number, storage: Storage, allocate: Allocate) => PhysicalValues

function start(page: Uint8Array, size: number): Uint8Array {
  if (size > page.length) throw new Error('a page has fewer values than it counts')
  return page.subarray(0, size)
}

export const readPlain: ValueDecoder = (page, length, { physical, width }, allocate) => {
  if (physical === 'BYTE_ARRAY') return readByteArrays(page, length, allocate)
  return {
    length,
    bytes: copyOf(start(page, physical === 'BOOLEAN' ? Math.ceil(length / 8) : length * width), allocate),
  }
}

const readBooleanRuns: ValueDecoder = (page, length) => {
  // The runs follow their size.
  const flags = readLevels(page.subarray(4), 1, length)
  return { length, bytes: bitmapOf(length, (i) => flags[i] === 1) }
}

/** The first byte of every value, then the second, and so on. */
const readByteStreams: ValueDecoder = (page, length, { width }) => {
  const streams = start(page, length * width)
  const bytes = new Uint8Array(streams.length)
  for (let byte = 0; byte < width; byte++) {
    for (let i = 0; i < length; i++) bytes[i * width + byte] = streams[byte * length + i]
  }
  return { length, bytes }
}

const readFixedPrefixes: ValueDecoder = (page, length, { width }) => ({
  length,
  bytes: start(readDeltaPrefixes(page, length).bytes, length * width),
})

async function alpDecoder(): Promise<ValueDecoder> {
  const { alpDecode } = await import('hyparquet/src/alp.js')
  return ({ buffer, byteOffset, byteLength }, length, { physical }) => {
    const values = alpDecode({ view: new DataView(buffer, byteOffset, byteLength), offset: 0 }, length, physical)
    return { length, bytes: new Uint8Array((values as Float64Array).buffer) }
  }
}

export async function valueDecoder(encoding: number, { physical, width }: Storage): Promise<ValueDecoder> {
  if (encoding === ENCODING.plain) return readPlain
  if (encoding === ENCODING.rle && physical === 'BOOLEAN') return readBooleanRuns
  if (encoding === ENCODING.deltas && (physical === 'INT32' || physical === 'INT64')) {
    return (page, length) => readDeltaIntegers(page, length, width)
  }
  if (encoding === ENCODING.deltaLengths && physical === 'BYTE_ARRAY') return readDeltaLengths
  if (encoding === ENCODING.deltaPrefixes && physical === 'BYTE_ARRAY') return readDeltaPrefixes
  if (encoding === ENCODING.deltaPrefixes && width > 0) return readFixedPrefixes
  if (encoding === ENCODING.byteStreams && width > 0) return readByteStreams
  if (encoding === ENCODING.alp) return alpDecoder()
  throw new Error(`a page of ${physical} has the encoding number ${encoding}, which is not supported`)
}
