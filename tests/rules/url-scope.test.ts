import { expect, test } from 'vitest';
import { urlMatches } from '../../src/acl/url-patterns.js';

test.each([
  ['https://a.example.com', 'https://a.example.com/x/y?q=1#z', true],
  ['https://a.example.com/', 'https://user@A.example.com/x', true],
  ['https://a.example.com/v1', 'https://a.example.com/v1?q=1', true],
  ['https://a.example.com/v1', 'https://a.example.com/v1/', false],
  ['https://a.example.com/v1/*', 'https://a.example.com/v1', false],
  ['https://a.example.com/v1/**', 'https://a.example.com/v1/a/b', true],
  ['https://a.example.com/u/:id', 'https://a.example.com/u/1/2', false],
  ['https://*.example.com', 'https://b.a.example.com/', true],
  ['https://*.example.com', 'https://example.com/', false],
  ['https://**', 'https://example.com/a', true],
  ['https://**', 'https://example.com:8443/a', false],
  ['http://*', 'http://example.com:8080/', false],
  ['http://*:*', 'http://example.com:8080/', true],
  ['http*://example.com', 'https://example.com/', true],
  ['*://example.com', 'http://example.com/', true],
  ['example.com', 'https://example.com/', undefined],
  ['https://example.com/(a+)+b', 'https://example.com/aaaa', undefined],
  ['https://example.com/*a*a*a*b', 'https://example.com/aaaa', undefined],
])('%s on %s is %s', (entry, url, expected) => {
  expect(urlMatches(entry, url)).toBe(expected);
});
