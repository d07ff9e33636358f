// The state as the part of the address after `#`, which a browser sends to no server.
import { STARTS } from './examples.ts'
import { READING_OPTIONS, type State } from './state.ts'

/** Browsers refuse to change the address many times a second. */
const PAUSE_MS = 400
const STORAGE_KEY = 'scheelite-playground'

let timer: ReturnType<typeof setTimeout> | undefined

function hashOf({ data, fileName, mode, filter, rules, schema, reading, ansi }: State): string {
  const fields = new URLSearchParams({ data, mode, filter, rules, ...reading })
  if (data === 'file') fields.set('file', fileName)
  if (schema !== undefined) fields.set('schema', schema)
  if (!ansi) fields.set('ansi', 'false')
  return `#${fields}`
}

/** Reads what it can of a damaged hash. */
function stateOf(hash: string): State {
  const fields = new URLSearchParams(hash.slice(1))
  const named = fields.get('data')
  const start = STARTS[named === 'movies' || named === 'file' ? named : 'flights']
  const mode = fields.get('mode') ?? (fields.has('rules') && !fields.has('filter') ? 'rules' : 'filter')
  return {
    data: start.data,
    fileName: fields.get('file') ?? '',
    mode: mode === 'rules' ? mode : 'filter',
    filter: fields.get('filter') ?? start.filter,
    rules: fields.get('rules') ?? start.rules,
    schema: fields.get('schema') ?? undefined,
    reading: Object.fromEntries(
      READING_OPTIONS.flatMap((name) => (fields.get(name) ? [[name, fields.get(name)]] : [])),
    ),
    ansi: fields.get('ansi') !== 'false',
  }
}

export function writeLink(state: State): void {
  clearTimeout(timer)
  history.replaceState(null, '', hashOf(state))
}

/** The address lags behind the typing. So that a reload loses nothing, the tab's storage has what it will become. */
export function remember(state: State): void {
  clearTimeout(timer)
  timer = setTimeout(writeLink, PAUSE_MS, state)
  withStorage((storage) => storage.setItem(STORAGE_KEY, hashOf(state)))
}

export function linkedState(): State {
  return stateOf(location.hash)
}

export function initialState(): State {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  const stored = navigation?.type === 'reload' && withStorage((storage) => storage.getItem(STORAGE_KEY))
  return stateOf(stored || location.hash)
}

/** Storage may be blocked or full, and the page works without it. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage)
  } catch {
    return undefined
  }
}
