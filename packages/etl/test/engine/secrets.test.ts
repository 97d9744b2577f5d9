import { expect, it } from 'vitest';
import { Secrets } from '../../src/engine/secrets.js';

it('hides the start of a secret that a message has cut short', () => {
  const secrets = new Secrets();
  secrets.add(`token-${'0123456789'.repeat(9)}`);
  expect(secrets.text('found "Bearer token-01234567…"; not "token-9…" or token-0')).toBe(
    'found "Bearer ***…"; not "token-9…" or token-0',
  );
});
