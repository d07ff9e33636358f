// The entry for CodeMirror, whose packages the application installs itself.

export { filterEditor } from './api/filter-editor.ts'
