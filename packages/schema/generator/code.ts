import type { Field } from '../src/encoding/fields.js';

// Small pieces of source text. Prettier lays the result out.

export const capital = (name: string): string => name[0]!.toUpperCase() + name.slice(1);

export const constantName = (name: string): string => name.replace(/[A-Z]/g, '_$&').toUpperCase();

export const literal = (value: unknown): string => JSON.stringify(value) ?? 'undefined';

export const comment = (doc: string): string => `/** ${doc}. */`;

export type Code = string | false | undefined | readonly Code[];

export function lines(...code: Code[]): string {
  return code
    .flatMap((piece) => {
      if (typeof piece === 'object') return piece.length > 0 ? [lines(...piece)] : [];
      return typeof piece === 'string' ? [piece] : [];
    })
    .join('\n');
}

/** The value of a field that is absent. */
export function absentValue(field: Field): string {
  return field.none ?? literal(field.default);
}

export function mayBeUndefined(field: Field): boolean {
  return field.optional === true && absentValue(field) === 'undefined';
}

/** One generated file. It gathers the tables that its functions share. */
export class SourceFile {
  private readonly choices = new Map<string, string>();
  private readonly tables: string[] = [];

  /** The name of a choice's tables. Fields with the same values share them. */
  choice(path: string, values: readonly string[]): string {
    const known = this.choices.get(literal(values));
    if (known) return known;
    const name = path.replace(/\.(.)/g, (_, letter: string) => letter.toUpperCase());
    this.choices.set(literal(values), name);
    this.tables.push(
      lines(
        `const ${constantName(name)}_VALUES = ${literal(values)} as const;\n`,
        `function ${name}Code(value: string): number {`,
        'switch (value) {',
        values.map((value, index) => `case ${literal(value)}: return ${index + 1};`),
        `default: throw new RangeError(\`\${value} is not one of \${${constantName(name)}_VALUES.join()}\`);`,
        '}}\n',
      ),
    );
    return name;
  }

  text(body: Code): string {
    return lines(this.tables, body);
  }
}
