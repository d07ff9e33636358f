// URLs as java.net.URI reads them (RFC 2396). Unlike the platform's `URL`, it mends and normalizes nothing.

/** A part that the URL lacks is undefined. */
export interface Uri {
  readonly scheme?: string
  readonly authority?: string
  readonly userInfo?: string
  readonly host?: string
  readonly path?: string
  readonly query?: string
  readonly fragment?: string
}

/** Every text matches, so that it never backtracks far. */
const LAYOUT = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s
const FORBIDDEN = /["<>\\^`{|}\p{Cc}\p{Z}]/u
const BAD_ESCAPE = /%(?![\da-f]{2})/i
const BRACKET = /[[\]]/
const SCHEME = /^[a-z][a-z\d+.-]*$/i
const SERVER = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[a-z\d][a-z\d.-]*)(?::(\d*))?$/i
/** An empty label, one with a hyphen at an end, or a last one of several that starts with a digit. */
const BAD_LABEL = /\.[.-]|-\.|-$|\.\d[^.]*\.?$/
const IPV4 = /^\d+\.\d+\.\d+\.\d+$/
const IPV6_AND_ZONE = /^\[([\da-f:.]{2,})(?:%[\w.]+)?\]$/i
const IPV6_GROUP = /^[\da-f]{1,4}$/i
const IPV6_GROUPS = 8
const MAX_PORT = 2 ** 31 - 1

/** Undefined if the text is no URI. */
export function parseUri(text: string): Uri | undefined {
  if (FORBIDDEN.test(text)) return undefined
  const [, scheme, authority, path, query, fragment] = LAYOUT.exec(text) as RegExpExecArray
  if ((scheme !== undefined && !SCHEME.test(scheme)) || fragment?.includes('#')) return undefined
  const server = authority ? serverOf(authority) : undefined
  const isIpv6 = server?.host?.[0] === '['
  // In an IPv6 address, % starts the name of a zone.
  if (BAD_ESCAPE.test(isIpv6 ? text.replace(/\[.*?\]/, '') : text)) return undefined

  const isOpaque = scheme !== undefined && text[scheme.length + 1] !== '/'
  if (isOpaque) return path === '' && query === undefined ? undefined : { scheme, fragment }
  const endsAtSlashes = authority === '' && !path && query === undefined && fragment === undefined
  if (endsAtSlashes || BRACKET.test(path) || (authority && !isIpv6 && BRACKET.test(authority))) return undefined
  return {
    scheme,
    authority: authority || undefined,
    userInfo: server?.userInfo,
    host: server?.host,
    path,
    query,
    fragment,
  }
}

/** An authority that names no server, such as `my_host`, is still valid. It has no host. */
function serverOf(authority: string): Pick<Uri, 'userInfo' | 'host'> | undefined {
  const parts = SERVER.exec(authority)
  if (!parts) return undefined
  const [, userInfo, host, port] = parts
  const isHost = host[0] === '[' ? isIpv6Reference(host) : !BAD_LABEL.test(host) || isIpv4(host)
  return isHost && Number(port ?? 0) <= MAX_PORT ? { userInfo, host } : undefined
}

function isIpv4(text: string): boolean {
  return IPV4.test(text) && text.split('.').every((byte) => Number(byte) < 256)
}

function isIpv6Reference(text: string): boolean {
  const address = IPV6_AND_ZONE.exec(text)?.[1] ?? ''
  const last = address.lastIndexOf(':') + 1
  const halves = (isIpv4(address.slice(last)) ? `${address.slice(0, last)}0:0` : address).split('::', 3)
  const groups = halves.flatMap((half) => (half ? half.split(':', IPV6_GROUPS + 1) : []))
  const hasRightCount = halves.length === 1 ? groups.length === IPV6_GROUPS : groups.length < IPV6_GROUPS
  return halves.length < 3 && hasRightCount && groups.every((group) => IPV6_GROUP.test(group))
}

/** Checks all of an everyday URL in one pass, and ends its match where the host does. */
const UP_TO_USUAL_HOST =
  /[a-z]+:\/\/(?:[a-zA-Z\d][a-zA-Z\d-]*(?<!-)\.)*[a-zA-Z][a-zA-Z\d-]*(?<!-)(?=(?::\d{1,9})?(?:[/?][!$&-;=?-Z_a-z~]*(?:%[\da-fA-F]{2}[!$&-;=?-Z_a-z~]*)*)?(?:#[!$&-;=?-Z_a-z~]*)?$)/y
/** The pattern's stack grows with the labels and escapes. */
const MAX_USUAL_LENGTH = 4096

/** The host of a URL in ASCII that has a host name and no user. Undefined leaves the answer to `parseUri`. */
export function usualHost(text: string): string | undefined {
  UP_TO_USUAL_HOST.lastIndex = 0
  if (text.length > MAX_USUAL_LENGTH || !UP_TO_USUAL_HOST.test(text)) return undefined
  return text.slice(text.indexOf(':') + '://'.length, UP_TO_USUAL_HOST.lastIndex)
}

/** All the parts of a URL that has a `usualHost`. */
export function usualUri(text: string): Uri | undefined {
  const host = usualHost(text)
  if (host === undefined) return undefined
  const hash = indexOrEnd(text, '#', 0, text.length)
  const question = indexOrEnd(text, '?', 0, hash)
  const colon = text.indexOf(':')
  const slash = indexOrEnd(text, '/', colon + '://'.length, question)
  return {
    scheme: text.slice(0, colon),
    authority: text.slice(colon + '://'.length, slash),
    userInfo: undefined,
    host,
    path: text.slice(slash, question),
    query: question < hash ? text.slice(question + 1, hash) : undefined,
    fragment: hash < text.length ? text.slice(hash + 1) : undefined,
  }
}

function indexOrEnd(text: string, sign: string, start: number, end: number): number {
  const at = text.indexOf(sign, start)
  return at < 0 ? end : Math.min(at, end)
}
