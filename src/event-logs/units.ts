/** Figures as people read them. A megabyte is 2^20 bytes, as it is in Spark's settings. */

export const MB = 2 ** 20;
export const GB = 2 ** 30;

export function bytes(count: number): string {
  const units = ['B', 'KB', 'MB', 'GB', 'TB', 'PB'];
  const power = Math.min(Math.floor(Math.log2(Math.max(count, 1)) / 10), units.length - 1);
  return `${rounded(count / 1024 ** power)} ${units[power]}`;
}

export function duration(millis: number): string {
  if (millis < 1000) return `${Math.round(millis)} ms`;
  if (millis < 120_000) return `${rounded(millis / 1000)} s`;
  return millis < 7_200_000 ? `${rounded(millis / 60_000)} min` : `${rounded(millis / 3_600_000)} h`;
}

export function percent(share: number): string {
  return share > 0 && share < 0.001 ? 'under 0.1%' : `${rounded(share * 100)}%`;
}

export function number(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

function rounded(figure: number): number {
  return figure < 10 ? Math.round(figure * 10) / 10 : Math.round(figure);
}
