import { randomUUID } from 'node:crypto';
import { Filesystem, mountOf } from '../api/filesystem.js';
import type { Backend } from '../contract/backend.js';
import { conditionCases } from './conditions.js';
import { type Cases, Context, NotApplicable } from './context.js';
import { listCases } from './list.js';
import { readCases } from './read.js';
import { removeCases } from './remove.js';
import { readOnlyCases, writeOnlyCases } from './restricted.js';
import { transferCases } from './transfer.js';
import { writeCases } from './write.js';

/** Gives what is to be tested. It is called once for each case. */
export type Subject = () => Backend | Filesystem | Promise<Backend | Filesystem>;

/** Options of `testConformance`. */
export interface ConformanceOptions {
  /** From Vitest or `node:test`. */
  describe: (name: string, body: () => void) => unknown;
  /** From Vitest or `node:test`. */
  it: (name: string, options: { timeout: number }, body: () => Promise<void>) => unknown;
  /** Where each case makes and removes a directory of its own, such as a bucket. Default: the root. */
  directory?: string;
  /** For a read-only subject: a writable way to the same files. */
  seed?: Subject;
  /** The subject only takes bytes, like standard output. */
  writeOnly?: boolean;
  /** How many files the largest case makes. Default 1,001, which is more than one page or batch on most stores. */
  manyFiles?: number;
}

const READING = { read: readCases, list: listCases };
const WRITING = { write: writeCases, conditions: conditionCases, remove: removeCases, transfer: transferCases };
const TIMEOUT = 120_000;

/**
 * Declares the tests that every backend and layer must pass. Each case goes by the declared capabilities.
 *
 * @example
 * ```ts
 * import { describe, it } from 'node:test';
 * testConformance(() => memoryFilesystem(), { describe, it });
 * ```
 */
export function testConformance(subject: Subject, options: ConformanceOptions): void {
  const { describe, it, seed, writeOnly } = options;
  const groups: Record<string, Cases> = writeOnly
    ? { 'write-only': writeOnlyCases }
    : { ...READING, ...(seed ? { 'read-only': readOnlyCases } : WRITING) };
  for (const [group, cases] of Object.entries(groups)) {
    describe(group, () => {
      for (const [name, run] of Object.entries(cases))
        it(name, { timeout: TIMEOUT }, () => runCase(run, subject, options));
    });
  }
}

async function runCase(run: Cases[string], subject: Subject, options: ConformanceOptions): Promise<void> {
  const fs = await filesystemOf(subject);
  const seed = options.seed ? await filesystemOf(options.seed) : fs;
  const directory = fs.resolve(options.directory ?? `${fs.protocol}://`).join(`conformance-${randomUUID()}/`);
  try {
    await run(new Context(fs, seed, await mountOf(fs).settings.open(), directory, options.manyFiles));
  } catch (error) {
    if (!(error instanceof NotApplicable)) throw error;
  } finally {
    // A case may have left nothing, and a failure to clean up must not hide its own.
    await seed.rm(directory, { recursive: true }).catch(() => undefined);
  }
}

async function filesystemOf(subject: Subject): Promise<Filesystem> {
  const made = await subject();
  return made instanceof Filesystem ? made : new Filesystem(made);
}
