import { type Change, type Failure, failure, overruling } from './changes/change.js';
import { type SideName, SIDES } from './options.js';
import { changedColumns, exactText, isEmpty, pick } from './side/fingerprints.js';
import { Refusal } from './side/refusals.js';
import { opposite, type Side, type Sides } from './side/side.js';
import type { Seen } from './side/synced-table.js';
import type { Pair } from './state/pairs.js';

export type Decision =
  | { kind: 'leave' }
  | { kind: 'write'; change: Change }
  | { kind: 'fail'; failure: Failure }
  /** The rows have changed in nothing that the mappers carry. */
  | { kind: 'remember'; pair: Pair }
  /** The pair ends. An edited row that has won against a delete is inserted again. */
  | { kind: 'part'; pair: Pair; survivor?: SideName };

const LEAVE: Decision = { kind: 'leave' };

/** The rules of the sync. They read and write nothing. */
export class Rules {
  constructor(
    private readonly sides: Sides,
    private readonly priority: SideName,
  ) {}

  /** A row is absent only if it is not in its table at all. */
  forPair(pair: Pair, rows: Record<SideName, Seen | undefined>): Decision {
    const { local, external } = rows;
    if (local?.isInFilter === false || external?.isInFilter === false) return LEAVE;
    if (local && external) return this.#forBoth(pair, { local, external });
    if (local) return this.#forSurvivor(pair, 'local', local);
    return external ? this.#forSurvivor(pair, 'external', external) : { kind: 'part', pair };
  }

  /** Rows that both changed, or that were never paired and so have no past to go by. */
  forConflict(rows: Record<SideName, Seen>, pair?: Pair): Decision {
    const [from, to] = this.#direction(this.priority);
    const [source, target] = [rows[from.name], rows[to.name]];
    if (!source.isInFilter || !target.isInFilter) return LEAVE;
    const mapped = from.map(source.row);
    if (mapped instanceof Refusal) return { kind: 'fail', failure: failure(from, source, mapped) };
    const values = overruling(from, to, mapped, target, pair);
    return {
      kind: 'write',
      change: { action: 'update', from, to, source, target, pair, mapped, values, isConflict: true },
    };
  }

  forNewRow(side: SideName, source: Seen, isConflict: boolean): Decision {
    const [from, to] = this.#direction(side);
    if (!source.isInFilter) return LEAVE;
    const mapped = from.map(source.row);
    if (mapped instanceof Refusal) return { kind: 'fail', failure: failure(from, source, mapped) };
    const { generated } = to.options;
    if (!to.table.hasKey(generated === undefined ? mapped : { ...mapped, [generated]: 0 })) {
      const remedy = `map it, or if the database fills it in, name it in ${to.name}.generated`;
      const refusal = new Refusal(`its mapper gives no ${to.table.keyColumns.join(', ')}; ${remedy}`);
      return { kind: 'fail', failure: failure(from, source, refusal) };
    }
    return { kind: 'write', change: { action: 'insert', from, to, source, mapped, values: mapped, isConflict } };
  }

  #forBoth(pair: Pair, rows: Record<SideName, Seen>): Decision {
    const edits = SIDES.flatMap((name) => {
      if (rows[name].hash === pair[name].hash) return [];
      const mapped = this.sides[name].map(rows[name].row);
      const edited = mapped instanceof Refusal ? {} : changedColumns(mapped, pair[name].columns);
      return [{ name, mapped, edited, matters: mapped instanceof Refusal || !isEmpty(edited) }];
    });
    const [edit, rival] = edits.filter(({ matters }) => matters);
    if (rival) return this.forConflict(rows, pair);
    if (!edit) {
      const current = { ...pair };
      for (const { name, mapped } of edits) current[name] = this.sides[name].version(rows[name], mapped);
      return { kind: 'remember', pair: current };
    }
    const { name, mapped, edited } = edit;
    const [from, to] = this.#direction(name);
    const [source, target] = [rows[from.name], rows[to.name]];
    if (!to.accepts('update')) return LEAVE;
    if (mapped instanceof Refusal) return { kind: 'fail', failure: failure(from, source, mapped) };
    const values = pick(
      edited,
      (column, value) => !(column in target.row) || exactText(value) !== exactText(target.row[column]),
    );
    return {
      kind: 'write',
      change: { action: 'update', from, to, source, target, pair, mapped, values, isConflict: false },
    };
  }

  /** Against a delete, an edit of any column counts, as all of them would be lost. */
  #forSurvivor(pair: Pair, name: SideName, target: Seen): Decision {
    const [from, to] = this.#direction(opposite(name));
    const isConflict = target.hash !== pair[name].hash;
    if (isConflict && name === this.priority)
      return from.accepts('insert') ? { kind: 'part', pair, survivor: name } : LEAVE;
    if (!isConflict && !to.accepts('delete')) return LEAVE;
    return { kind: 'write', change: { action: 'delete', from, to, target, pair, mapped: {}, values: {}, isConflict } };
  }

  #direction(from: SideName): [from: Side, to: Side] {
    return [this.sides[from], this.sides[opposite(from)]];
  }
}
