const UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];
/** Control characters, and those that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const hex = (character: string, digits: number): string => character.charCodeAt(0).toString(16).padStart(digits, '0');

/** Makes a name safe to show on a terminal. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) =>
      SHORT_ESCAPES[character] ?? (character < '\u0100' ? `\\x${hex(character, 2)}` : `\\u${hex(character, 4)}`),
  );
}

/** The same JSON, safe on a terminal. */
export const safeJson = (json: string): string => json.replace(UNPRINTABLE, (character) => `\\u${hex(character, 4)}`);

export const jsonLine = (value: unknown): string => `${safeJson(JSON.stringify(value))}\n`;

export function formatSize(bytes: number): string {
  if (Number.isNaN(bytes)) return 'unknown';
  if (bytes < 1024) return `${Math.round(bytes)} B`;
  let value = bytes / 1024;
  let unit = 0;
  for (; value >= 1023.995 && unit < UNITS.length - 1; unit++) value /= 1024;
  return `${value.toFixed(2)} ${UNITS[unit]}`;
}

export const formatTime = (time: Date | null): string => (time ? `${time.toISOString().slice(0, -5)}Z` : '-');

export function formatDuration(seconds: number): string {
  if (seconds < 59.5) return `${seconds.toFixed(seconds < 9.95 ? 1 : 0)} s`;
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return hours > 0 ? `${hours} h ${minutes} min` : `${minutes} min ${whole % 60} s`;
}

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;
