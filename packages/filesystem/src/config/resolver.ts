import type { OptionSchema } from '../contract/configuration.js';
import { available, check, configError, isSection, type Section } from './check.js';
import type { Document } from './document.js';
import { substitute } from './variables.js';

const SERVICE_KEY = /^(.+_service)(?:_id)?$/;

/** Turns a part of the configuration into its final values, at the moment that it is needed. */
export class Resolver {
  constructor(
    readonly document: Document,
    readonly services: Readonly<Record<string, unknown>>,
  ) {}

  withVariables(value: unknown, schema: OptionSchema, path: string): unknown {
    const { document } = this;
    return check(value, schema, path, {
      source: document.source,
      substitute: (text, at) => substitute(text, at, document),
    });
  }

  withServices(section: Section, path: string): Section {
    const entries = Object.entries(section).map(([key, value]): [string, unknown] => {
      const name = SERVICE_KEY.exec(key)?.[1];
      if (name !== undefined && typeof value === 'string') return [name, this.#service(value, `${path}.${key}`)];
      return [key, isSection(value) ? this.withServices(value, `${path}.${key}`) : value];
    });
    return Object.fromEntries(entries);
  }

  #service(id: string, path: string): unknown {
    if (Object.hasOwn(this.services, id)) return this.services[id];
    const hint = 'pass it to loadFstab in services, or export it from a plugin';
    throw configError(
      this.document.source,
      path,
      `there is no service ${id}; ${hint}. ${available(Object.keys(this.services))}`,
    );
  }
}
