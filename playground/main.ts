import './style.css'
import './results.css'
import './editor.css'
import { button, byId, copiesOnClick, press, prose } from './dom.ts'
import { onFileDrop } from './drop.ts'
import { Editor } from './editor.ts'
import { EXAMPLES, type Example, isExample, STARTS } from './examples.ts'
import { initialState, linkedState, remember, writeLink } from './link.ts'
import { Results } from './results.ts'
import { Settings } from './settings.ts'
import { BLANK, type Mode, type State } from './state.ts'
import type { Upload } from './worker/data.ts'

const MODES = ['filter', 'rules'] as const
const DATA = ['flights', 'movies', 'file'] as const
const PROMPTS: Record<Mode, string> = {
  filter: 'A condition, as after WHERE. Ctrl+Space lists columns and functions, and a subquery reads the table `data`.',
  rules: 'One rule on each line, as `name: filter`. Indent a line to go on with the rule above it.',
}

/** Each sample and the file keep their own texts and settings, so going from one to another loses nothing. */
const states = { ...STARTS }
let state = states.flights
let upload: Upload | undefined

const editorFor = (mode: Mode): Editor => new Editor(mode, (text) => text !== state[mode] && change({ [mode]: text }))
const editors = { filter: editorFor('filter'), rules: editorFor('rules') }
const settings = new Settings(change)
const results = new Results(settings)
const picker = byId<HTMLInputElement>('picker')
const fileButton = button('', () => show(states.file))

function change(changed: Partial<State>): void {
  show({ ...state, ...changed })
}

function show(next: State): void {
  state = states[next.data] = next
  const { data, mode } = state
  const example = EXAMPLES.findIndex((each) => each.data === data && each.mode === mode && each.text === state[mode])
  press(byId('examples'), example)
  press(byId('data'), DATA.indexOf(data))
  press(byId('modes'), MODES.indexOf(mode))
  fileButton.textContent = upload ? states.file.fileName : `${states.file.fileName || 'A file'} (not open)`
  fileButton.hidden = states.file === BLANK
  byId('prompt').replaceChildren(...prose(EXAMPLES[example]?.lesson ?? PROMPTS[mode]))
  for (const each of MODES) editors[each].show(state[each], each === mode)
  settings.show(state)
  remember(state)
  results.update(state, upload, editors[mode])
}

function showExample({ data, mode, text }: Example): void {
  results.showMatchesNext()
  show({ ...states[data], mode, [mode]: text, schema: undefined })
}

/** A link's settings wait for its file, and a file that is opened again keeps its own. */
function open(files: File[]): void {
  const fileName = files.length > 1 ? `${files[0].name} and ${files.length - 1} more` : files[0].name
  const isAwaited = (state.data === 'file' && !upload) || fileName === states.file.fileName
  const own = (mode: Mode): string => (isExample(state[mode]) ? states.file[mode] : state[mode])
  const fresh = { ...BLANK, mode: state.mode, filter: own('filter'), rules: own('rules'), ansi: state.ansi }
  upload = { id: performance.now(), files }
  show({ ...(isAwaited ? states.file : fresh), fileName })
}

function followLink(): void {
  const linked = linkedState()
  if (linked.data === 'file' && linked.fileName !== states.file.fileName) upload = undefined
  show(linked)
}

byId('examples').append(...EXAMPLES.map((example) => button(example.name, () => showExample(example))))
byId('data').append(
  button('Flights', () => show(states.flights)),
  button('Movies', () => show(states.movies)),
  fileButton,
)
byId('modes').append(
  button('Filter', () => change({ mode: 'filter' })),
  button('Rule set', () => change({ mode: 'rules' })),
)
copiesOnClick(byId('share'), () => {
  writeLink(state)
  return location.href
})
byId('pick').addEventListener('click', () => picker.click())
picker.addEventListener('change', () => {
  if (picker.files?.length) open([...picker.files])
  // The same file may be picked again after it has changed.
  picker.value = ''
})
onFileDrop(open)
addEventListener('hashchange', followLink)
show(initialState())
