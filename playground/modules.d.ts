/** The samples are bundled as bytes, to be read as any file is. */
declare module '*.json' {
  const bytes: Uint8Array<ArrayBuffer>
  export default bytes
}
