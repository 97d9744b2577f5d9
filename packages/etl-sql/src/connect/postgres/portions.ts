import { unsupported } from '@crossmount/filesystem/support';
import type { Client, FieldDef } from 'pg';
import type Cursor from 'pg-cursor';
import type { DataRows, Taken } from './data-rows.js';
import type { Texts } from './result-reader.js';

/** What one fetch of a cursor gave. */
export interface Portion extends Taken {
  fields: FieldDef[];
}

/** Gives the function that fetches so many more rows of a cursor, which must not have been submitted yet. */
export function portionsOf(
  { connection }: Client,
  dataRows: DataRows,
  cursor: Cursor<Texts>,
): (count: number) => Promise<Portion> {
  const taken: Taken = { runs: [], count: 0 };
  let fields: FieldDef[] = [];
  const receiver = cursor as unknown as { handleRowDescription(message: { fields: FieldDef[] }): void };
  const describe = receiver.handleRowDescription.bind(receiver);
  receiver.handleRowDescription = (message) => {
    ({ fields } = message);
    dataRows.divertTo(taken);
    describe(message);
  };
  return (count) =>
    new Promise((resolve, reject) => {
      // The cursor itself drops an error that follows its last row, as that of a deferred constraint does.
      connection.once('errorMessage', reject);
      cursor.read(count, (error, missed) => {
        connection.off('errorMessage', reject);
        if (error) return reject(error);
        if (missed.length > 0) return reject(unsupported('this version of pg cannot stream rows; install pg@8'));
        resolve({ runs: taken.runs.splice(0), count: taken.count, fields });
        taken.count = 0;
      });
    });
}
