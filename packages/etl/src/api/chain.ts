import type { AnySchema, MatchOptions, RowOf } from '@crossmount/etl-io';
import { invalid } from '@crossmount/filesystem/support';
import type { ErrorPolicy, Part, Step } from '../contract/parts.js';
import type { Writable } from '../contract/plan.js';
import type { RunContext } from '../contract/run-context.js';
import { builtInStep, type StepName } from '../steps/built-in.js';
import type { ColumnOptions } from '../steps/column-watch.js';
import type { Built, Converted, Converters, Only, Renamed, Renaming } from '../steps/columns.js';
import type { FailSafeOptions } from '../steps/fail-safe.js';
import type { LogOptions } from '../steps/log.js';
import type { LookupOptions } from '../steps/lookup.js';
import type { RepeatOptions } from '../steps/repeat.js';
import type { RequestOptions } from '../steps/request.js';
import type { RowFunction, RowStepOptions } from '../steps/row-step.js';
import type { ItemOf } from '../steps/split.js';
import type { With } from '../values/fields.js';
import type { Pipeline } from './pipeline.js';

/** Steps within `repeat` or `failSafe`: a function that adds them to an empty chain, or a chain from `steps()`. */
export type SubPipeline<In, Out, Context> =
  ((steps: Chain<In, Context>) => Chain<Out, Context>) | Chain<Out, RunContext>;

export interface ChainState {
  steps: readonly Step<never, unknown>[];
  policy?: ErrorPolicy;
  /** Absent in a sub-pipeline. */
  complete?: (state: ChainState, sinks: readonly Writable<never, RunContext>[]) => Pipeline;
}

/**
 * The steps added so far, which produce rows of type `R`. Each method returns a new chain, so several pipelines can
 * start from the same chain.
 */
export class Chain<R, Context = RunContext> {
  readonly #state: ChainState;

  /** @internal */
  constructor(state: ChainState) {
    this.#state = state;
  }

  /**
   * Adds a step of your own, or of another package.
   *
   * @example
   * ```ts
   * pipeline('users')
   *   .read([{ email: 'ada@acme.test' }])
   *   .step(rowStep<{ email: string }, string>(() => (user, out) => void out.push(user.email)));
   * ```
   */
  step<Out>(step: Step<R, Out>): Chain<Out, Context> {
    return this.#with(step);
  }

  /**
   * Turns each row into another. The function may be async.
   *
   * @example
   * ```ts
   * pipeline('items')
   *   .read([{ price: 250, count: 3 }])
   *   .map((item) => ({ ...item, total: item.price * item.count }));
   * ```
   */
  map<Out>(convert: RowFunction<R, Out, Context>, options?: RowStepOptions<Context>): Chain<Out, Context> {
    return this.#add('map', [convert], options);
  }

  /**
   * Keeps the rows for which the function gives a true value.
   *
   * @example
   * ```ts
   * pipeline('orders')
   *   .read([{ status: 'paid' }, { status: 'open' }])
   *   .filter((order) => order.status === 'paid');
   * ```
   */
  filter<Kept extends R>(
    keeps: (row: R, context: Context) => row is Kept,
    options?: RowStepOptions<Context>,
  ): Chain<Kept, Context>;
  filter(keeps: RowFunction<R, unknown, Context>, options?: RowStepOptions<Context>): Chain<R, Context>;
  filter(keeps: RowFunction<R, unknown, Context>, options?: RowStepOptions<Context>): Chain<R, Context> {
    return this.#add('filter', [keeps], options);
  }

  /**
   * Turns each row into any number of rows.
   *
   * @example
   * ```ts
   * pipeline('posts')
   *   .read([{ id: 1, tags: 'news,sport' }])
   *   .flatMap(({ id, tags }) => tags.split(',').map((tag) => ({ id, tag })));
   * ```
   */
  flatMap<Out>(
    expand: RowFunction<R, Iterable<Out> | AsyncIterable<Out>, Context>,
    options?: RowStepOptions<Context>,
  ): Chain<Out, Context> {
    return this.#add('flatMap', [expand], options);
  }

  /**
   * Makes a row for each item of the list at `key`. The new row is the item itself, or with `as` the other columns plus
   * the item in the column `as`.
   *
   * @example
   * ```ts
   * pipeline('orders')
   *   .read([{ id: 1, items: ['tea', 'milk'] }])
   *   .split('items', { as: 'item' });
   * ```
   */
  split<Key extends keyof R & string, As extends string>(
    key: Key,
    options: Part<Context> & { as: As },
  ): Chain<With<Omit<R, Key>, Record<As, ItemOf<R[Key]>>>, Context>;
  split<Key extends keyof R & string>(key: Key, options?: Part<Context>): Chain<ItemOf<R[Key]>, Context>;
  split(key: readonly (string | number)[], options?: Part<Context> & { as?: string }): Chain<unknown, Context>;
  split(key: unknown, options?: unknown): Chain<never, Context> {
    return this.#add('split', [key], options);
  }

