export function byId<Element extends HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element
}

/** All that the page shows goes in as text, never as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag)
  created.className = className
  created.append(...children)
  return created
}

export function button(label: string, onClick: () => void, className = ''): HTMLButtonElement {
  const created = element('button', className, label)
  created.addEventListener('click', onClick)
  return created
}

/** Marks one of a row of buttons as the chosen one, or none. */
export function press(group: HTMLElement, chosen: number): void {
  for (const [i, each] of [...group.children].entries()) each.ariaPressed = String(i === chosen)
}

/** Sets what stands between backticks as code. */
export function prose(text: string): (Node | string)[] {
  return text.split(/`((?:``|[^`])+)`/).map((part, i) => (i % 2 === 1 ? element('code', '', part) : part))
}

/** A field that already has the value keeps its cursor. */
export function fill(field: HTMLInputElement | HTMLTextAreaElement, value: string): void {
  if (field.value !== value) field.value = value
}

/** The button tells how it went, and then gets its label back. */
export function copiesOnClick(target: HTMLElement, textOf: () => string): void {
  const label = target.textContent
  target.addEventListener('click', async () => {
    const text = textOf()
    try {
      await navigator.clipboard.writeText(text)
      target.textContent = 'Copied'
    } catch {
      target.textContent = 'The browser refused'
    }
    setTimeout(() => target.replaceChildren(label), 2000)
  })
}

export function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob)
  Object.assign(element('a', ''), { href, download: name }).click()
  // The browser reads it after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
