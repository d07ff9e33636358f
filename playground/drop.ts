/** The whole page takes a file. Dragged text is left to the editor. */
export function onFileDrop(open: (files: File[]) => void): void {
  const listen = (type: 'dragover' | 'dragleave' | 'drop'): void =>
    document.addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return
        // Otherwise the browser would show the file, or the editor would take it for text.
        event.preventDefault()
        event.stopPropagation()
        document.body.classList.toggle('dropping', type === 'dragover')
        const files = [...event.dataTransfer.files]
        if (type === 'drop' && files.length > 0) open(files)
      },
      { capture: true },
    )
  for (const type of ['dragover', 'dragleave', 'drop'] as const) listen(type)
}
