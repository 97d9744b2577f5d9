import { cacheSection } from '@crossmount/cache/config';
import { etlSection } from '@crossmount/etl/config';
import type { FstabOptions } from '@crossmount/filesystem';
import { withSections } from '@crossmount/filesystem/support';
import { azureFactory } from '@crossmount/fs-azure';
import { s3Factory } from '@crossmount/fs-s3';

export const CLOUD_FACTORIES = [s3Factory, azureFactory];
export const SECTIONS = [cacheSection, etlSection];

/** Adds the types of mount and the sections of the configuration that our other packages bring. */
export function withBuiltIns<Options extends FstabOptions>(options: Options): Options {
  return withSections({ ...options, factories: [...CLOUD_FACTORIES, ...(options.factories ?? [])] }, ...SECTIONS);
}
