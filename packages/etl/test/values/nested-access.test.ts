import { getIn, hasIn, removeIn, setIn } from '@crossmount/etl';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

describe('nested access', () => {
  class Person {
    #name = 'Ada';
    #extra = new Map([['city', 'London']]);
    age = () => 36;
    getFirstName() {
      return this.#name;
    }
    setFirstName(name) {
      this.#name = name;
    }
    hasFirstName() {
      return this.#name !== undefined;
    }
    removeFirstName() {
      this.#name = undefined;
    }
    isActive() {
      return true;
    }
    tags() {
      return ['x'];
    }
    get(key) {
      return this.#extra.get(key);
    }
  }

  it('goes through arrays, objects, Maps and instances', () => {
    const data = { list: [new Map([['who', new Person()]])], 'a.b': null };
    const at = (...keys) => ['list', 0, 'who', ...keys];
    expect(
      [at('first_name'), at('active'), at('tags', 0), at('city'), at('none'), 'a.b'].map((path) =>
        getIn(data, path, '-'),
      ),
    ).toEqual(['Ada', true, 'x', 'London', '-', null]);
    setIn(data, at('firstName'), 'Grace');
    expect([
      getIn(data, at('firstName')),
      removeIn(data, at('firstName')),
      hasIn(data, at('firstName')),
      hasIn(data, 'a.b'),
    ]).toEqual(['Grace', true, false, true]);
    expect([removeIn(data, at()), removeIn(data, ['list', 0]), removeIn(data, 'none'), data.list]).toEqual([
      true,
      true,
      false,
      [],
    ]);
    expect(setIn({}, ['a', 0, 'b'], 1)).toEqual({ a: [{ b: 1 }] });
    expect(() => setIn({ a: 1 }, ['a', 'b'], 2)).toThrow('cannot hold');
  });

  it('changes nothing by reading, and takes the empty key as any other', () => {
    const date = new Date(0);
    expect([getIn(date, 'setTime'), getIn(date, 'time')]).toEqual([undefined, 0]);
    expect(hasIn(new Map([['', 1]]), '')).toBe(true);
  });

  it('never reaches a prototype', () => {
    const key = fc.constantFrom('__proto__', 'constructor', 'prototype', 'toString', 'polluted', 'push');
    const target = fc.constantFrom(
      () => ({}),
      () => [],
      () => new Map(),
      () => new Person(),
    );
    fc.assert(
      fc.property(target, fc.array(key, { minLength: 1, maxLength: 3 }), (make, path) => {
        const data = make();
        expect([getIn(data, path), hasIn(data, path), removeIn(data, path)]).toEqual([undefined, false, false]);
        expect(getIn(setIn(data, [...path, 'polluted'], 1), [...path, 'polluted'])).toBe(1);
        expect([make().polluted, make().constructor.polluted, make().toString.polluted]).toEqual(
          Array(3).fill(undefined),
        );
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
