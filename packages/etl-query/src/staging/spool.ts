import { columnBatch, listOf, packRows, type RowBatch, ScratchFile, unpackRows, type Vector } from '@crossmount/etl-io';

/** Holds values on disk until their types are known. */
export class Spool {
  #file: ScratchFile | undefined;

  /** Gives the way to get the batch back, with any further columns as nulls. */
  async put(
    names: readonly string[],
    values: readonly Vector[],
    length: number,
  ): Promise<(all: readonly string[]) => Promise<RowBatch>> {
    const file = (this.#file ??= await ScratchFile.create());
    const bytes = packRows([{ lists: values.map(listOf) }]);
    const [offset, size] = [await file.append(bytes), bytes.length];
    return reader(file, offset, size, names, length);
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }
}

/** Apart from `put`, so that it keeps none of the values in memory. */
const reader =
  (file: ScratchFile, offset: number, size: number, names: readonly string[], length: number) =>
  async (all: readonly string[]): Promise<RowBatch> => {
    const lists = unpackRows(await file.read(offset, size))[0]?.lists as unknown[][];
    const values = all.map((name) => lists[names.indexOf(name)] ?? new Array<null>(length).fill(null));
    return columnBatch({ names: all, values, length }, { columns: all });
  };