  /**
   * Groups rows into lists of this size. The last list may be shorter.
   *
   * @example
   * ```ts
   * pipeline('orders')
   *   .read([{ id: 1 }, { id: 2 }])
   *   .batch(100).request({ url: 'https://example.com/bulk', json: (hundred) => hundred });
   * ```
   */
  batch(size: number, options?: Part<Context>): Chain<R[], Context> {
    return this.#add('batch', [size], options);
  }

  /**
   * Logs each row with a fixed message, or logs the message that a function makes from the row.
   *
   * @example
   * ```ts
   * pipeline('orders')
   *   .read([{ id: 1 }, { id: 2 }])
   *   .log((order) => `loading order ${order.id}`, { level: 'debug' });
   * ```
   */
  log(message: string | ((row: R) => string) = 'row', options?: LogOptions<Context>): Chain<R, Context> {
    return this.#add('log', [message], options);
  }

  /**
   * Loads a value for each row's key into the column `as`. If nothing is found, the row fails and `onError` applies.
   *
   * @example
   * ```ts
   * steps<{ id: number }>().lookup({ key: (row) => row.id, load: (id) => `user ${id}`, as: 'user', required: true });
   * ```
   */
  lookup<Key, Value, As extends string>(
    options: LookupOptions<R, Key, Value, Context> & { as: As; required: true },
  ): Chain<With<R, Record<As, NonNullable<Value>>>, Context>;
  /**
   * Loads an object for each row's key, and merges it into the row. If nothing is found, the row fails and `onError`
   * applies.
   *
   * @example
   * ```ts
   * const names = new Map([[1, { name: 'Ada' }]]);
   * steps<{ id: number }>().lookup({ key: (row) => row.id, load: (id) => names.get(id), required: true });
   * ```
   */
  lookup<Key, Value extends object | null | undefined>(
    options: LookupOptions<R, Key, Value, Context> & { required: true },
  ): Chain<With<R, NonNullable<Value>>, Context>;
  /**
   * Loads a value for each row's key, caches it, and puts it in the column `as` or merges it into the row. If nothing
   * is found, the row passes on, with `null` in `as`.
   *
   * @example
   * ```ts
   * const findCustomer = (id: number) => table.readFrom(`s3://crm/customers/${id}.txt`).content();
   * pipeline('orders')
   *   .read([{ customerId: 7 }])
   *   .lookup({ key: (order) => order.customerId, load: findCustomer, as: 'customer' });
   * ```
   */
  lookup<Key, Value, As extends string>(
    options: LookupOptions<R, Key, Value, Context> & { as: As },
  ): Chain<With<R, Record<As, NonNullable<Value> | null>>, Context>;
  lookup<Key, Value extends object | null | undefined>(
    options: LookupOptions<R, Key, Value, Context>,
  ): Chain<With<R, [Value] extends [object] ? Value : Partial<NonNullable<Value>>>, Context>;
  lookup(options: unknown): Chain<never, Context> {
    return this.#add('lookup', [], options);
  }

  /**
   * Renames columns, including nested ones. A column that no row has fails the run, unless `optional` is set.
   *
   * @example
   * ```ts
   * pipeline('people')
   *   .read([{ Name: 'Ada', address: { Zip: 'W1' } }])
   *   .rename({ Name: 'name', address: { Zip: 'postcode' } });
   * ```
   */
  rename<const Names extends Renaming<R>>(
    names: Names & Only<Names, R>,
    options?: Part<Context> & ColumnOptions,
  ): Chain<Renamed<R, Names>, Context> {
    return this.#add('rename', [names], options);
  }

  /**
   * Builds a new row from these columns, each computed from the whole row by a function or a rule. `keep` also keeps
   * the row's other columns.
   *
   * @example
   * ```ts
   * pipeline('posts')
   *   .read([{ title: 'Hello, world' }])
   *   .columns({ slug: column('title').slugify(), length: (post) => post.title.length }, { keep: true });
   * ```
   */
  columns<Rules extends Record<string, RowFunction<R, unknown, Context>>, Keep extends boolean = false>(
    rules: Rules,
    options?: RowStepOptions<Context> & { keep?: Keep },
  ): Chain<Keep extends true ? With<R, Built<Rules>> : Built<Rules>, Context> {
    return this.#add('columns', [rules], options);
  }

  /**
   * Converts the values of some columns, within nested objects and lists too. A column that no row has fails the run,
   * unless `optional` is set.
   *
   * @example
   * ```ts
   * pipeline('orders')
   *   .read([{ day: '31/01/2026', total: '9.50' }])
   *   .convert({ day: rule().date('DD/MM/YYYY', 'YYYY-MM-DD'), total: (text) => Number(text) });
   * ```
   */
  convert<Given extends Converters<R, Context>>(
    converters: Given & Only<Given, R>,
    options?: RowStepOptions<Context> & ColumnOptions,
  ): Chain<Converted<R, Given>, Context> {
    return this.#add('convert', [converters], options);
  }

