import type { StateFile } from '../../operations/common/state-file.js';
import { digestOf } from '../../support/digest.js';
import { DigestTable } from '../../support/digest-table.js';

const FACT = /^[0-9a-f]{32}$/;

/** Facts of the form "at this name, that version of the source and that version of the destination are equal". */
export class CopyRecord {
  /** The value is 1 once this run has found the fact to hold. */
  readonly #facts = new DigestTable(1);
  #confirmed = 0;

  private constructor(private readonly file: StateFile) {}

  static async load(file: StateFile): Promise<CopyRecord> {
    const record = new CopyRecord(file);
    for await (const line of file.lines()) if (FACT.test(line)) record.#facts.add(line);
    return record;
  }

  has(name: string, sourceStamp: string, destinationStamp: string): boolean {
    const value = this.#facts.get(digestOf(name, sourceStamp, destinationStamp));
    if (value) this.#confirm(value);
    return value !== undefined;
  }

  add(name: string, sourceStamp: string, destinationStamp: string): void {
    const fact = digestOf(name, sourceStamp, destinationStamp);
    if (!this.#facts.get(fact)) this.file.append(fact);
    this.#confirm(this.#facts.add(fact));
  }

  /** Drops the facts that this run had no use for. Call it only after a run that saw every file. */
  async compact(): Promise<void> {
    if (this.#confirmed < this.#facts.size) await this.file.replace(this.#confirmedFacts());
  }

  #confirm(value: Buffer): void {
    if (value[0] === 0) this.#confirmed++;
    value[0] = 1;
  }

  *#confirmedFacts(): Generator<string> {
    for (const [fact, value] of this.#facts) if (value[0] === 1) yield fact;
  }
}
