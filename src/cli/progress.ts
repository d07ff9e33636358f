const FIRST_AFTER_MS = 1000
const EVERY_MS = 200

/** A line on the terminal for a run that takes a while. */
export class Progress {
  private nextAt = performance.now() + FIRST_AFTER_MS
  private isShown = false

  /** `allBytes` is NaN if some input is a pipe. */
  show(bytes: number, allBytes: number, rows: number, matches: number): void {
    if (performance.now() < this.nextAt || !process.stderr.isTTY) return
    this.nextAt = performance.now() + EVERY_MS
    const done = allBytes ? `${Math.floor((100 * bytes) / allBytes)}%` : `${Math.round(bytes / 1e6)} MB`
    process.stderr.write(
      `\r${done}, ${rows.toLocaleString('en-US')} rows, ${matches.toLocaleString('en-US')} match\x1b[K`,
    )
    this.isShown = true
  }

  hide(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K')
    this.isShown = false
  }
}
