import { hasExtension, matches } from '@crossmount/etl';
import { expect, it } from 'vitest';

it('filters by pattern and by extension', () => {
  expect(['ab', 'ab', 'b', null].map(matches(/a/g))).toEqual([true, true, false, false]);
  const isPicture = hasExtension(['jpg', '.tar.gz'], ['file', 'name']);
  expect(['A.JPG', 'a.tar.gz', 'jpg', undefined].map((name) => isPicture({ file: { name } }))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
