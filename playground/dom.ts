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

export function toggle(label: string, className: string, isPressed: boolean, onClick: () => void): HTMLButtonElement {
  const button = element('button', className, label)
  button.ariaPressed = String(isPressed)
  button.addEventListener('click', onClick)
  return button
}

/** Sets what stands between backticks as code. */
export function prose(text: string): (Node | string)[] {
  return text.split(/`((?:``|[^`])+)`/).map((part, i) => (i % 2 === 1 ? element('code', '', part) : part))
}
