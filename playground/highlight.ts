import { type Token, tokenizer, tokTypes } from 'acorn'
import { element } from './dom.ts'

function classOf({ type }: Token, text: string): string | undefined {
  if (type.keyword || text === 'let') return 'keyword'
  if (type === tokTypes.string) return 'string'
  return type === tokTypes.num || /^(HAS_NULL|NOT_MATCHED|MATCHED)$/.test(text) ? 'number' : undefined
}

export function highlight(source: string): DocumentFragment {
  const fragment = document.createDocumentFragment()
  let at = 0
  for (const token of tokenizer(source, { ecmaVersion: 'latest' })) {
    const text = source.slice(token.start, token.end)
    const className = classOf(token, text)
    if (!className) continue
    fragment.append(source.slice(at, token.start), element('span', className, text))
    at = token.end
  }
  fragment.append(source.slice(at))
  return fragment
}
