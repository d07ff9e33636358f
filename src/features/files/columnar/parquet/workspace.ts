// Memory that one slice of rows after another uses. Fresh memory costs more to get from the system than to fill.
import { Survivors } from './survivors.ts'

/** The bytes are aligned for any typed array, and may hold anything. */
export type Allocate = (size: number) => Uint8Array

const MOST_KEPT_BYTES = 1 << 24

export const fresh: Allocate = (size) => new Uint8Array(size)

export function copyOf(bytes: Uint8Array, allocate: Allocate): Uint8Array {
  const copy = allocate(bytes.length)
  copy.set(bytes)
  return copy
}

export const wordsIn = ({ buffer, byteOffset, length }: Uint8Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length / 4)

export class Workspace {
  readonly survivors = new Survivors()
  private arena = new Uint8Array(0)
  private used = 0

  readonly allocate: Allocate = (size) => {
    const start = this.used
    this.used += 16 * Math.ceil(size / 16)
    return this.used <= this.arena.length ? this.arena.subarray(start, start + size) : fresh(size)
  }

  /** Takes back all that was allocated, and makes room for more if that did not fit. */
  reset(): void {
    if (this.arena.length < Math.min(this.used, MOST_KEPT_BYTES))
      this.arena = new Uint8Array(Math.min(2 * this.used, MOST_KEPT_BYTES))
    this.used = 0
  }
}

let spare: Workspace | undefined

/** Nothing that `use` allocates may outlast it. Another scan may run while it waits, and then gets its own. */
export async function withWorkspace<Result>(use: (workspace: Workspace) => Promise<Result>): Promise<Result> {
  const workspace = spare ?? new Workspace()
  spare = undefined
  workspace.reset()
  try {
    return await use(workspace)
  } finally {
    spare = workspace
  }
}
