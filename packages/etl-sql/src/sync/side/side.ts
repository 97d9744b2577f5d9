import type { Row } from '@crossmount/etl-io';
import { messageOf } from '@crossmount/filesystem/support';
import { requireImmediate } from '../../support/immediate.js';
import { type Operation, OPERATIONS, type SideName, type SyncSide, type SyncTablesOptions } from '../options.js';
import { columnHashes, pick, type Version } from './fingerprints.js';
import { Refusal } from './refusals.js';
import type { Seen, SyncedTable } from './synced-table.js';

export type Sides = Record<SideName, Side>;

export const opposite = (name: SideName): SideName => (name === 'local' ? 'external' : 'local');

const directionTo = (name: SideName): 'toLocal' | 'toExternal' => (name === 'local' ? 'toLocal' : 'toExternal');

/** One table, with what may be done to it and how its rows look to the other. */
export class Side {
  readonly options: SyncSide;

  constructor(
    readonly name: SideName,
    private readonly sync: SyncTablesOptions,
    readonly table: SyncedTable,
  ) {
    this.options = sync[name];
  }

  accepts(operation: Operation): boolean {
    const switches = this.sync.operations?.[directionTo(this.name)] ?? true;
    return typeof switches === 'boolean' ? switches : (switches[operation] ?? true);
  }

  get isWritable(): boolean {
    return OPERATIONS.some((operation) => this.accepts(operation));
  }

  /** The other side's columns for one of this side's rows. */
  map(row: Row): Row | Refusal {
    return this.#map({ ...row });
  }

  /** The columns that the mapper looks at. No other can have a part in what it gives. */
  columnsRead(row: Row): Set<string> {
    const read = new Set<string>();
    const watched = new Proxy(
      { ...row },
      {
        get: (target, column: string): unknown => {
          read.add(column);
          return target[column];
        },
      },
    );
    return this.#map(watched) instanceof Refusal ? new Set(Object.keys(row)) : read;
  }

  version({ key, hash, row }: Seen, mapped = this.map(row)): Version {
    return { key, hash, columns: mapped instanceof Refusal ? '' : columnHashes(mapped) };
  }

  #map(row: Row): Row | Refusal {
    const other = opposite(this.name);
    const direction = directionTo(other);
    const mapper = this.sync[direction];
    let values: unknown;
    try {
      values = mapper ? mapper(row) : row;
    } catch (cause) {
      return new Refusal(`${direction} failed: ${messageOf(cause)}`, { cause });
    }
    requireImmediate(direction, values);
    if (typeof values !== 'object' || values === null || Array.isArray(values))
      return new Refusal(`${direction} must give an object of columns; to leave rows out, use a filter`);
    return pick(values as Row, (column, value) => value !== undefined && column !== this.sync[other].generated);
  }
}
