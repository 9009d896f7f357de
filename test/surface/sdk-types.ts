import { join } from 'node:path';
import { API, ModifierFlags, SymbolFlags } from 'typescript/sync';
import type { Checker, Signature, Symbol as TypeSymbol, Type } from 'typescript/sync';
import { ROOT } from '../support/hosts.js';
import type { Fact } from './record.js';

// The SDK's types as the compiler sees them, flattened to a path for each field, parameter and
// result. So renaming or moving a type that is not exported changes nothing.

const ENTRY = join(ROOT, 'test/surface/sdk-entry.ts');
/** The fields that tell the members of a union apart. */
const TAGS = ['op', 'event', 'channel', 'type'];
/** Commands and events are spelt out only under these. Elsewhere their tag names them. */
const CATALOGUES = ['CommandInput', 'Report'];

const isForeign = (symbol: TypeSymbol | undefined): boolean =>
  symbol?.declarations.some(({ path }) => path.includes('/node_modules/')) ?? false;

function isPublic(symbol: TypeSymbol): boolean {
  const flags = symbol.valueDeclaration?.resolve()?.modifierFlags ?? 0;
  return !(flags & ModifierFlags.NonPublicAccessibilityModifier) && symbol.name !== 'prototype';
}

const membersOf = (type: Type): readonly Type[] => (type.isUnionType() ? type.getTypes() : [type]);

class Flattener {
  readonly facts: Fact[] = [];
  /** The exported types, which stand under their own names and are not repeated. */
  private readonly names = new Map<Type, string>();
  private readonly catalogues = new Map<Type, string>();
  private readonly open = new Set<Type>();

  constructor(private readonly checker: Checker) {}

  addExports(exported: readonly TypeSymbol[]): void {
    const { checker } = this;
    const roots = exported.flatMap((symbol) => {
      const target = symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const { name } = symbol;
      return [
        target.flags & SymbolFlags.Type && [name, checker.getDeclaredTypeOfSymbol(target)],
        target.flags & SymbolFlags.Value && [`typeof ${name}`, checker.getTypeOfSymbol(target)],
      ].filter(Boolean) as [string, Type][];
    });
    for (const [name, type] of roots) {
      // Not every `string | number` is a `RequestId`.
      if (!membersOf(type).every((member) => member.isIntrinsicType())) this.names.set(type, name);
      if (!CATALOGUES.includes(name)) continue;
      for (const member of membersOf(type)) this.catalogues.set(member, name);
    }
    for (const [name, type] of roots) this.add(name, type, true);
  }

  private add(path: string, type: Type, isRoot = false): void {
    let members = membersOf(type);
    for (const [named, name] of this.names) {
      const parts = membersOf(named);
      if ((isRoot && named === type) || !parts.every((part) => members.includes(part))) continue;
      this.facts.push([path, name]);
      members = members.filter((member) => !parts.includes(member));
    }
    for (const member of members) this.addMember(path, member, type.isUnionType());
  }

  private addMember(path: string, type: Type, inUnion: boolean): void {
    if (type.isIntrinsicType() || type.isLiteralType() || type.isTemplateLiteralType()) {
      return void this.facts.push([path, this.checker.typeToString(type)]);
    }
    if (!type.isObjectType() && !type.isIntersectionType()) {
      return void this.facts.push([path, 'generic']);
    }
    if (this.open.has(type)) return void this.facts.push([path, 'recursive']);
    const symbol = type.getSymbol();
    const isContainer = isForeign(symbol) && !symbol!.name.startsWith('__');
    if (isContainer || type.isTupleType()) {
      const name = symbol?.name ?? 'Tuple';
      this.facts.push([path, name]);
      const parts = type.isTypeReference() ? this.checker.getTypeArguments(type) : [];
      return parts.forEach((part, index) => this.add(`${path}<${name} ${index}>`, part));
    }
    const tags = inUnion ? this.tagsOf(type) : [];
    const label = tags.map(([tag, value]) => `{${tag}=${value}}`).join('');
    const catalogue = this.catalogues.get(type);
    if (inUnion && catalogue !== undefined && catalogue !== path) {
      return void this.facts.push([path, `${catalogue}${label}`]);
    }
    this.open.add(type);
    this.addShape(path + label, type);
    this.open.delete(type);
  }

  private tagsOf(type: Type): [string, string][] {
    return TAGS.flatMap((tag) => {
      const field = type.getProperty(tag);
      const value = field && this.checker.getTypeOfSymbol(field);
      return value?.isStringLiteralType() ? [[tag, value.value] as [string, string]] : [];
    });
  }

  private addShape(path: string, type: Type): void {
    this.facts.push([path]);
    for (const field of type.getProperties()) {
      if (isForeign(field) || !isPublic(field)) continue;
      const optional = field.flags & SymbolFlags.Optional ? '?' : '';
      const name = field.name.replace(/^__@(\w+)@\d+$/, '[$1]');
      this.add(`${path}.${name}${optional}`, this.checker.getTypeOfSymbol(field));
    }
    for (const { valueType } of type.getIndexInfos()) this.add(`${path}[]`, valueType);
    for (const signature of type.getCallSignatures()) this.addSignature(path, signature);
    for (const signature of type.getConstructSignatures()) {
      this.addSignature(`${path}.new`, signature);
    }
  }

  private addSignature(path: string, signature: Signature): void {
    signature.getParameters().forEach((parameter, index) => {
      const node = parameter.valueDeclaration?.resolve();
      const optional = node && this.checker.isOptionalParameter(node) ? '?' : '';
      this.add(`${path}(${index}${optional})`, this.checker.getTypeOfSymbol(parameter));
    });
    this.add(`${path}()`, signature.getReturnType());
  }
}

export function sdkTypes(): Fact[] {
  const api = new API({ cwd: ROOT });
  try {
    const config = join(ROOT, 'test/surface/tsconfig.json');
    const { program, checker } = api.createSnapshot({ openProjects: [config] }).getProjects()[0]!;
    const entry = checker.getSymbolAtLocation(program.getSourceFile(ENTRY)!)!;
    const flattener = new Flattener(checker);
    flattener.addExports(checker.getExportsOfModule(entry));
    // An optional field says that by its name.
    return flattener.facts.filter(
      ([path, value]) => !(value === 'undefined' && /\?\)?$/.test(path)),
    );
  } finally {
    api.close();
  }
}
