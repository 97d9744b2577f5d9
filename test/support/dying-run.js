// Usage: dying-run.js ROOT STEP [DATABASE]. Runs the nightly job, and is killed at that step: once a store has answered a
// request, or just before or after a database commits. Step 0 never comes. With ONLY_CHANGES set, a request that only reads is no step.
import { intercepting, isChange } from './layers.js';
import { nightly, nightlyOptions } from './nightly.js';

const [root, last, database] = process.argv.slice(2);
let count = 0;
const step = () => ++count === Number(last) && process.kill(process.pid, 'SIGKILL');

if (database) {
  const { default: pg } = await import('pg');
  const { query } = pg.Client.prototype;
  pg.Client.prototype.query = function (statement) {
    if (statement.text === 'commit') {
      step();
      const { callback } = statement;
      statement.callback = (...answer) => (step(), callback(...answer));
    }
    return query.call(this, statement);
  };
}

const options = await nightlyOptions(
  root,
  intercepting((send, request) => (process.env.ONLY_CHANGES && !isChange(request) ? send() : send().finally(step))),
);
process.send?.('ready');
await nightly(database).run(options);
console.log(count);
