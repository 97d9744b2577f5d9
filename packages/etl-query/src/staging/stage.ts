// Turns the batches of a source into parts. A stretch of batches with the same told types makes one part.
import {
  batchesOf,
  type Column,
  columnBatch,
  lengthOf,
  readRows,
  type RowBatch,
  type RowFacts,
  shown,
  type ValueType,
  vectorOf,
  vectorsOf,
} from '@crossmount/etl-io';
import { localFilesystem } from '@crossmount/filesystem';
import { throwIfAborted } from '@crossmount/filesystem/support';
import { rm } from 'node:fs/promises';
import type { TemporaryFolder } from '../engine/temporary-folder.js';
import type { Cell, Part } from './part.js';
import { Spool } from './spool.js';
import { staysExact, storable } from './storable.js';
import { Typing, type TypingOptions } from './typing.js';
import { writePart } from './write-part.js';

const TEXT: ValueType = { type: 'string', nullable: true };

export interface StageSettings {
  folder: TemporaryFolder;
  signal: AbortSignal;
  warn: (message: string) => void;
  onRows: (count: number) => void;
  wants: (column: string) => boolean;
  /** Keeps every column of text, since the decimal mark of one may cast doubt on another's. */
  keepsAllText?: boolean;
  /** For rows that code has made: whether a column's texts are typed as those of a CSV file are. */
  isFromText?: (column: string, facts: RowFacts) => boolean;
  typing: TypingOptions;
}

interface Stretch {
  uri: string | undefined;
  /** All its columns so far, with any told type. */
  columns: Map<string, ValueType | undefined>;
  /** Those that are kept. */
  kept: Set<string>;
  isAllText: boolean;
  fromText: Set<string>;
  /** Its rows: in a file if their columns were known from the start, and otherwise in the spool. */
  written?: Omit<Part, 'uri'>;
  spooled: Awaited<ReturnType<Spool['put']>>[];
}

/** It gives nothing if a column that was left out could change another's type. Then stage again, with `keepsAllText`. */
export async function stage(batches: AsyncIterable<RowBatch>, settings: StageSettings): Promise<Part[] | undefined> {
  const stager = new Stager(settings);
  try {
    await stager.read(batches);
    return await stager.parts();
  } finally {
    await stager.spool.close();
  }
}

class Stager {
  readonly spool = new Spool();
  readonly #stretches: Stretch[] = [];
  readonly #typing: Typing;

