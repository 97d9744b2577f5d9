import type { ConfigSection, OptionSchema } from '../contract/configuration.js';

/** The option, known only to our own packages, that names the sections to check on loading. */
const SECTIONS = Symbol('sections');

/** A package that is used without the others must still load a file that has their keys. */
const OWNED_ELSEWHERE = ['cache', 'etl'];

export function withSections<Options extends object>(options: Options, ...sections: ConfigSection[]): Options {
  return { ...options, [SECTIONS]: [...sectionsIn(options), ...sections] };
}

export const sectionsIn = (options: object): ConfigSection[] =>
  (options as { [SECTIONS]?: ConfigSection[] })[SECTIONS] ?? [];

export function sectionSchemas(sections: readonly ConfigSection[]): Record<string, OptionSchema> {
  return Object.fromEntries([
    ...OWNED_ELSEWHERE.map((key): [string, OptionSchema] => [key, { type: 'object' }]),
    ...sections.map(({ key, schema }): [string, OptionSchema] => [key, schema]),
  ]);
}
