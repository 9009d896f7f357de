import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// Reads Deutsche Börse's own description of a protocol. Nothing here comes from the product.

const FOLDER = process.env.PARKETT_T7;
export const HAS_XML = Boolean(FOLDER);

function parseXml(text: string) {
  const stack = [{ children: [] }];
  const tags = text
    .replace(/<!--.*?-->/gs, '')
    .matchAll(/<(\/?)(\w+)((?:\s+\w+="[^"]*")*)\s*(\/?)>/g);
  for (const [, closes, tag, attributes, isEmpty] of tags) {
    if (closes) {
      stack.pop();
      continue;
    }
    const pairs = [...attributes.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [
      name,
      value,
    ]);
    const element = { ...Object.fromEntries(pairs), tag, children: [] };
    stack.at(-1).children.push(element);
    if (!isEmpty) stack.push(element);
  }
  return stack[0].children[0];
}

const descendants = ({ children }) => children.flatMap((child) => [child, ...descendants(child)]);

function partsOf(element, types) {
  return element.children.flatMap((child) => {
    if (child.tag === 'Group') {
      const parts = partsOf(child, types);
      return child.counter
        ? { name: child.name, counter: child.counter, most: Number(child.cardinality), parts }
        : parts;
    }
    if (child.tag !== 'Member' || child.hidden) return [];
    const type = types.get(child.type);
    const listed = child.children.length > 0 ? child.children : type.children;
    return {
      name: child.name,
      offset: Number(child.offset),
      size: Number(type.size),
      form: { String: 'text', data: 'data' }[type.rootType] ?? 'number',
      isSigned: type.minValue?.startsWith('-') ?? false,
      decimals: Number(type.precision ?? 0),
      isTime: type.type === 'UTCTimestamp',
      noValue: type.noValue,
      lengthField: type.variableSize && type.counter,
      isMandatory: child.usage === 'mandatory',
      values: listed.length > 0 && !type.nonStrict ? listed.map(({ value }) => value) : undefined,
    };
  });
}

function readNumber(bytes: Buffer, at: number, { size, isSigned, decimals, noValue }) {
  const raw = BigInt(
    `0x${Buffer.from(bytes.subarray(at, at + size))
      .reverse()
      .toString('hex')}`,
  );
  if (noValue && raw === BigInt(noValue)) return undefined;
  const value = isSigned ? BigInt.asIntN(8 * size, raw) : raw;
  if (decimals > 0) return Number(value) / 10 ** decimals;
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function readField(bytes: Buffer, at: number, field) {
  if (field.form === 'number') return readNumber(bytes, at, field);
  const raw = bytes.subarray(at, at + field.size);
  if (raw.every((byte) => byte === 0)) return undefined;
  return field.form === 'data' ? raw.toString('hex') : raw.toString('latin1').replace(/\0.*/s, '');
}

function decodeParts(parts, bytes: Buffer, cursor, faults: string[]) {
  const values = {};
  for (const part of parts) {
    const { name } = part;
    if (part.counter) {
      if (values[part.counter] > part.most) faults.push(`${name} has too many entries`);
      values[name] = Array.from({ length: values[part.counter] }, () =>
        decodeParts(part.parts, bytes, cursor, faults),
      );
      continue;
    }
    const size = part.lengthField ? values[part.lengthField] : part.size;
    const value = readField(bytes, cursor.at, { ...part, size });
    cursor.at += size;
    if (value === undefined && part.isMandatory) faults.push(`${name} has no value`);
    if (value === undefined || name.startsWith('Pad')) continue;
    if (part.values && !part.values.includes(String(value)))
      faults.push(`${name} may not be ${value}`);
    values[name] = value;
  }
  return values;
}

function encodeField({ size, form, decimals, noValue }, value): Buffer {
  if (form !== 'number') {
    const bytes = Buffer.alloc(size);
    bytes.write(value ?? '', form === 'data' ? 'hex' : 'latin1');
    return bytes;
  }
  const scaled =
    typeof value === 'number' ? Math.round(value * 10 ** decimals) : (value ?? noValue);
  return Buffer.from(
    BigInt.asUintN(8 * size, BigInt(scaled))
      .toString(16)
      .padStart(2 * size, '0'),
    'hex',
  ).reverse();
}

function encodeParts(parts, given): Buffer[] {
  const counts = parts
    .filter(({ counter }) => counter)
    .map(({ name, counter }) => [counter, given[name]?.length ?? 0]);
  const values = { ...Object.fromEntries(counts), ...given };
  return parts.flatMap((part) =>
    part.counter
      ? (values[part.name] ?? []).flatMap((entry) => encodeParts(part.parts, entry))
      : encodeField(part, values[part.name]),
  );
}

class Model {
  readonly messages = new Map();
  /** By request, the messages that may follow it. */
  readonly flows = new Map<string, Set<string>>();
  private readonly byId = new Map();

  constructor(file: string) {
    if (!FOLDER) return;
    const all = descendants(parseXml(readFileSync(join(FOLDER, file), 'utf8')));
    const tagged = (name) => all.filter(({ tag }) => tag === name);
    const types = new Map(tagged('DataType').map((type) => [type.name, type]));
    for (const element of tagged('ApplicationMessage')) {
      const message = {
        name: element.name,
        id: Number(element.numericID),
        parts: partsOf(element, types),
      };
      this.messages.set(message.name, message);
      this.byId.set(message.id, message);
    }
    for (const step of tagged('Message')) {
      const followers = descendants(step).map(({ name }) => name);
      this.flows.set(step.name, new Set([...(this.flows.get(step.name) ?? []), ...followers]));
    }
  }

  /** Prices and quantities are plain numbers. A field that the message lacks is left out. */
  encode(name: string, values): Buffer {
    const { id, parts } = this.messages.get(name);
    const body = Buffer.concat(encodeParts(parts, { TemplateID: id, BodyLen: 0, ...values }));
    const bytes = Buffer.concat([body], Math.ceil(body.length / 8) * 8);
    bytes.writeUInt16LE(values.BodyLen ?? bytes.length);
    return bytes;
  }

  /** Throws if the message breaks its layout, lacks a mandatory value or has one that is not listed. */
  decode(bytes: Buffer) {
    const lengthBytes = this.messages.values().next().value.parts[0].size;
    const { name, parts } = this.byId.get(bytes.readUInt16LE(lengthBytes));
    const [faults, cursor] = [[], { at: 0 }];
    const values = decodeParts(parts, bytes, cursor, faults);
    if (Math.ceil(cursor.at / 8) * 8 !== bytes.length) faults.push(`BodyLen is not ${cursor.at}`);
    if (faults.length > 0) throw new Error(`in ${name}, ${faults.join(', and ')}`);
    return { name, ...values };
  }
}

export const eti = new Model('eti-cash-14.1.xml');
export const eobi = new Model('eobi-14.1.xml');