  constructor(private readonly settings: StageSettings) {
    const { warn, wants } = settings;
    this.#typing = new Typing(settings.typing, (column, message) => {
      if (column === '') warn(message);
      else if (wants(column)) warn(`column ${shown(column)} ${message}`);
    });
  }

  async read(batches: AsyncIterable<RowBatch>): Promise<void> {
    const { signal, onRows } = this.settings;
    const iterator = batches[Symbol.asyncIterator]();
    const signatureOf = signer(this.#hasFixedColumns);
    try {
      let next = await iterator.next();
      async function* alike(signature: string): AsyncGenerator<RowBatch> {
        for (; !next.done && signatureOf(next.value) === signature; next = await iterator.next()) {
          throwIfAborted(signal);
          onRows(lengthOf(next.value));
          yield next.value;
        }
      }
      while (!next.done) await this.#readStretch(next.value, alike(signatureOf(next.value)));
    } finally {
      await iterator.return?.();
    }
  }

  async parts(): Promise<Part[] | undefined> {
    const lacksText = this.#stretches.some(({ isAllText, columns, kept }) => isAllText && kept.size < columns.size);
    if (lacksText && this.#typing.isInDoubt()) return undefined;
    const parts: Part[] = [];
    for (const stretch of this.#stretches) {
      const { file, stored, cells } = await this.#typed(stretch);
      const all = [...stretch.columns].map(([name, told]): [string, Cell] => [
        name,
        (this.settings.wants(name) && cells.get(name)) || { type: storable(told ?? TEXT) },
      ]);
      parts.push({ uri: stretch.uri, file, stored, cells: new Map(all) });
    }
    return parts;
  }

  /** Whether a batch's header has all its columns, each as text or with a told type. */
  readonly #hasFixedColumns = ({ columns, schema, isAllText, mayHaveMoreColumns }: RowBatch): boolean => {
    if (!columns || mayHaveMoreColumns) return false;
    const told = new Set(schema?.columns.map(({ name }) => name));
    return isAllText === true || columns.every((name) => told.has(name) || !this.settings.wants(name));
  };

  async #readStretch(first: RowBatch, batches: AsyncIterable<RowBatch>): Promise<void> {
    const told = new Map(first.schema?.columns.map((column) => [column.name, column]));
    const stretch: Stretch = {
      ...{ uri: first.placeOf?.(0).uri, columns: new Map(), kept: new Set(), fromText: new Set(), spooled: [] },
      isAllText: first.isAllText ?? false,
    };
    this.#stretches.push(stretch);
    const keptOf = (batch: RowBatch): string[] => {
      const { wants, keepsAllText, isFromText } = this.settings;
      return namesIn(batch).filter((name) => {
        stretch.columns.set(name, told.get(name));
        if (!told.has(name) && isFromText?.(name, batch)) stretch.fromText.add(name);
        const isText = stretch.isAllText || stretch.fromText.has(name);
        return (wants(name) || (keepsAllText && isText)) && stretch.kept.add(name);
      });
    };

    if (this.#hasFixedColumns(first)) {
      const names = keptOf(first);
      const columns = names.map((name) => ({ ...(told.get(name) ?? TEXT), name }));
      const isExact = stretch.isAllText || (!first.isTentative && columns.every(staysExact));
      const surveyed = stretch.isAllText ? watched(batches, (batch) => this.#typing.addText(batch, names)) : batches;
      stretch.written = await writePart(surveyed, columns, { ...this.settings, isExact });
      return;
    }
    for await (const batch of batches) {
      const names = keptOf(batch);
      const values = names.map((name) => vectorOf(batch, name));
      if (stretch.isAllText) this.#typing.addText(batch, names);
      else
        for (const [at, name] of names.entries())
          if (!told.has(name))
            this.#typing.addValues(
              name,
              values[at] ?? [],
              stretch.fromText.has(name) ? ((batch as RowFacts).fromText ?? {}) : undefined,
            );
      if (lengthOf(batch) > 0) stretch.spooled.push(await this.spool.put(names, values, lengthOf(batch)));
    }
  }

  /** The stretch's rows in a file, with every column in its final type. */
  async #typed(stretch: Stretch): Promise<Omit<Part, 'uri'>> {
    const { written, isAllText, fromText } = stretch;
    if (written && !isAllText) return written;
    const typing = this.#typing;
    const names = [...stretch.kept];
    const untold = names.filter((name) => !stretch.columns.get(name));
    const isText = (name: string): boolean => isAllText || (fromText.has(name) && typing.holdsOnlyText(name));
    const ofText = untold.filter(isText).map((name) => typing.textColumn(name));
    const ofValues = untold.filter((name) => !isText(name)).map((name) => typing.valueColumn(name));
    const wantedOf = (columns: Column[]): Column[] => columns.filter(({ name }) => this.settings.wants(name));

    if (written && wantedOf(ofText).every((column) => typing.isCanonical(column))) {
      const cast = (column: Column): [string, Cell] => [
        column.name,
        {
          type: storable(column),
          sql: `nullif(${written.cells.get(column.name)?.sql}, '')`,
          isBlank: typing.isBlankText(column.name),
        },
      ];
      return { ...written, cells: new Map(ofText.map(cast)) };
    }
    const types = new Map([...ofText, ...ofValues].map((column) => [column.name, column]));
    const columns = wantedOf(
      names.map((name) => types.get(name) ?? { ...(stretch.columns.get(name) as ValueType), name }),
    );
    const batches = typing.converted(typing.converted(this.#again(stretch, names), ofText, true), ofValues, false);
    const part = await writePart(batches, columns, {
      ...this.settings,
      isExact: written !== undefined && columns.every(staysExact),
    });
    if (written?.file) await rm(written.file);
    return part;
  }

  async *#again({ written, spooled }: Stretch, names: readonly string[]): AsyncGenerator<RowBatch> {
    const { signal } = this.settings;
    if (written?.file) {
      for await (const batch of batchesOf(readRows(localFilesystem(), written.file, { signal }))) {
        const values = written.stored.map((name) => vectorOf(batch, name));
        yield columnBatch({ names, values, length: lengthOf(batch) }, { columns: names });
      }
    }
    for (const read of spooled) {
      throwIfAborted(signal);
      yield await read(names);
    }
  }
}

/** Gives a text that is the same for batches which can share a part. */
function signer(hasFixedColumns: (batch: RowBatch) => boolean): (batch: RowBatch) => string {
  let last: { facts: unknown[]; signature: string } | undefined;
  return (batch) => {
    const { columns, schema, isAllText = false, mayHaveMoreColumns, isTentative = false } = batch;
    const facts = [columns, schema, isAllText, mayHaveMoreColumns, isTentative];
    if (last?.facts.every((fact, at) => fact === facts[at])) return last.signature;
    const types = schema?.columns.map((column) => [column.name, storable(column)]);
    last = { facts, signature: JSON.stringify([isAllText, types, hasFixedColumns(batch) && [columns, isTentative]]) };
    return last.signature;
  };
}

function namesIn(batch: RowBatch): string[] {
  const { columns, mayHaveMoreColumns, schema } = batch;
  if (columns && !mayHaveMoreColumns) return [...columns];
  const names = new Set([...(columns ?? []), ...(vectorsOf(batch)?.names ?? [])]);
  if (!vectorsOf(batch)) for (const row of batch.rows) for (const name in row) names.add(name);
  if (lengthOf(batch) === 0) for (const { name } of schema?.columns ?? []) names.add(name);
  return [...names];
}

async function* watched(batches: AsyncIterable<RowBatch>, see: (batch: RowBatch) => void): AsyncGenerator<RowBatch> {
  for await (const batch of batches) {
    see(batch);
    yield batch;
  }
}
