// Runs each line of docs/coming-from.md. Where it is rclone's, that runs too, and has to change the same files.
import { fs, run } from '#support/command';
import { s3Client, storeWith } from '#support/everyday';
import { contents, folder } from '#support/files';
import { rcloneEnvironment } from '#support/servers';
import { createBucket } from '#support/stores';
import { HeadBucketCommand } from '@aws-sdk/client-s3';
import { readFileSync, utimesSync } from 'node:fs';
import { expect, inject, it } from 'vitest';
import { wordsOf } from '../../packages/cli/src/commands/completion/candidates.js';

const { s3 } = inject('servers');
const page = readFileSync(new URL('../../docs/coming-from.md', import.meta.url), 'utf8');
const rows = [...page.matchAll(/^\| `((?:rclone|aws) .+?)` +\| `(fs .+?)` +\|$/gm)].map(([, theirs, ours]) => ({
  theirs,
  ours,
}));

const LOCAL = { 'd/both.csv': 'ours', 'd/new.csv': 'new', 'd/aged.csv': 'aged', 'list.txt': 'new.csv\n' };
const STORED = { 'd/both.csv': 'theirs', 'd/extra.csv': 'extra', 'd/scrap.tmp': 'scrap' };
const UP = '+s3/d/aged.csv +s3/d/new.csv ~s3/d/both.csv';
const CLEARED = '-s3/d/both.csv -s3/d/extra.csv -s3/d/scrap.tmp';

/** In the page's order: the files that a line adds, changes and removes, or else what it prints. */
const OUTCOMES = [
  UP,
  '+d/extra.csv ~d/both.csv',
  '+s3/d/new.csv ~s3/d/both.csv',
  '+s3/d/new.csv',
  '+s3/d/aged.csv +s3/d/new.csv',
  `${UP} -s3/d/extra.csv -s3/d/scrap.tmp`,
  `${UP} -s3/d/extra.csv -s3/d/scrap.tmp +s3/old/both.csv +s3/old/extra.csv +s3/old/scrap.tmp`,
  '+s3/d/aged.csv -d/aged.csv',
  '+s3/b.csv',
  '+s3/b.csv',
  /^theirs$/,
  /d\/extra\.csv/,
  /"size":6/i,
  /16 B/,
  /└── scrap\.tmp/,
  /differ/,
  /ea9f91b2cda019730f2891bd12a7a4d6 {2}extra\.csv/,
  '+acme-new',
  '-s3/d/scrap.tmp',
  CLEARED,
  /s3:\/\/b-/,
  /extra\.csv/,
  '+s3/new.csv',
  '+e/both.csv +e/extra.csv',
  /^remove .*extra\.csv$/m,
  '-s3/d/both.csv +s3/done/both.csv',
  CLEARED,
  '+acme-new',
  '-acme-empty',
  /X-Amz-Expires=600/,
];

async function outcomeOf(line) {
  const [cwd, store] = [folder(LOCAL), await storeWith('s3', STORED)];
  utimesSync(`${cwd}/d/aged.csv`, 0, 0);
  if (line.includes('acme-empty')) await createBucket(s3, `${store.name}-empty`);
  const state = async () => {
    const found = { ...contents(cwd) };
    for (const [key, text] of Object.entries(await store.read())) found[`s3/${key}`] = text;
    for (const end of ['-new', '-empty'])
      await s3Client
        .send(new HeadBucketCommand({ Bucket: store.name + end }))
        .then(() => (found[`acme${end}`] = ''), Boolean);
    return found;
  };
  const before = await state();
  const [program, ...args] = wordsOf(line.replaceAll('acme', store.name));
  const options = { cwd, input: 'piped', env: rcloneEnvironment({ s3, azure: {} }) };
  const { code, stdout, stderr } = await (program === 'fs' ? fs(args, options) : run(program, args, options));
  const after = await state();
  const changes = Object.keys({ ...before, ...after })
    .filter((name) => before[name] !== after[name])
    .map((name) => (name in before ? (name in after ? '~' : '-') : '+') + name);
  return { code, changes: changes.sort(), output: code === 0 ? stdout : stderr };
}

it('each line of the page has an outcome here', () => expect(rows).toHaveLength(OUTCOMES.length));

it.skipIf(!s3 || !inject('tools').rclone).each(rows.map((row, index) => ({ ...row, expected: OUTCOMES[index] })))(
  '$theirs',
  async ({ theirs, ours, expected }) => {
    const wanted =
      typeof expected === 'string'
        ? { changes: expected.split(' ').sort() }
        : { changes: [], output: expect.stringMatching(expected) };
    for (const line of theirs.startsWith('rclone') ? [ours, theirs] : [ours])
      expect(await outcomeOf(line), line).toMatchObject({ code: line.includes(' check ') ? 1 : 0, ...wanted });
  },
);
