/** `="007"` is a formula whose result is the text `007`. Exports use it to keep Excel from dropping the zeros. */
export function withoutExcelText(text: string): string {
  if (text.charCodeAt(0) !== 0x3d) return text;
  return /^="((?:[^"]|"")*)"$/.exec(text)?.[1]?.replaceAll('""', '"') ?? text;
}
