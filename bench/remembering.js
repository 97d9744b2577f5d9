import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [FOLDERS, FILES_EACH] = [100, 1000];

/** Runs that remember: what their state costs, and whether kills lose or repeat a row. */
export function rememberingRows({ scratch, script, bucket }) {
  const peer = (name, ...args) => [process.execPath, script(`peers/${name}.js`), ...args];
  const inbox = join(scratch, 'inbox');
  const killed = { disk: `file://${join(scratch, 'killed')}`, S3: `s3://${bucket}/killed` };
  return [
    {
      title: 'remembering: 100,000 files on disk, nothing new',
      prepare() {
        for (let folder = 0; folder < FOLDERS; folder++) {
          mkdirSync(join(inbox, `in/${folder}`), { recursive: true });
          for (let n = 0; n < FILES_EACH; n++) writeFileSync(join(inbox, `in/${folder}/${n}.csv`), `id\n${n}\n`);
        }
        execFileSync(process.execPath, peer('inbox', 'run', inbox).slice(1));
      },
      contenders: { 'a run with once': peer('inbox', 'run', inbox), 'the listing': peer('inbox', 'list', inbox) },
      check: (output, name) => assert.equal(Number(output), name === 'the listing' ? FOLDERS * FILES_EACH : 0),
    },
    ...Object.entries(killed).map(([name, root]) => ({
      title: `remembering: 200 kills, two runners racing, on ${name}`,
      rounds: 1,
      contenders: { 'every row once': peer('killed-runs', root, 200) },
      check: (output) => console.error(`killed on ${name}: ${output.trim()}`),
    })),
  ];
}
