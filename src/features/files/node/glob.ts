// Hadoop's globs: `*`, `?`, `[a-c]`, `[!a]` and `{a,b}`. `**` stands for any number of folders.

export function isGlob(text: string): boolean {
  return /[*?]|\[.+\]|\{.*,.*\}/.test(text)
}

/** Each choice of the braces, which may hold slashes and other braces. */
export function withoutBraces(glob: string): string[] {
  const [, before, choices, after] = /^(.*)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(glob) ?? []
  return choices === undefined ? [glob] : choices.split(',').flatMap((each) => withoutBraces(before + each + after))
}

/** For one name in a path. Undefined if its brackets make no sense. */
export function patternOf(segment: string): RegExp | undefined {
  const source = segment.replace(/\*+|\?|\[([!^]?)([^\]]+)\]|[$()+.[\\\]^{|}]/g, (token, negation, set) => {
    if (set !== undefined) return `[${negation && '^'}${set.replaceAll('\\', '\\\\')}]`
    return token === '?' ? '.' : token.startsWith('*') ? '.*' : `\\${token}`
  })
  try {
    return new RegExp(`^${source}$`, 'su')
  } catch {
    return undefined
  }
}
