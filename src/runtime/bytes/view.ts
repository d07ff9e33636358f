/** A test of the bytes from `start` up to `end`, which are inside the view. */
export type ByteTest = (view: DataView, start: number, end: number) => boolean

export function bytesView({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength)
}

/** The one to four bytes from `at` up to `end` as an integer, the first byte lowest. */
export function lastWord(view: DataView, at: number, end: number): number {
  const unused = 32 - 8 * (end - at)
  // Reading back from the end never leaves the view, except at its very start.
  if (end >= 4) return (view.getInt32(end - 4, true) >>> unused) | 0
  let word = 0
  for (let i = end - 1; i >= at; i--) word = (word << 8) | view.getUint8(i)
  return word
}
