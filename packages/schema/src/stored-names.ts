/** A value from a fixed list as a small integer. 0 stands for none. */
export function codeOf<Name>(names: readonly Name[], name: Name | undefined): number {
  for (let index = 0; index < names.length; index++) {
    if (names[index] === name) return index + 1;
  }
  return 0;
}

export function nameOf<Name>(names: readonly Name[], code: unknown): Name | undefined {
  return code === 0 ? undefined : names[(code as number) - 1];
}
