import { byId } from './dom.ts'
import type { Editor } from './editor.ts'
import { highlight } from './highlight.ts'
import type { Inputs } from './inputs.ts'
import { pause, type Remote } from './remote.ts'
import { Table } from './table.ts'

const PAUSE_BEFORE_RUN_MS = 100
const PAUSE_BEFORE_TIMING_MS = 250

/** Shows what comes of the inputs: the problems at once, and the rows and the speed when typing pauses. */
export class Results {
  private readonly remote: Remote
  private readonly editor: Editor
  private readonly table: Table
  /** A later update ends an earlier one at its next step. */
  private latest = 0

  constructor(remote: Remote, editor: Editor) {
    this.remote = remote
    this.editor = editor
    this.table = new Table(remote)
  }

  /** Marks what is shown as out of date, and ends the update that is under way. */
  invalidate(): void {
    this.latest++
    byId('speed').textContent = ''
    byId('results').ariaBusy = 'true'
  }

  /** For new data, about which the old results say nothing. */
  clear(): void {
    this.table.clear()
    for (const id of ['plan', 'code']) byId(id).replaceChildren()
  }

  async update(inputs: Inputs): Promise<void> {
    this.invalidate()
    const mine = this.latest
    const isLatest = (): boolean => mine === this.latest
    try {
      await this.show(inputs, isLatest)
    } catch (error) {
      if (isLatest()) this.fail((error as Error).message)
    }
  }

  private fail(reason: string): void {
    this.editor.show([{ severity: 'error', reason, position: undefined }])
    settle(false)
  }

  private async show(inputs: Inputs, isLatest: () => boolean): Promise<void> {
    await this.remote.stop()
    if (!isLatest()) return
    const problems = await this.remote.call('check', inputs)
    if (!isLatest()) return
    this.editor.show(problems)

    await pause(PAUSE_BEFORE_RUN_MS)
    if (!isLatest()) return
    const { summary, failure } = await this.remote.call('run', inputs)
    if (!isLatest()) return
    if (failure && problems.every(({ severity }) => severity !== 'error')) this.editor.show([failure, ...problems])
    if (!summary && this.table.hasResults) return settle(false)
    // A new file's rows are shown even if the filter does not fit them yet.
    await this.table.show(summary?.counts ?? [])
    if (!isLatest()) return
    settle(true)
    if (!summary) return
    byId('plan').textContent = summary.plan
    byId('code-title').textContent = inputs.mode === 'rules' ? 'As one Spark expression' : 'Generated code'
    byId('code').replaceChildren(inputs.mode === 'rules' ? summary.code : highlight(summary.code))

    await pause(PAUSE_BEFORE_TIMING_MS)
    if (failure || !isLatest()) return
    const speed = await this.remote.call('speed')
    const shown = speed.toLocaleString('en', {
      notation: 'compact',
      compactDisplay: 'long',
      maximumSignificantDigits: 2,
    })
    if (isLatest()) byId('speed').textContent = `${shown} rows a second`
  }
}

/** Without new results, the old ones stay in sight, dimmed. */
function settle(isFresh: boolean): void {
  byId('results').ariaBusy = 'false'
  byId('results').classList.toggle('stale', !isFresh)
}
