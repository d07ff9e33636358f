// Every engine reads an everyday URL by one quick path, so that is held to the general parser here.
import { deepStrictEqual } from 'node:assert'
import fc from 'fast-check'
import { parseUri, usualUri } from '../../src/runtime/urls/uri.ts'

const pieces = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 5 })
const anyCharacter = fc.nat(0xff).map((code) => String.fromCharCode(code))

/** A third of the URLs have one more character somewhere. */
export const urlTexts = fc
  .tuple(
    fc.constantFrom('http://', 'https://', 'https://', 'HTTP://', 'a:/'),
    fc.oneof(fc.constantFrom('a', 'www.Example-1.com'), pieces('a', 'a', 'Zb', 'www.', 'c.', '1', '-', '.')),
    fc.constantFrom('', '', '', ':80', ':', ':999999999', ':2147483648'),
    fc.constantFrom('', '/', '/', '?'),
    pieces('/', '/a', '/a', '?x=1', '&', '%2f', '%', '#', '@', ':'),
    fc.tuple(fc.nat(2), fc.nat(40), anyCharacter),
  )
  .map(([scheme, host, port, start, rest, [roll, at, character]]) => {
    const text = scheme + host + port + start + rest
    return roll > 0 ? text : text.slice(0, at) + character + text.slice(at)
  })

/** Whether the quick path took the text. */
export function checkUsualUrl(text: string): boolean {
  const uri = usualUri(text)
  if (uri) deepStrictEqual(uri, parseUri(text))
  return uri !== undefined
}
