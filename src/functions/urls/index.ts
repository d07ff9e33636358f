import { compileRegex } from '../../runtime/regex/compile.ts'
import { decodeForm, encodeForm } from '../../runtime/urls/form-encoding.ts'
import { parseUri, type Uri, usualHost, usualUri } from '../../runtime/urls/uri.ts'
import { STRING } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { CallSite } from '../behaviour.ts'
import { anything, optional, typedAs } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { onlyStringType } from '../strings/arguments.ts'
import { CONVERT, REGEX } from '../work.ts'

function partOf(uri: Uri, part: string): string | undefined {
  switch (part) {
    case 'PROTOCOL':
      return uri.scheme
    case 'AUTHORITY':
      return uri.authority
    case 'USERINFO':
      return uri.userInfo
    case 'HOST':
      return uri.host
    case 'PATH':
      return uri.path
    case 'QUERY':
      return uri.query
    case 'FILE':
      return uri.query === undefined ? uri.path : `${uri.path}?${uri.query}`
    case 'REF':
      return uri.fragment
    default:
      return undefined
  }
}

const PLAIN_KEY = /^[\w%-]*$/

/** Spark puts the key into a regular expression as it is, so `a.b` also finds `a-b`. */
function valueFinder(key: string, { settings, budget }: CallSite): (query: string) => string | null {
  if (!PLAIN_KEY.test(key)) {
    const regex = compileRegex(`(&|^)${key}=([^&]*)`, false, settings.regexEngine, budget)
    return (query) => regex.finder(query)(0)?.group(2) ?? null
  }
  const [first, later] = [`${key}=`, `&${key}=`]
  return (query) => {
    const isFirst = query.startsWith(first)
    const at = isFirst ? 0 : query.indexOf(later)
    if (at < 0) return null
    const start = at + (isFirst ? first : later).length
    const end = query.indexOf('&', start)
    return query.slice(start, end < 0 ? undefined : end)
  }
}

function urlParsing(isTry: boolean): Computed {
  return {
    parameters: [...anything('url', 'part'), optional('key', 'anything')],
    returns: (args, { name }) => ({ parameters: args.map((arg) => onlyStringType(name, arg)), returns: STRING }),
    nullable: true,
    raises: ({ settings, parameters }) => (settings.ansi && !isTry) || parameters.length > 2,
    prepares: [2],
    regexArguments: [2],
    cost: 100,
    work: { ...REGEX, each: 8 },
    implement(call) {
      const { settings, parameters, constants, budget } = call
      function extract(url: string, part: string): string | null {
        const host = part === 'HOST' ? usualHost(url) : undefined
        if (host !== undefined) return host
        const uri = usualUri(url) ?? parseUri(url)
        if (uri) return partOf(uri, part) ?? null
        if (isTry || !settings.ansi) return null
        throw new ExpressionError('INVALID_URL', `'${abbreviate(url)}' is no URL. try_parse_url gives NULL for it.`)
      }
      if (parameters.length === 2) return extract
      const finderFor = preparer(constants[2], (key) => valueFinder(key, call), budget)
      return (url: string, part: string, key: string) => {
        const query = part === 'QUERY' ? extract(url, part) : null
        return query === null ? null : finderFor(key)(query)
      }
    },
  }
}

function cannotDecode(text: string): never {
  const reason = `'${abbreviate(text)}' has a % without two hexadecimal digits. try_url_decode gives NULL for it.`
  throw new ExpressionError('CANNOT_DECODE_URL', reason)
}

export const urlFunctions: FunctionFamily = {
  /** The `'PROTOCOL'`, `'AUTHORITY'`, `'USERINFO'`, `'HOST'`, `'PATH'`, `'QUERY'`, `'FILE'` or `'REF'` of a URL as `java.net.URI` reads it, not decoded. With `'QUERY'` and a `key`, which is a regular expression, that parameter's first value. */
  parse_url: urlParsing(false),
  /** Like `parse_url`, with NULL for text that is no URL. */
  try_parse_url: urlParsing(true),
  /** The string as a form sends it: `+` for a space, and `%` escapes for all but ASCII letters, digits and `.-*_`. */
  url_encode: {
    parameters: typedAs(STRING, 'str'),
    returns: STRING,
    work: CONVERT,
    implement:
      ({ budget }) =>
      (text: string) =>
        encodeForm(text, budget),
  },
  /** The string with a space for each `+`, and its `%` escapes read as UTF-8. */
  url_decode: {
    parameters: typedAs(STRING, 'str'),
    returns: STRING,
    raises: true,
    work: CONVERT,
    implement: () => (text: string) => decodeForm(text) ?? cannotDecode(text),
  },
  /** Like `url_decode`, with NULL for a malformed escape. */
  try_url_decode: {
    parameters: typedAs(STRING, 'str'),
    returns: STRING,
    nullable: true,
    work: CONVERT,
    implement: () => decodeForm,
  },
}
