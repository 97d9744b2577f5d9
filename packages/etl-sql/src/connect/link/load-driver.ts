import { FilesystemError } from '@crossmount/filesystem';

/** Loads an optional peer. */
export async function loadDriver<T>(load: () => Promise<T>, database: string, packages: string): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test(String((cause as { code?: unknown }).code))) throw cause;
    const reason = `${database} needs a driver; install it with: npm install ${packages}`;
    throw new FilesystemError('INVALID_CONFIG', reason, { cause });
  }
}