  /**
   * Checks and converts rows by a schema. Columns that the schema lacks pass unchanged, unless `strict` is set.
   *
   * @example
   * ```ts
   * pipeline('orders')
   *   .read(rows)
   *   .match(defineSchema({ id: 'integer', note: 'string?' }));
   * ```
   */
  match<S extends AnySchema>(schema: S, options?: MatchOptions & Part<Context>): Chain<RowOf<S>, Context> {
    return this.#add('match', [schema], options);
  }

  /**
   * Makes an HTTP request for each row, and puts the response body in the column `as` (default `response`). A `schema`
   * checks and types the body.
   *
   * @example
   * ```ts
   * pipeline('users')
   *   .read([{ id: 1 }, { id: 2 }])
   *   .request({ url: 'https://example.com/users/{id}', as: 'profile', concurrency: 8 });
   * ```
   */
  request<
    As extends string = 'response',
    HeadersAs extends string = never,
    S extends AnySchema | undefined = undefined,
  >(
    options: RequestOptions<R, Context> & { as?: As; headersAs?: HeadersAs; schema?: S },
  ): Chain<
    With<R, Record<As, S extends AnySchema ? RowOf<S> : unknown> & Record<HeadersAs, Partial<Record<string, string>>>>,
    Context
  > {
    return this.#add('request', [], options);
  }

  /**
   * Runs steps on each row, then again on their last result while the condition holds, and gives every result.
   *
   * @example
   * ```ts
   * const job = defineSchema({ done: 'boolean' });
   * const ask = steps<{ id: number }>().request({ url: 'https://example.com/jobs/{id}', schema: job });
   * pipeline('poll')
   *   .read([{ id: 1 }])
   *   .repeat(ask, { while: (last) => !last.response.done, delay: 5 });
   * ```
   */
  repeat<Out extends R>(
    steps: SubPipeline<R, Out, Context>,
    options: RepeatOptions<Out, Context>,
  ): Chain<Out, Context> {
    return this.#add('repeat', [Chain.stepsOf(steps)], options);
  }

  /**
   * Retries steps that fail, and discards the output of each failed attempt. A row that uses up its attempts is
   * rejected.
   *
   * @example
   * ```ts
   * pipeline('users')
   *   .read([{ id: 1 }, { id: 2 }])
   *   .failSafe((steps) => steps.request({ url: 'https://example.com/users/{id}' }), { attempts: 5 });
   * ```
   */
  failSafe<Out>(steps: SubPipeline<R, Out, Context>, options?: FailSafeOptions<Context>): Chain<Out, Context> {
    return this.#add('failSafe', [Chain.stepsOf(steps)], options);
  }

  /**
   * Sets what happens when a single row fails, anywhere in the pipeline. Default `throw`.
   *
   * @example
   * ```ts
   * pipeline('orders')
   *   .read(rows)
   *   .onError((error) => (error instanceof HttpError && error.status === 404 ? 'skip' : 'throw'));
   * ```
   */
  onError(policy: ErrorPolicy<Context>): Chain<R, Context> {
    if (!this.#state.complete)
      throw invalid('onError belongs to the whole pipeline, not to steps within repeat, failSafe or branch');
    if (typeof policy !== 'function' && !['throw', 'skip', 'skipBatch', 'ignore'].includes(policy))
      throw invalid('onError takes throw, skip, skipBatch, ignore or a function');
    return new Chain({ ...this.#state, policy: policy as ErrorPolicy });
  }

  /**
   * Ends the pipeline. Every sink gets every row.
   *
   * @example
   * ```ts
   * pipeline('orders')
   *   .read(rows)
   *   .write(toFile('s3://acme/orders.parquet'), toFile('run://output/orders.csv'));
   * ```
   */
  write(...sinks: Writable<R, Context>[]): Pipeline {
    if (!this.#state.complete)
      throw invalid('write belongs to the whole pipeline, not to steps within repeat, failSafe or branch');
    return this.#state.complete(this.#state, sinks as Writable<never, RunContext>[]);
  }

  /** The methods' signatures carry the types, which the steps themselves need not know. */
  #add<Out>(name: StepName, args: readonly unknown[], options: unknown): Chain<Out, Context> {
    return this.#with(builtInStep(name, args, options));
  }

  #with<Out>(step: Step<never, unknown>): Chain<Out, Context> {
    return new Chain({ ...this.#state, steps: [...this.#state.steps, step] });
  }

  /** @internal */
  static stepsOf<In, Out, Context>(given: SubPipeline<In, Out, Context>): ChainState['steps'] {
    const chain = typeof given === 'function' ? given(new Chain({ steps: [] })) : given;
    if (chain instanceof Chain && !chain.#state.complete) return chain.#state.steps;
    throw invalid('repeat, failSafe and branch take steps with no source, as in (steps) => steps.map(…)');
  }
}

/**
 * An empty chain for rows of type `R`, to build a sub-pipeline that several pipelines share.
 *
 * @example
 * ```ts
 * const withProfile = steps<{ id: number }>().request({ url: 'https://example.com/users/{id}' });
 * pipeline('users').read([{ id: 1 }]).failSafe(withProfile);
 * ```
 */
export const steps = <R>(): Chain<R> => new Chain({ steps: [] });
