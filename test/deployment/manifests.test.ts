import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from 'dockerfile-utils';
import { afterAll, expect, test } from 'vitest';
import { cleanUp, ROOT, runCli } from '../support/hosts.js';
import {
  composeContainers,
  kubernetesContainers,
  kubernetesObjects,
  prepareInfra,
} from './manifests.js';

const infra = prepareInfra();
const objects = kubernetesObjects(infra);
afterAll(cleanUp);

test('the Dockerfile has no fault that its linter knows', () => {
  expect(validate(readFileSync(join(ROOT, 'infra', 'Dockerfile'), 'utf8'))).toEqual([]);
});

test.each(objects)("$kind $metadata.name fits Kubernetes's schema", async (object) => {
  const path = `kubernetes-models/${object.apiVersion}/${object.kind}`;
  const models = await import(path);
  expect(() => new models[object.kind](object).validate()).not.toThrow();
});

test('every workload has a disruption budget, and more time to stop than its drain may take', () => {
  const budgets = objects.filter(({ kind }) => kind === 'PodDisruptionBudget');
  for (const { spec } of objects.filter((object) => object.spec?.template)) {
    expect(budgets.map((budget) => budget.spec.selector)).toContainEqual(spec.selector);
    expect(spec.template.spec.terminationGracePeriodSeconds).toBeGreaterThan(35);
  }
});

test.each([
  ['Compose', composeContainers],
  ['Kubernetes', kubernetesContainers],
])('%s runs every role, and sets only variables that `serve` reads', async (_, containersOf) => {
  const help = (await runCli(['serve', '--help'])).stdout;
  const roles = /choices:([^)]*)\)/.exec(help)[1].match(/[\w-]+/g);
  const services = containersOf(infra).filter(({ image }) => image === 'parkett');
  expect(new Set(services.map(({ args }) => args[1]))).toEqual(new Set(roles));
  const set = services.flatMap(({ env }) =>
    Object.keys(env).filter((key) => key.startsWith('PARKETT')),
  );
  expect(help.match(/PARKETT_\w+/g)).toEqual(expect.arrayContaining(set));
});
