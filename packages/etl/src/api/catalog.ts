import { FilesystemError } from '@crossmount/filesystem';
import { invalid, messageOf } from '@crossmount/filesystem/support';
import { existsSync, readdirSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import type { EtlSettings } from '../config.js';
import { Chain } from './chain.js';
import { importModule, onlyNamed } from './modules.js';
import { Pipeline } from './pipeline.js';

export const isModuleFile = (name: string): boolean => /\.[cm]?[jt]s$/.test(name);
const NO_PIPELINE = /^[._]|\.(?:d|test|spec)\.\w+$/;

/** The pipelines in a folder's modules. */
export class Catalog {
  #hasCheckedHooks = false;

  constructor(
    private readonly settings: () => EtlSettings,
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
    const all = [...found.values()].map(({ pipeline }) => pipeline);
    await this.#checkHooks(undefined, all);
    return all;
  }

  /** By its name or an alias. A module of the same name is tried first, so that the others need not be loaded. */
  async named(name: string): Promise<Pipeline> {
    const likely = this.#files().find((file) => parse(file).name === name);
    const first = likely === undefined ? undefined : await load(likely);
    if (first?.name === name) return this.#checkHooks(first).then(() => first);
    const all = await this.all();
    const found = all.find((each) => each.name === name) ?? all.find(({ plan }) => plan.aliases?.includes(name));
    if (found) return found;
    if (likely && !first)
      throw new FilesystemError(
        'NOT_FOUND',
        `there is no pipeline ${name}, as ${likely} has none as its default export`,
      );
    const others =
      all.length > 0 ? `Available: ${all.map((each) => each.name).join(', ')}` : `Start one with: fs etl make NAME`;
    throw new FilesystemError('NOT_FOUND', `there is no pipeline ${name} in ${this.settings().pipelines()}. ${others}`);
  }

  async find(nameOrFile: string): Promise<Pipeline> {
    if (!isModuleFile(nameOrFile)) return this.named(nameOrFile);
    const file = resolve(nameOrFile);
    if (!existsSync(file)) throw new FilesystemError('NOT_FOUND', 'no such file', { operation: 'load', uri: file });
    const pipeline = await load(file);
    if (!pipeline) throw invalid(`${file} has no pipeline as its default export`);
    await this.#checkHooks(pipeline);
    return pipeline;
  }

  /** Warns once of hooks that no run would call. The other modules are loaded only if no file has such a name. */
  async #checkHooks(known: Pipeline | undefined, all?: readonly Pipeline[]): Promise<void> {
    if (this.#hasCheckedHooks) return;
    this.#hasCheckedHooks = true;
    const likely = all ? [] : this.#files().map((file) => parse(file).name);
    const doubtful = this.settings().hooked.filter((name) => name !== known?.name && !likely.includes(name));
    if (doubtful.length === 0) return;
    const pipelines = all ?? (await this.all());
    for (const name of doubtful.filter((each) => !pipelines.some((pipeline) => pipeline.name === each))) {
      const aliased = pipelines.find(({ plan }) => plan.aliases?.includes(name));
      const reason = aliased
        ? `is an alias; write ${aliased.name}`
        : `is not a pipeline in ${this.settings().pipelines()}`;
      this.warn(`etl.hooks has hooks for ${name}, which ${reason}`);
    }
  }

  #files(): string[] {
    const folder = this.settings().pipelines();
    const names = existsSync(folder) ? readdirSync(folder).sort() : [];
    return names.filter((name) => isModuleFile(name) && !NO_PIPELINE.test(name)).map((name) => join(folder, name));
  }
}

async function load(file: string): Promise<Pipeline | undefined> {
  const { default: value, ...named } = await importModule(file);
  const pipelines = Object.keys(named).filter((name) => named[name] instanceof Pipeline);
  if (value === undefined && pipelines.length > 0) throw onlyNamed(file, pipelines);
  if (value instanceof Chain) throw invalid(`the pipeline in ${file} has no end; add .write(…)`);
  return value instanceof Pipeline ? value : undefined;
}
