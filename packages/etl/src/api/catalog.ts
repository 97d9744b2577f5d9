import { FilesystemError } from '@crossmount/filesystem';
import { invalid, messageOf } from '@crossmount/filesystem/support';
import { existsSync, readdirSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { Chain } from './chain.js';
import { importDefault } from './modules.js';
import { Pipeline } from './pipeline.js';

export const isModuleFile = (name: string): boolean => /\.[cm]?[jt]s$/.test(name);
const NO_PIPELINE = /^[._]|\.(?:d|test|spec)\.\w+$/;

/** The pipelines in a folder's modules. */
export class Catalog {
  constructor(
    private readonly folder: () => string,
    private readonly warn: (message: string) => void,
  ) {}

  /** A module that fails to load is a warning. */
  async all(): Promise<Pipeline[]> {
    const found = new Map<string, { file: string; pipeline: Pipeline }>();
    for (const file of this.#files()) {
      const pipeline = await load(file).catch((error: unknown) => this.warn(messageOf(error)));
      if (!pipeline) continue;
      const other = found.get(pipeline.name);
      if (other && other.pipeline !== pipeline)
        throw invalid(`${other.file} and ${file} both define the pipeline ${pipeline.name}`);
      found.set(pipeline.name, { file, pipeline });
    }
    return [...found.values()].map(({ pipeline }) => pipeline);
  }

  /** By its name or an alias. A module of the same name is tried first, so that the others need not be loaded. */
  async named(name: string): Promise<Pipeline> {
    const likely = this.#files().find((file) => parse(file).name === name);
    const first = likely === undefined ? undefined : await load(likely);
    if (first?.name === name) return first;
    const all = await this.all();
    const found = all.find((each) => each.name === name) ?? all.find(({ plan }) => plan.aliases?.includes(name));
    if (found) return found;
    const others =
      all.length > 0 ? `Available: ${all.map((each) => each.name).join(', ')}` : `Start one with: fs etl make NAME`;
    throw new FilesystemError('NOT_FOUND', `there is no pipeline ${name} in ${this.folder()}. ${others}`);
  }

  async find(nameOrFile: string): Promise<Pipeline> {
    if (!isModuleFile(nameOrFile)) return this.named(nameOrFile);
    const file = resolve(nameOrFile);
    if (!existsSync(file)) throw new FilesystemError('NOT_FOUND', 'no such file', { operation: 'load', uri: file });
    const pipeline = await load(file);
    if (!pipeline) throw invalid(`${file} has no pipeline as its default export`);
    return pipeline;
  }

  #files(): string[] {
    const folder = this.folder();
    const names = existsSync(folder) ? readdirSync(folder).sort() : [];
    return names.filter((name) => isModuleFile(name) && !NO_PIPELINE.test(name)).map((name) => join(folder, name));
  }
}

async function load(file: string): Promise<Pipeline | undefined> {
  const value = await importDefault(file);
  if (value instanceof Chain) throw invalid(`the pipeline in ${file} has no end; add .write(…)`);
  return value instanceof Pipeline ? value : undefined;
}
