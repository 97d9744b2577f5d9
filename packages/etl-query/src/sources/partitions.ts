import { columnBatch, type InputFile, type ValueType } from '@crossmount/etl-io';
import { ignore } from '@crossmount/filesystem/support';
import { storable } from '../staging/storable.js';
import { Typing } from '../staging/typing.js';

/** The Hive partitions of some files, typed by all their values as a CSV file's columns are. */
export class Partitions {
  readonly types = new Map<string, ValueType>();

  constructor(files: readonly InputFile[]) {
    const all = files.map(({ path }) => path.partitions);
    const names = [...new Set(all.flatMap(Object.keys))];
    if (names.length === 0) return;
    const values = names.map((name) => all.map((own) => (Object.hasOwn(own, name) ? own[name] : null)));
    const typing = new Typing({}, ignore);
    typing.addText(columnBatch({ names, values, length: all.length }, { columns: names, isAllText: true }), names);
    for (const column of names.map((name) => typing.textColumn(name)))
      this.types.set(column.name, storable(typing.isCanonical(column) ? column : { type: 'string' }));
  }

  valueOf({ path: { partitions } }: InputFile, name: string): string | null {
    const value = Object.hasOwn(partitions, name) ? (partitions[name] ?? null) : null;
    return value === '' && this.types.get(name)?.type !== 'string' ? null : value;
  }
}
