import './style.css'
import './editor.css'
import { byId, element, prose, toggle } from './dom.ts'
import { onFileDrop } from './drop.ts'
import { Editor } from './editor.ts'
import { hashOf, type Inputs, inputsOf, type Mode, needsFile } from './inputs.ts'
import { PRESETS, type Preset } from './presets.ts'
import { Remote } from './remote.ts'
import { Results } from './results.ts'

/** Browsers refuse to change the address many times a second. */
const PAUSE_BEFORE_LINK_MS = 400
const FILE_IS_MISSING = 'This link was made for a file, which it does not hold. Open or drop that file.'
const PROMPTS: Record<Mode, string> = {
  filter: 'A condition, as after WHERE. Ctrl+Space lists columns and functions, and a subquery reads the table `data`.',
  rules: 'One rule on each line, as `name: filter`. Indent a line to go on with the rule above it.',
}

const schema = byId<HTMLInputElement>('schema')
const ansi = byId<HTMLInputElement>('ansi')
const file = byId<HTMLInputElement>('file')

const remote = new Remote()
const editor = new Editor(update)
const results = new Results(remote, editor)
const presetButtons = PRESETS.map((preset) => toggle(preset.name, '', false, () => loadPreset(preset)))

let mode: Mode = 'filter'
/** What each view last held. */
const texts = { filter: firstText('filter'), rules: firstText('rules') }
let inferredSchema = ''
/** Whether the text is meant for the user's file, open or not, rather than for the sample. */
let isForFile = false
/** Nothing runs while data is being read. */
let filesBeingRead = 0
let linking: ReturnType<typeof setTimeout> | undefined

function firstText(wanted: Mode): string {
  return PRESETS.find((preset) => preset.mode === wanted)?.text ?? ''
}

function inputs(): Inputs {
  return { mode, text: editor.text, schema: schema.value, ansi: ansi.checked }
}

function writeLink(): void {
  const linked = { ...inputs(), ...(schema.value === inferredSchema && { schema: undefined }) }
  history.replaceState(null, '', hashOf(linked, isForFile))
}

function update(): void {
  texts[mode] = editor.text
  const chosen = PRESETS.find((preset) => preset.mode === mode && preset.text === texts[mode])
  for (const [i, button] of presetButtons.entries()) button.ariaPressed = String(PRESETS[i] === chosen)
  for (const each of ['filter', 'rules']) byId(each).ariaPressed = String(each === mode)
  byId('prompt').replaceChildren(...prose(chosen?.lesson ?? PROMPTS[mode]))
  byId('share').textContent = 'Copy link'
  clearTimeout(linking)
  if (filesBeingRead > 0) return
  linking = setTimeout(writeLink, PAUSE_BEFORE_LINK_MS)
  results.update(inputs())
}

function show(wanted: Mode, text: string): void {
  mode = wanted
  editor.text = text
  update()
}

/** Without a file, the sample. A file that cannot be read leaves the data as it was. */
async function open(chosen: File | undefined, givenSchema?: string): Promise<void> {
  filesBeingRead++
  results.invalidate()
  byId('notes').replaceChildren(...(chosen ? [element('li', '', `Reading ${chosen.name}…`)] : []))
  try {
    await remote.stop()
    const source = await remote.open(chosen)
    editor.columns = source.columns
    inferredSchema = source.schema
    schema.value = givenSchema ?? inferredSchema
    results.clear()
    byId('source').textContent = `${source.size.toLocaleString('en')} in ${source.name}. Click a row to see why.`
    isForFile ||= chosen !== undefined
    const notes = isForFile && !chosen ? [FILE_IS_MISSING] : source.notes
    byId('notes').replaceChildren(...notes.map((note) => element('li', '', note)))
  } catch (error) {
    byId('notes').replaceChildren(element('li', 'error', `Cannot read ${chosen?.name}: ${(error as Error).message}`))
  }
  filesBeingRead--
  update()
}

function loadPreset(preset: Preset): void {
  isForFile = false
  open(undefined)
  show(preset.mode, preset.text)
}

function loadLink(): void {
  const linked = inputsOf(location.hash)
  const { mode, text } = linked ?? PRESETS[0]
  isForFile = needsFile(location.hash)
  ansi.checked = linked?.ansi ?? true
  open(undefined, linked?.schema)
  show(mode, text)
}

async function copyLink(): Promise<void> {
  writeLink()
  try {
    await navigator.clipboard.writeText(location.href)
    byId('share').textContent = 'Copied'
  } catch {
    byId('share').textContent = 'Copy it from the address bar'
  }
}

byId('presets').append(...presetButtons)
for (const each of ['filter', 'rules'] as const) byId(each).addEventListener('click', () => show(each, texts[each]))
for (const input of [schema, ansi]) input.addEventListener('input', update)
byId('share').addEventListener('click', copyLink)
byId('pick').addEventListener('click', () => file.click())
file.addEventListener('change', () => {
  if (file.files?.length) open(file.files[0])
  // The same file may be picked again after it has changed.
  file.value = ''
})
onFileDrop(open)
addEventListener('hashchange', loadLink)
loadLink()
