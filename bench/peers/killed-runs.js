// Usage: killed-runs.js ROOT KILLS. Two runners start the nightly job over and over, each time with a new input, and
// each run is killed at a random moment. It fails unless every row ends up in every output exactly once.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { drop, loadedOnce, nightly, nightlyOptions, outcomeOf } from '../../test/support/nightly.js';

const [root, wanted] = process.argv.slice(2);
const options = await nightlyOptions(root);
const found = { 'before the intent': 0, 'while publishing': 0, 'while archiving': 0, 'without the lease': 0 };
let [inputs, kills] = [0, 0];
/** The milliseconds within which a kill comes. It follows the runs' length, so that the kills reach every stage. */
let span = 1000;

async function stageOf(pid) {
  const head = options.table.readFrom('job://store/.state/v1/nightly/head.json');
  const { lease, intent } = await head.content().then(JSON.parse, () => ({}));
  if (lease?.worker.pid !== pid) return 'without the lease';
  return intent ? (intent.isPublished ? 'while archiving' : 'while publishing') : 'before the intent';
}

async function runner() {
  while (kills < Number(wanted)) {
    await drop(options.table, inputs++);
    const child = fork(new URL('../../test/support/dying-run.js', import.meta.url), [root, 0], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const exited = once(child, 'exit');
    await Promise.race([once(child, 'message'), exited]);
    const timer = setTimeout(() => child.kill('SIGKILL'), Math.random() * span);
    const [code, signal] = await exited;
    clearTimeout(timer);
    span *= signal ? 1.04 : 0.8;
    assert.ok(signal === 'SIGKILL' || code === 0);
    if (!signal) continue;
    kills++;
    const stage = await stageOf(child.pid);
    found[stage]++;
  }
}

await Promise.all([runner(), runner()]);
await nightly().run(options);
assert.deepEqual(await outcomeOf(options), loadedOnce(inputs));
console.log(JSON.stringify({ inputs, kills, found }));
