import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { MiB, randomFile, randomTree } from './data.js';
import { timed } from './measure.js';

const TUNED = ['--transfers', '32', '--s3-no-head', '--no-check-dest'];

/** The rows that set us against rclone, the aws command and lib-storage, and those that show how we scale. */
export function transferRows(context) {
  const { scratch, fs, table, bucket, container, s3, slowEndpoint, cappedEndpoint, script } = context;
  const local = (name) => join(scratch, name);
  const ours = (key) => `s3://${bucket}/${key}`;
  const theirs = (key) => `s3:${bucket}/${key}`;
  const aws = (endpoint, ...args) => ['aws', '--endpoint-url', endpoint, 's3', ...args];
  const slowly = (command, endpoint = slowEndpoint) => [
    'env',
    `AWS_ENDPOINT_URL_S3=${endpoint}`,
    `RCLONE_CONFIG_S3_ENDPOINT=${endpoint}`,
    ...command,
  ];

  const large = () => randomFile(local('large'), 512);
  const small = () => randomTree(local('small'), 2000, 4096);
  const clear = (uri) => table.rm(uri, { recursive: true }).catch((error) => assert.equal(error.code, 'NOT_FOUND'));
  const clearCopy = () => rmSync(local('copy'), { recursive: true, force: true });
  const copyEquals = (name) => () => execFileSync('diff', ['-rq', local(name), local('copy')]);
  const hasSize = (key, size) => async () => assert.equal((await table.status(ours(key))).size, size);
  const hasFiles = (key, count) => async () => {
    let files = 0;
    for await (const { type } of table.list(ours(key), { recursive: true })) files += type === 'file' ? 1 : 0;
    assert.equal(files, count);
  };

  const scaling = (title, name, make, flags) =>
    [
      {
        title: `${title} up`,
        prepare: make,
        contenders: { fs: fs('cp', ...flags, name, ours(name)) },
      },
      ...(flags.length === 0 ? [] : [1, 2]).map((run) => ({
        title: `${title}, ${run === 1 ? 'first sync of the copy' : 'second sync'}`,
        contenders: { fs: fs('sync', name, ours(name)) },
      })),
      {
        title: `${title} down`,
        contenders: { fs: fs('cp', ...flags, ours(name), 'copy') },
        before: clearCopy,
        check: copyEquals(name),
        finish: () => Promise.all([clear(ours(name)), clear(local(name)), clearCopy()]),
      },
    ].map((row) => ({ ...row, title: `scale: ${row.title}`, rounds: 1 }));

  return [
    {
      title: '512 MiB up',
      prepare: large,
      before: () => clear(ours('up')),
      contenders: {
        fs: fs('cp', 'large', ours('up')),
        rclone: ['rclone', 'copyto', 'large', theirs('up')],
        aws: aws(s3.endpoint, 'cp', '--quiet', 'large', ours('up')),
        'lib-storage': [process.execPath, script('peers/lib-storage.js'), 'large', bucket, 'up'],
      },
      check: hasSize('up', 512 * MiB),
      finish: () => clear(ours('up')),
    },
    ...Object.entries({
      // rclone stores an MD5 that it checks as we do. Of our own upload it checks nothing, while we still do.
      '512 MiB down': () => timed(context, ['rclone', 'copyto', large(), theirs('large')]),
      '512 MiB down, where only we verify': () => table.cp(large(), ours('large')),
    }).map(([title, prepare]) => ({
      title,
      prepare,
      before: clearCopy,
      contenders: {
        fs: fs('cp', ours('large'), 'copy'),
        rclone: ['rclone', 'copyto', theirs('large'), 'copy'],
        aws: aws(s3.endpoint, 'cp', '--quiet', ours('large'), 'copy'),
      },
      check: copyEquals('large'),
      finish: () => clear(ours('large')),
    })),
    {
      title: '512 MiB down, 30 ms, 20 MiB/s a connection',
      prepare: () => table.cp(large(), ours('large')),
      before: clearCopy,
      contenders: {
        fs: slowly(fs('cp', ours('large'), 'copy'), cappedEndpoint),
        rclone: slowly(['rclone', 'copyto', theirs('large'), 'copy'], cappedEndpoint),
        aws: aws(cappedEndpoint, 'cp', '--quiet', ours('large'), 'copy'),
      },
      check: copyEquals('large'),
      finish: () => clear(ours('large')),
    },
    {
      title: '512 MiB Azure → S3',
      prepare: () => table.cp(large(), `az://${container}/large`),
      before: () => clear(ours('up')),
      contenders: {
        fs: fs('cp', `az://${container}/large`, ours('up')),
        rclone: ['rclone', 'copyto', `az:${container}/large`, theirs('up')],
      },
      check: hasSize('up', 512 * MiB),
      finish: () => clear(ours('up')),
    },
    {
      title: '2,000 × 4 KiB up, 30 ms',
      prepare: small,
      before: () => clear(ours('small')),
      contenders: {
        fs: slowly(fs('cp', '-r', 'small', ours('small'))),
        'rclone, tuned': slowly(['rclone', 'copy', ...TUNED, 'small', theirs('small')]),
        rclone: slowly(['rclone', 'copy', 'small', theirs('small')]),
        aws: aws(slowEndpoint, 'cp', '--quiet', '--recursive', 'small', ours('small')),
      },
      check: hasFiles('small', 2000),
    },
    {
      title: '`ls -r`, 8,000 keys',
      prepare: () => table.cp(randomTree(local('keys'), 8000, 1), ours('keys'), { recursive: true }),
      contenders: {
        fs: fs('ls', '-r', ours('keys')),
        rclone: ['rclone', 'lsl', '--fast-list', '--use-server-modtime', theirs('keys')],
        aws: aws(s3.endpoint, 'ls', '--recursive', ours('keys')),
      },
      check: (output) => assert.equal(output.match(/\.bin/g).length, 8000),
    },
    {
      title: '`ls -r`, 100,000 keys in 100 folders, 30 ms',
      prepare: () => table.cp(randomTree(local('wide'), 100_000, 1, 1000), ours('wide'), { recursive: true }),
      contenders: {
        fs: slowly(fs('ls', '-r', ours('wide'))),
        rclone: slowly(['rclone', 'lsl', '--use-server-modtime', theirs('wide')]),
        'rclone --fast-list': slowly(['rclone', 'lsl', '--fast-list', '--use-server-modtime', theirs('wide')]),
      },
      check: (output) => assert.equal(output.match(/\.bin/g).length, 100_000),
    },
    {
      title: 'unchanged sync to S3, 2,000 files, 30 ms',
      async prepare() {
        await clear(ours('small'));
        await table.cp(small(), ours('small'), { recursive: true });
      },
      contenders: {
        fs: slowly(fs('sync', '--format=json', 'small', ours('small'))),
        'rclone, tuned': slowly(['rclone', 'sync', '--fast-list', '--checksum', 'small', theirs('small')]),
      },
      check: (output) => assert.doesNotMatch(output, /"copy"/),
    },
    {
      title: 'local → local, 512 MiB',
      prepare: large,
      before: clearCopy,
      contenders: { fs: fs('cp', 'large', 'copy'), rclone: ['rclone', 'copyto', 'large', 'copy'] },
      check: copyEquals('large'),
    },
    {
      title: 'local → local, 10,000 × 4 KiB',
      prepare: () => randomTree(local('many'), 10_000, 4096),
      before: clearCopy,
      contenders: { fs: fs('cp', '-r', 'many', 'copy'), rclone: ['rclone', 'copy', 'many', 'copy'] },
      check: copyEquals('many'),
    },
    {
      title: 'start-up',
      rounds: 41,
      prepare: () => randomTree(local('few'), 8, 1),
      contenders: { 'fs ls': fs('ls', 'few/d0'), 'node -e 0': [process.execPath, '-e', '0'] },
    },
    ...scaling('512 MiB', 'half', () => randomFile(local('half'), 512), []),
    ...scaling('5 GiB', 'five', () => randomFile(local('five'), 5120), []),
    {
      title: 'scale: 5 GiB down, 30 ms, 20 MiB/s a connection',
      rounds: 1,
      prepare: () => table.cp(randomFile(local('far'), 5120), ours('far')),
      contenders: { fs: slowly(fs('cp', ours('far'), 'copy'), cappedEndpoint) },
      before: clearCopy,
      check: copyEquals('far'),
      finish: () => Promise.all([clear(ours('far')), clear(local('far')), clearCopy()]),
    },
    ...scaling('10,000 files', 'ten', () => randomTree(local('ten'), 10_000, 100), ['-r']),
    ...scaling('100,000 files', 'hundred', () => randomTree(local('hundred'), 100_000, 100), ['-r']),
  ];
}
