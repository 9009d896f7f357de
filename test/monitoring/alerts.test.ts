import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../support/hosts.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const alerts = parse(read('infra/prometheus/alerts.yml')).groups.flatMap(({ rules }) => rules);
const checks = parse(read('infra/prometheus/alerts.test.yml')).tests.flatMap(
  (one) => one.alert_rule_test,
);

test('the runbook has an entry for each alert, and each alert links to its own', () => {
  const entries = [...read('docs/runbook.md').matchAll(/^#+ (Parkett\w+)$/gm)].map((one) => one[1]);
  expect(entries.sort()).toEqual(alerts.map(({ alert }) => alert).sort());
  for (const { alert, annotations } of alerts) {
    expect(annotations.runbook).toBe(`docs/runbook.md#${alert.toLowerCase()}`);
  }
});

test.each(alerts)('$alert is tested both quiet and firing', ({ alert }) => {
  const own = checks.filter(({ alertname }) => alertname === alert);
  expect(new Set(own.map((check) => check.exp_alerts.length > 0))).toEqual(new Set([true, false]));
});
