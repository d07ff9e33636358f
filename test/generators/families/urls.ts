import { STRING } from '../../../src/types/data-type.ts'
import { pool, strings } from '../pools.ts'
import { alike, type Family } from './family.ts'

const addresses = pool(
  'url',
  STRING,
  ['https://example.com/a/b?x=1&y=2#top', 'http://me:pw@Example.org:8080', 'ftp://a/b?y=&x=%20', '/a?x=3', 'a'],
  [
    [
      'http://a_b/c',
      'http://a.1',
      'http://1.2.3.4:5',
      'http://1.2.3.256',
      'http://a-.b',
      'http://a.b./',
      'http://é.fr/é',
    ],
    [
      'http://[::1]/',
      'http://[::1%eth0]:1',
      'http://[1::2::3]',
      'http://[::ffff:1.2.3.4]',
      'http://a/[',
      'http://a?[]',
    ],
    ['mailto:a@b?x=1#f', 'file:///a', 'http://', 'http:', '//a', '', ':a', '1a:b', 'http://?x=1', 'http://a:b'],
    [
      'http://a/b c',
      'http://a/%',
      'http://a/%4g',
      'http://a#b#c',
      'http://a?x=|',
      'http://a@b@c',
      'http://a:2147483648',
    ],
  ],
)
const parts = pool(
  'part',
  STRING,
  ['HOST', 'HOST', 'PATH', 'QUERY', 'REF', 'PROTOCOL', 'FILE', 'AUTHORITY', 'USERINFO'],
  [['HOST', 'host', 'PORT', '']],
)
const keys = pool('key', STRING, ['x', 'y', 'z'], [['', '.', 'x|y', '(x)', '[', 'x=1&y']])
const escaped = pool(
  'escaped',
  STRING,
  ['a+b', 'a%20b', '%C3%A9', '%2B%2f', 'é'],
  [
    ['%', 'a%2', '%zz', '%+1', '%-0', '%-1', '% 1', '%４Ａ', '%%20'],
    ['%C3', '%C3a%A9', '%ED%A0%80', '%ED%A0a', '%F0%9F%98%80', '%F0%9F%98', '%E0%80%80', '%EF%BB%BF', '%00'],
  ],
)

export const urls: Family = {
  shapes: {
    ...alike('parse_url try_parse_url', [
      [strings, addresses, "'HOST'"],
      [strings, addresses, parts],
      [strings, addresses, parts],
      [strings, strings, parts],
      [strings, addresses, "'QUERY'", keys],
      [strings, addresses, parts, keys],
    ]),
    url_encode: [strings, addresses, "'~!*()_-.'"].map((each) => [strings, each]),
    ...alike(
      'url_decode try_url_decode',
      [escaped, escaped, strings].map((each) => [strings, each]),
    ),
  },
}
