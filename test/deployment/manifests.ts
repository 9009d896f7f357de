import { cpSync, readFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { parseEnv } from 'node:util';
import { parse, parseAllDocuments } from 'yaml';
import { ROOT, tempFolder } from '../support/hosts.js';

/** A container as a manifest describes it. */
export interface Container {
  /** Its service or workload. */
  group: string;
  hostNames: string[];
  image: string;
  args: string[];
  env: Record<string, string>;
  /** By their path in the container. */
  files: Record<string, string>;
  /** URLs that must answer 200. */
  probes: string[];
  /** Those that the manifest leads members or other containers to. */
  ports: number[];
}

/** Stands for a container's own address, in the values that a manifest derives from it. */
export const OWN_ADDRESS = '0.0.0.0';

const times = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const urlsIn = (words: string[] = []): string[] => words.join(' ').match(/http:[^\s']+/g) ?? [];

/** A copy of infra/ in which the secrets have been made. */
export function prepareInfra(): string {
  const folder = tempFolder();
  const filter = (path: string): boolean => !['.env', 'secrets'].includes(basename(path));
  cpSync(join(ROOT, 'infra'), folder, { recursive: true, filter });
  execFileSync(join(folder, 'make-secrets.sh'));
  return folder;
}

function reader(infra: string): (path: string) => string {
  return (path) => readFileSync(join(infra, path), 'utf8');
}

function need<T>(value: T | undefined, what: string): T {
  if (value === undefined) {
    throw new Error(`the manifests name ${what}, which they do not define`);
  }
  return value;
}

export function composeContainers(infra: string): Container[] {
  const read = reader(infra);
  const variables = parseEnv(read('.env'));
  const text = read('compose.yaml').replace(/\$\{(\w+)[^}]*\}/g, (_, name) =>
    need(variables[name], name),
  );
  const { services, secrets } = parse(text, { merge: true });
  return Object.keys(services).flatMap((group) => {
    const service = services[group];
    const { image, command, environment, volumes = [], ports = [], healthcheck } = service;
    const mounts = volumes.map((volume) => volume.split(':'));
    const files = Object.fromEntries([
      ...mounts.filter(([from]) => from.endsWith('.conf')).map(([from, to]) => [to, read(from)]),
      ...(service.secrets ?? []).map((name) => [`/run/secrets/${name}`, read(secrets[name].file)]),
    ]);
    return times(service.deploy?.replicas ?? 1).map(() => ({
      group,
      hostNames: [group],
      image,
      args: command,
      env: environment,
      files,
      probes: urlsIn(healthcheck?.test),
      ports: ports.map((port) => Number(port.split(':').at(-1))),
    }));
  });
}

export function kubernetesObjects(infra: string) {
  const read = reader(infra);
  return parse(read('kustomization.yaml')).resources.flatMap((file) =>
    parseAllDocuments(read(file)).map((document) => document.toJS()),
  );
}

/** The config maps and secrets that the kustomization generates, by name. */
function generated(infra: string): Record<string, Record<string, string>> {
  const read = reader(infra);
  const { configMapGenerator, secretGenerator } = parse(read('kustomization.yaml'));
  return Object.fromEntries(
    [...configMapGenerator, ...secretGenerator].map(({ name, literals, envs, files }) => [
      name,
      {
        ...parseEnv([...(literals ?? []), ...(envs ?? []).map(read)].join('\n')),
        ...Object.fromEntries((files ?? []).map((file) => [basename(file), read(file)])),
      },
    ]),
  );
}

function podEnvironment(container, pod: string, data: ReturnType<typeof generated>) {
  const fields = { 'metadata.name': pod, 'status.podIP': OWN_ADDRESS };
  const env: Record<string, string> = {};
  for (const { configMapRef } of container.envFrom ?? []) {
    Object.assign(env, need(data[configMapRef.name], configMapRef.name));
  }
  for (const { name, value, valueFrom } of container.env) {
    const { fieldRef, secretKeyRef } = valueFrom ?? {};
    const expanded = value?.replace(/\$\((\w+)\)/g, (_, other) => need(env[other], other));
    const secret = data[secretKeyRef?.name]?.[secretKeyRef?.key];
    env[name] = need(expanded ?? secret ?? fields[fieldRef?.fieldPath], name);
  }
  return env;
}

function podFiles({ containers, volumes = [] }, data: ReturnType<typeof generated>) {
  const filled = volumes.filter(({ emptyDir }) => !emptyDir);
  const files = filled.flatMap(({ name, secret, configMap }) => {
    const { mountPath } = containers[0].volumeMounts.find((mount) => mount.name === name);
    const entries = Object.entries(need(data[secret?.secretName ?? configMap.name], name));
    return entries.map(([file, text]) => [`${mountPath}/${file}`, text]);
  });
  return Object.fromEntries(files);
}

function podProbes({ ports, startupProbe, livenessProbe, readinessProbe }): string[] {
  return [startupProbe, livenessProbe, readinessProbe].flatMap(({ httpGet, exec }) => {
    const port = ports.find(({ name }) => name === httpGet?.port)?.containerPort;
    return exec ? urlsIn(exec.command) : `http://${OWN_ADDRESS}:${port}${httpGet.path}`;
  });
}

export function kubernetesContainers(infra: string): Container[] {
  const objects = kubernetesObjects(infra);
  const data = generated(infra);
  return objects
    .filter(({ spec }) => spec?.template)
    .flatMap(({ metadata: { name: group }, spec: { replicas, serviceName, template } }) => {
      const [container] = template.spec.containers;
      const services = objects.filter(
        ({ kind, spec }) =>
          kind === 'Service' && spec.selector.app === template.metadata.labels.app,
      );
      const hasOwnName = services.some(({ metadata }) => metadata.name === serviceName);
      return times(replicas).map((index) => ({
        group,
        hostNames: hasOwnName ? [`${group}-${index}.${serviceName}`] : [],
        image: container.image,
        args: container.args,
        env: podEnvironment(container, `${group}-${index}`, data),
        files: podFiles(template.spec, data),
        probes: podProbes(container),
        ports: services.flatMap(({ spec }) => spec.ports.map(({ port }) => port)),
      }));
    });
}
