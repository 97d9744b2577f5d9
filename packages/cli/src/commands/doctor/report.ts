import type { Finding } from '@crossmount/filesystem/diagnosis';
import type { Format } from '../../arguments.js';
import { counted, jsonLine, printable } from '../../output/format.js';
import type { Terminal } from '../../output/terminal.js';

const STATUS_WIDTH = 9;

/** Prints findings as they come, under their subjects. */
export class DoctorReport {
  readonly #counts = { ok: 0, limited: 0, broken: 0, skipped: 0 };
  #subject: string | undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly format: Format,
  ) {}

  add(subject: string, { check, status, detail, advice }: Finding): void {
    this.#counts[status]++;
    if (this.format === 'json')
      return this.terminal.print(jsonLine({ subject, check, status, detail, advice: advice ?? null }));
    const lines = [
      ...(subject === this.#subject ? [] : [subject]),
      `  ${status.padEnd(STATUS_WIDTH)}${check}: ${detail}`,
      ...(advice === undefined ? [] : [`  ${' '.repeat(STATUS_WIDTH)}-> ${advice}`]),
    ];
    this.#subject = subject;
    this.terminal.print(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  /** Throws if anything is broken. */
  async finish(): Promise<void> {
    const { ok, limited, broken } = this.#counts;
    await this.terminal.flush();
    if (broken > 0) throw new Error(`${counted(broken, 'check')} found something broken`);
    this.terminal.note(`Nothing is broken: ${ok} ok, ${limited} limited`);
  }
}
