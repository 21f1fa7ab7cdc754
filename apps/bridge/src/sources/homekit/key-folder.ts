import envPaths from 'env-paths';

/** Where hapctl keeps its keys unless it is told otherwise. */
export function usualKeyFolder(): string {
  return process.env.HAPCTL_DATA_DIR || envPaths('hapctl', { suffix: '' }).data;
}
