import type { RowBatch } from '../../contract/batch.js';
import { listed, placed, RowError, shown } from '../../contract/errors.js';
import type { ReadContext } from '../../contract/format.js';
import type { Input } from '../../contract/input.js';
import { peek, release } from '../../support/peek.js';
import { Batcher } from '../../text/parse-text.js';
import { decodeXml } from './encoding.js';
import { recordMatcher, Records } from './records.js';
import { RowMaker } from './row-maker.js';
import { Scanner } from './scanner.js';
import { findRecord } from './survey.js';

/** The characters from which the record is found, and those of records from which their form is learnt. */
const LOOK_AHEAD = 1024 ** 2;
const MOST_ROWS = 1000;
const MOST_FILLED = 100_000;

export async function* readXml(input: Input, context: ReadContext): AsyncGenerator<RowBatch> {
  const { options, limits, warn } = context;
  const named = options.record === undefined ? undefined : recordMatcher(options.record);
  let length = 0;
  const { head, all } = await peek(decodeXml(input, context), (text) => (length += text.length) >= LOOK_AHEAD);
  try {
    const { path, doubt } = named ? { path: options.record, doubt: undefined } : findRecord(head, limits);
    if (doubt) warn(doubt);
    // Behind a start that shows nothing, the root's children are the best guess.
    const records = new Records(
      named ?? (path ? recordMatcher(path) : (open) => open.length === 2 && length >= LOOK_AHEAD),
      limits,
    );
    yield* readRecords(all, records, context, path);
    if (path === undefined && records.count > 0)
      warn(
        "its start shows no element that repeats, so the root's children are taken for rows; record (--record) sets this",
      );
    if (!named || records.count > 0) return;
    const [problem, { repeated }] = [`there is no element ${shown(path)}`, findRecord(head, limits)];
    if (repeated.length > 0) throw new RowError(`${problem}; set record (--record) to one of ${listed(repeated)}`);
    warn(`${problem}, so there are no rows`);
  } finally {
    await release(all);
  }
}

/** The rows before a failure come first. */
async function* readRecords(
  texts: AsyncIterable<string>,
  records: Records,
  context: ReadContext,
  path: string | undefined,
): AsyncGenerator<RowBatch> {
  const scanner = new Scanner(records, context.limits, context.warn);
  const [maker, batcher] = [new RowMaker(context), new Batcher()];
  let [isLearnt, told] = [false, 0];

  function* batches(): Generator<RowBatch> {
    const found = records.found.splice(0);
    if (records.count > 0 && records.outside.size > told) warnOfOutside();
    if (!isLearnt) for (const record of found) maker.learn(record);
    let [count, filled] = [0, maker.filled];
    for (const record of found) {
      if (isLearnt) maker.learn(record);
      batcher.add(maker.make(record), record.line);
      if (++count < MOST_ROWS && maker.filled - filled < MOST_FILLED && record !== found.at(-1)) continue;
      batcher.facts = { columns: maker.columns, mayHaveMoreColumns: true, isAllText: true };
      yield batcher.take();
      [count, filled] = [0, maker.filled];
    }
    isLearnt = true;
  }

  function warnOfOutside(): void {
    const paths = listed([...records.outside].slice(told));
    const rows = path === undefined ? 'the rows' : `the rows, ${shown(path)},`;
    context.warn(`data outside ${rows} is not read: ${paths}; record (--record) chooses another element`);
    told = records.outside.size;
  }

  try {
    for await (const text of texts) {
      scanner.push(text);
      records.requireSize(scanner.length);
      if (records.size >= LOOK_AHEAD) yield* batches();
      // An empty batch lets a reading be aborted while it finds no record.
      else yield { rows: [] };
    }
    scanner.end();
  } catch (error) {
    yield* batches();
    throw error instanceof RowError ? placed(error, { line: scanner.line }) : error;
  }
  yield* batches();
  if (records.outside.size > told) warnOfOutside();
}
