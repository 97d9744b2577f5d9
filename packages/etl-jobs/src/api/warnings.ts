const QUIET = 60_000;

/** A worker meets the same trouble again and again, and tells of it once a minute. */
export function withoutRepeats(warn: (message: string) => void): (message: string) => void {
  const told = new Map<string, number>();
  return (message) => {
    for (const [earlier, time] of told) if (Date.now() - time > QUIET) told.delete(earlier);
    if (told.has(message)) return;
    told.set(message, Date.now());
    warn(message);
  };
}
