import { byId } from './dom.ts'
import type { Editor } from './editor.ts'
import { Panels } from './panels.ts'
import { pause, Remote } from './remote.ts'
import type { Settings } from './settings.ts'
import type { State } from './state.ts'
import { Table } from './table.ts'
import { counted, digits } from './words.ts'
import type { Upload } from './worker/data.ts'
import { keyOf } from './worker/key.ts'
import type { Opened, Summary } from './worker/session.ts'

const PAUSE_BEFORE_RUN_MS = 100
const PAUSE_BEFORE_TIMING_MS = 250
const SLOW_MS = 1500

/** Passes a result on, unless a later update has begun. Then it never settles, which ends the earlier one. */
type Guard = <Result>(pending: Promise<Result>) => Promise<Result>

/** Shows what comes of the state: the problems at once, and the rest when typing pauses. */
export class Results {
  private readonly settings: Settings
  private readonly remote = new Remote()
  private readonly table = new Table(this.remote)
  private readonly panels = new Panels()
  private latest = 0
  /** What the rows in sight were read from, and in which tab they ran. */
  private shown = { key: '', mode: '' }
  private slowTimer: ReturnType<typeof setTimeout> | undefined

  constructor(settings: Settings) {
    this.settings = settings
  }

  showMatchesNext(): void {
    this.table.forgetChoice()
  }

  async update(state: State, upload: Upload | undefined, editor: Editor): Promise<void> {
    const mine = ++this.latest
    const guard: Guard = (pending) =>
      new Promise((resolve, reject) => {
        pending.then(
          (result) => mine === this.latest && resolve(result),
          (error) => mine === this.latest && reject(error),
        )
      })
    clearTimeout(this.slowTimer)
    byId('speed').textContent = ''
    byId('results').ariaBusy = 'true'
    this.table.allowDownload(false)
    try {
      const opened = await this.open(state, upload, editor, guard)
      if (opened) await this.run(state, opened, editor, guard)
    } catch (error) {
      editor.report([{ severity: 'error', reason: (error as Error).message, position: undefined }])
      this.settle('The filter could not run', false)
    }
  }

  private async open(
    state: State,
    upload: Upload | undefined,
    editor: Editor,
    guard: Guard,
  ): Promise<Opened | undefined> {
    const name = state.data === 'file' ? state.fileName || 'a file' : state.data
    const key = keyOf(state, upload)
    const isNew = key !== this.shown.key
    if (isNew || state.mode !== this.shown.mode) {
      this.table.clear()
      this.panels.show([])
      editor.report([])
      byId('headline').textContent = isNew ? `Reading ${name}…` : ''
    }
    if (isNew) this.settings.showNotes([])
    this.shown = { key, mode: state.mode }
    if (state.data === 'file' && !upload) {
      this.settings.showNotes([`This was written for ${name}, which a link does not hold. Open or drop that file.`])
      if (state.schema === undefined) this.settings.showOwnSchema('')
      this.settle('No file is open', true)
      return undefined
    }
    if (!(await guard(this.remote.stop()))) this.table.clear()
    const opened = await guard(this.remote.call('open', state, upload))
    if (state.schema === undefined) this.settings.showOwnSchema('fault' in opened ? '' : opened.settledSchema)
    if ('fault' in opened) {
      this.settings.showNotes([opened.fault], 'error')
      this.settle(`Cannot read ${name}`, true)
      return undefined
    }
    this.settings.showNotes(opened.notes)
    editor.configure(opened.schema, state.ansi)
    return opened
  }

  private async run(state: State, opened: Opened, editor: Editor, guard: Guard): Promise<void> {
    const { remote, table } = this
    this.slowTimer = setTimeout(() => byId('headline').replaceChildren('Still running. An edit stops it.'), SLOW_MS)
    const problems = await guard(remote.call('check', state))
    editor.report(problems)
    await guard(pause(PAUSE_BEFORE_RUN_MS))
    const { summary, failures, hasHitLimit } = await guard(remote.call('run', state))
    if (failures.length > 0) editor.report([...failures, ...problems])

    const isBlank = state[state.mode].trim() === ''
    const stopped = hasHitLimit ? 'The filter hit a limit, and was stopped' : 'Mend the errors to see the matches'
    if (!summary && !isBlank && table.hasResults) return this.settle(stopped, false)
    // New data is shown even if the filter does not fit it yet.
    await guard(table.show(summary?.counts ?? []))
    if (!summary) {
      this.panels.show([])
      return this.settle(isBlank ? `Write a filter for ${rowsOf(opened)}` : stopped, true)
    }
    this.panels.show(await guard(remote.call('panels')))
    this.settle(headlineOf(summary, opened), true)
    table.allowDownload(true)

    await guard(pause(PAUSE_BEFORE_TIMING_MS))
    if (failures.length > 0 || opened.size === 0) return
    const speed = await guard(remote.call('speed'))
    const rounded = { notation: 'compact', compactDisplay: 'long', maximumSignificantDigits: 2 } as const
    byId('speed').textContent = `${speed.toLocaleString('en', rounded)} rows a second`
  }

  /** Without new results, the old ones stay in sight, dimmed. */
  private settle(headline: string, isFresh: boolean): void {
    clearTimeout(this.slowTimer)
    byId('headline').textContent = headline
    byId('results').ariaBusy = 'false'
    byId('results').classList.toggle('stale', !isFresh)
  }
}

function rowsOf({ size, total }: Opened): string {
  return size < total ? `the first ${counted(size, 'row')}` : counted(size, 'row')
}

function headlineOf({ matches, failed, leftOut }: Summary, opened: Opened): string {
  const remarks = [
    `${digits(matches)} of ${rowsOf(opened)} ${matches === 1 ? 'matches' : 'match'}`,
    failed > 0 && `${digits(failed)} failed`,
    leftOut > 0 && `${counted(leftOut, 'rule')} left out`,
  ]
  return remarks.filter(Boolean).join(', ')
}
