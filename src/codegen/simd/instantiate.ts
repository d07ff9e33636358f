/** The exports of a module in hexadecimal. Undefined where WebAssembly, or its SIMD, is missing or refused. */
export function instantiate<Exports>(binary: string): Exports | undefined {
  const bytes = new Uint8Array(binary.length / 2).map((_, i) => Number.parseInt(binary.slice(2 * i, 2 * i + 2), 16))
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports
  } catch {
    return undefined
  }
}
