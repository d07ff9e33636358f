// What a dataset needs of the platform. Node's is in node/, and api/files-host.browser.ts has the browsers'.

import type { RandomAccess } from './input.ts'
import type { Codecs } from './reader.ts'

export interface Host {
  readonly codecs: Codecs
  /** The files that a path or a glob stands for, in order. */
  list(source: string, warn: (text: string) => void): ListedFile[]
  open(path: string): Promise<StoredBytes>
  /** `name` is the file's, for an `InputError`. */
  gunzip(chunks: AsyncIterable<Uint8Array>, name: string): AsyncIterable<Uint8Array>
  /** Lets timers, sockets and messages have their turn. */
  pause(): Promise<void>
  /** Undefined where there are no threads. */
  readonly threads?: { cores(): number; start(listener: ThreadListener): Thread } | undefined
}

export interface ListedFile {
  /** Its path. `-` is standard input. */
  readonly name: string
  /** Undefined for a pipe, which can be read only once, and for a file that is missing. */
  readonly size: number | undefined
  /** It was named itself, and not found in a folder or by a glob. */
  readonly isNamed: boolean
  /** The names of the folders above it that may be partitions, the outermost first. */
  readonly folders: readonly string[]
  /** When it was last written, in milliseconds. */
  readonly modified: number
  readonly blob?: Blob
}

/** A file as it is stored, which may be compressed. */
export interface StoredBytes {
  readonly chunks: AsyncIterable<Uint8Array>
  readonly file: RandomAccess | undefined
  close(): void
}

export interface Thread {
  post(message: unknown): void
  /** Whether the process must not end while the thread runs. At first it may. */
  holdProcess(holds: boolean): void
  stop(): Promise<unknown>
}

export interface ThreadListener {
  onMessage(message: unknown): void
  /** The thread did not start, or has ended. */
  onEnd(): void
}
