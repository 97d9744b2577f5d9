import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { withoutSecrets } from '../../src/support/explanations.js';
import { proxyFor } from '../../src/support/proxy.js';

afterEach(() => vi.unstubAllEnvs());

// Nothing is sent.
function isProxied(url, exemptions) {
  vi.stubEnv('HTTPS_PROXY', '127.0.0.1:9');
  vi.stubEnv('NO_PROXY', exemptions);
  return proxyFor(new URL(url)) !== undefined;
}

it.each([
  ['https://a.example.test', '', true],
  ['http://a.example.test', '', false],
  ['https://a.example.test', '*', false],
  ['https://a.example.test', 'other.test, EXAMPLE.test', false],
  ['https://example.test.', '.example.test', false],
  ['https://a.example.test', '*.example.test', false],
  ['https://anexample.test', 'example.test', true],
  ['https://example.test', 'example.test:443', false],
  ['https://example.test:9000', 'example.test:443', true],
  ['https://127.0.0.5', '127.0.0.0/24', false],
  ['https://127.0.1.5', '127.0.0.0/24,0.1.5', true],
  ['https://[::1]:9000', '::1', false],
  ['https://[::1]:9000', '[::1]:9000', false],
  ['https://[::1]', '127.0.0.1', true],
])('%s with NO_PROXY=%s goes by the proxy: %s', (url, exemptions, expected) => {
  expect(isProxied(url, exemptions)).toBe(expected);
});

it('no text in NO_PROXY is an error, or spoils the rule beside it', () => {
  const noise = fc
    .array(fc.constantFrom(...'127.0.0.1 ::1 [ ] : / . 8 999 - a'.split(' ')))
    .map((parts) => parts.join(''));
  const property = fc.property(noise, fc.constantFrom('127.0.0.1', '[::1]', 'example.test'), (text, host) => {
    expect(isProxied(`https://${host}`, `${text},${host}`)).toBe(false);
  });
  fc.assert(property, { seed: 12, numRuns: 500 });
});

it.each([
  ['GET https://etl:HUSH@host/a?sig=HUSH&sv=1 failed', 'GET https://host/a failed'],
  ['Credential=HUSH/2026, Signature=HUSH', 'Credential=***, Signature=***'],
  ['sent\nx-amz-security-token:HUSH\nand more', 'sent x-amz-security-token: *** and more'],
  ['{"SecretAccessKey": "HUSH"}', '{"SecretAccessKey=***}'],
  ['it is a/b+c or a%2Fb%2Bc', 'it is *** or ***'],
  ['no kms:Decrypt on arn:aws:kms:eu-west-1:1:key/12-34', 'no kms:Decrypt on arn:aws:kms:eu-west-1:1:key/12-34'],
])("a service's words %j lose their secrets", (said, shown) => {
  expect(withoutSecrets(said, ['a/b+c', undefined])).toBe(shown);
});
