import { copyJsonTexts, factsOf, Feed, withFacts } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import { hookOfAll, prepareSink, type Sink, type Step, withInner } from '../contract/parts.js';
import { shown } from '../values/shown.js';

/** A sink whose rows first pass these steps. */
export function behindSteps<In, Out>(steps: readonly Step<never, unknown>[], sink: Sink<Out>): Sink<In> {
  if (typeof (sink as Partial<Sink<Out>> | undefined)?.prepare !== 'function')
    throw invalid(`branch takes a sink such as toFile(path) after its steps, not ${shown(sink)}`);
  const parts = [...steps.flatMap(withInner), sink];
  return {
    label: sink.label,
    before: hookOfAll(parts, 'before'),
    after: hookOfAll(parts, 'after'),
    innerSteps: [...steps, ...(sink.innerSteps ?? [])],
    canRehearse: true,
    witnesses: sink.witnesses,
    async prepare(context) {
      const opened = context.openSteps?.(steps);
      if (!opened) throw invalid('branch works only within a run');
      const writer = await prepareSink(sink, context);
      let passed = 0;
      const feed = new Feed<readonly unknown[], void>(async (given) => {
        for await (const rows of opened.transform(given)) {
          passed += rows.length;
          await writer.write(rows as readonly Out[]);
        }
      });
      return {
        get written() {
          return writer.written ?? passed;
        },
        write: (rows) => feed.give(withFacts(rows.map(copyOf), factsOf(rows))).then(() => feed.ready()),
        drain: () => feed.end().then(() => writer.drain?.()),
        describe(facts) {
          const own = opened.describe(facts);
          return own && writer.describe?.(own);
        },
        flush: () => feed.end().then(() => writer.flush?.()),
        finish: () => writer.finish?.(),
        abort() {
          feed.abort();
          return writer.abort?.();
        },
      };
    },
  };
}

/** A step may change its row, which the other sinks have too. */
function copyOf(row: unknown): unknown {
  const isPlain = typeof row === 'object' && row !== null && Object.getPrototypeOf(row) === Object.prototype;
  return isPlain ? copyJsonTexts(row, { ...row }) : row;
}
