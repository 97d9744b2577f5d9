import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compilePattern } from '../../src/contract/pattern.js';

it.each([
  ['*.csv', '.csv', true],
  ['*.csv', 'd/a.csv', false],
  ['*', 'line\nbreak', true],
  ['**/*.csv', 'a\nb/c/d.csv', true],
  ['?.txt', '😀.txt', true],
  ['??.txt', '😀.txt', false],
  ['[!a]', 'b', true],
  ['[!a]', 'a', false],
  ['{a,b/c}.txt', 'b/c.txt', true],
  ['report (1)*', 'report (1).csv', true],
  ['(a|b)*', 'a.csv', false],
  ['!*', 'a', false],
  ['a+*', 'aa', false],
  ['[*]*', '*x', true],
  ['a\\d*', 'a1', false],
  ['f{1..2}*', 'f1', false],
  ['{a,{b,c}d}', 'cd', true],
  ['d/**', 'd/a/b', true],
  ['**/a', 'ba', false],
  ['a**b', 'a/b', false],
  ['[z-a]', 'b', false],
])('%j against %j is %s', (pattern, name, expected) => {
  expect(compilePattern(pattern)(name)).toBe(expected);
});

it('takes every other character literally', async () => {
  const literal = fc.string({ unit: fc.constantFrom(...'ab.\\{()|+!@$^"\' #%&,-=~é'), minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(literal, literal, literal, async (start, end, other) => {
    const matches = compilePattern(`${start}*${end}`);
    expect(matches(`${start}x${end}`)).toBe(true);
    expect(matches(`${other}x${end}`)).toBe(other.startsWith(start));
  });
  await fc.assert(property, { seed: 7, numRuns: 1000 });
});
