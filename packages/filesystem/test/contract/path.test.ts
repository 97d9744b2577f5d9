import { Path } from '@crossmount/filesystem';
import fc from 'fast-check';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';

const seeded = { seed: 20261221, numRuns: 300 };
const segment = fc.string({ unit: 'grapheme', minLength: 1 }).filter((text) => !/[/\0]|^\.\.?$/.test(text));
const segments = fc.array(segment, { minLength: 1, maxLength: 4 });

describe('parsing', () => {
  it.each([
    ['memory://a/b', 'memory://a/b'],
    ['memory:///a/b', 'memory://a/b'],
    ['s3://', 's3://'],
    ['s3://b/a%20b?c#d ', 's3://b/a%20b?c#d '],
    ['file:///a/./b//../c', 'file:///a/c'],
    ['/a/../b', 'file:///b'],
    ['x', `file://${process.cwd()}/x`],
    ['C:\\x', `file://${process.cwd()}/C:\\x`],
  ])('%s is %s', (text, uri) => expect(Path.from(text).uri).toBe(uri));

  it.each([
    '',
    's3://b//a',
    's3://b/../a',
    's3://b/./a',
    's3:////a',
    'my_mount://a',
    'file:///../a',
    's3://a\0',
    's3://\ud800',
  ])('refuses %j', (text) => expect(() => Path.from(text)).toThrow(expect.objectContaining({ code: 'INVALID_PATH' })));

  it('gives both spellings for an ambiguous file URI', () => {
    expect(() => Path.from('file://data/x')).toThrow(/file:\/\/\/data\/x.*\.\/data\/x/);
  });

  it('decodes a URL, and refuses one with a query without repeating it', () => {
    expect(Path.from(new URL('s3://bucket/a%20b')).key).toBe('bucket/a b');
    expect(Path.from(pathToFileURL('/a b/#c')).uri).toBe('file:///a b/#c');
    expect(() => Path.from(new URL('az://c/a?sig=secret'))).toThrow(/^(?!.*secret)/);
  });

  it('keeps any regular key through its URI', () => {
    fc.assert(
      fc.property(segments, (parts) => Path.from(`s3://${parts.join('/')}`).key === parts.join('/')),
      seeded,
    );
  });

  it('never gives a listed key a URI that names another', () => {
    const key = fc.array(fc.constantFrom('a', '/', '.', '..'), { minLength: 1 }).map((parts) => `${parts.join('')}x`);
    const namesItselfOrNothing = (stored) => {
      try {
        return Path.from(Path.exact('s3', stored).uri).key === stored;
      } catch (error) {
        return error.code === 'INVALID_PATH';
      }
    };
    fc.assert(fc.property(key, namesItselfOrNothing), seeded);
  });
});

describe('parts', () => {
  it('has a basename, an extension and a parent', () => {
    const path = Path.from('s3://b/d/a.csv.gz');
    expect([path.basename, path.extension, path.parent.uri]).toEqual(['a.csv.gz', 'gz', 's3://b/d']);
    expect(Path.from('s3://.env').extension).toBe('');
    expect(Path.from('s3://').parent.uri).toBe('s3://');
    expect(Object.isFrozen(path)).toBe(true);
  });

  it('joins, resolving dots but never above the root', () => {
    expect(Path.from('s3://b/d').join('../e', './/f').uri).toBe('s3://b/e/f');
    expect(() => Path.from('s3://b').join('../..')).toThrow(/root/);
    fc.assert(
      fc.property(segments, segment, (parts, name) => {
        const base = Path.from('s3://').join(...parts);
        return base.join(name).basename === name && base.join(name).parent.uri === base.uri;
      }),
      seeded,
    );
  });

  it('reads Hive partitions from directories only', () => {
    expect(Path.from('s3://b/year=2026/city=a%2Fb/k=v.csv').partitions).toEqual({ year: '2026', city: 'a/b' });
  });

  it('keeps any partition value inside one directory', () => {
    const value = fc.option(
      fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('../..', '%2F', '__HIVE_DEFAULT_PARTITION__')),
    );
    fc.assert(
      fc.property(value, (given) => {
        const path = Path.from('s3://b').partition({ k: given });
        expect([path.parent.uri, path.partitions]).toEqual(['s3://b', { k: given }]);
      }),
      seeded,
    );
  });
});
