import { pipeline } from '@crossmount/etl';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { memoryProject, outcomeOf, through } from '../running.js';

describe('params', () => {
  const params = {
    size: 10,
    dry: false,
    day: z.iso.date(),
    ids: z.array(z.number()).default([]),
    note: { optional: true },
  };
  const seen = [];
  const whole = pipeline('test', { params })
    .read((run) => [seen.push(run.params)])
    .write();

  it('take defaults, and text for any type', async () => {
    const { run } = await outcomeOf(whole, { params: { size: '5', day: '2026-01-02', ids: '[1]' } });
    expect(seen.pop()).toEqual({ size: 5, dry: false, day: '2026-01-02', ids: [1], note: undefined });
    expect(run.params).toEqual({ size: '5', dry: false, day: '2026-01-02', ids: '[1]' });
    expect(whole.describe().params.filter(({ required }) => required)).toEqual([{ name: 'day', required: true }]);
  });

  it('are recorded with every digit', async () => {
    const { run } = await through([], (chain) => chain, { params: { id: 2n ** 64n } });
    expect(run.params).toEqual({ id: 2n ** 64n });
  });

  it.each([
    [{}, 'the param day is not set; give --param day=VALUE'],
    [{ day: 'soon' }, "the param day cannot be 'soon'"],
    [{ day: '2026-01-02', size: 'big' }, 'expected a number'],
    [{ dya: 1 }, 'there is no param dya. Available: size'],
  ])('%j is refused before a run is made', async (given, message) => {
    const project = await memoryProject();
    await expect(project.run(whole, { params: given })).rejects.toThrow(message);
    expect(await project.store.list()).toEqual([]);
  });
});
