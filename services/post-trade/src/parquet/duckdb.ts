import { DuckDBInstance } from '@duckdb/node-api';

/** DuckDB would download an extension that a query needs. Parquet and JSON are built in. */
const SETTINGS = {
  autoinstall_known_extensions: 'false',
  autoload_known_extensions: 'false',
  allow_community_extensions: 'false',
  allow_persistent_secrets: 'false',
  enable_external_file_cache: 'false',
  temp_directory: '',
};

export const PARQUET = 'FORMAT parquet, PARQUET_VERSION v2, COMPRESSION zstd, COMPRESSION_LEVEL 1';

export function openDuckDb(settings: Record<string, string>): Promise<DuckDBInstance> {
  return DuckDBInstance.create(':memory:', { ...SETTINGS, ...settings });
}

/** Text as an SQL literal, in which only the quote is special. */
export function literal(value: string | number): string {
  if (typeof value === 'number') return String(BigInt(value));
  if (value.includes('\0')) throw new Error('text in SQL holds no NUL');
  return `'${value.replaceAll("'", "''")}'`;
}

/** DuckDB takes each path as a pattern. */
export function patternOf(path: string): string {
  return path.replace(/[*?[]/g, '[$&]');
}

export function readParquet(paths: string[]): string {
  const patterns = paths.map(patternOf).map(literal);
  return `read_parquet([${patterns.join(', ')}], hive_partitioning = false)`;
}
