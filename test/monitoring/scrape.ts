import type { Venue } from '../support/index.js';

export interface Sample {
  name: string;
  labels: Record<string, string>;
  value: number;
}

export function parseSamples(text: string): Sample[] {
  return [...text.matchAll(/^(\w+)(?:\{(.*)\})? (\S+)$/gm)].map(([, name, labels = '', value]) => ({
    name: name!,
    labels: Object.fromEntries([...labels.matchAll(/(\w+)="([^"]*)"/g)].map((one) => one.slice(1))),
    value: Number(value),
  }));
}

/** The metrics of every process, as they are served. */
export async function scrapeTexts(venue: Venue): Promise<string[]> {
  const { processes } = await venue.status();
  return Promise.all(processes.map(async ({ metrics }) => (await fetch(metrics)).text()));
}

export async function scrape(venue: Venue): Promise<Sample[]> {
  return (await scrapeTexts(venue)).flatMap(parseSamples);
}

export function valuesOf(samples: Sample[], name: string, labels: Sample['labels'] = {}): number[] {
  const wanted = Object.entries(labels);
  return samples
    .filter((one) => one.name === name && wanted.every(([key, value]) => one.labels[key] === value))
    .map(({ value }) => value);
}

export function sumOf(samples: Sample[], name: string, labels: Sample['labels'] = {}): number {
  return valuesOf(samples, name, labels).reduce((sum, value) => sum + value, 0);
}
