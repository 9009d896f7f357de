/** MessagePack would send an undefined field, so such fields are left out. */
export function definedOnly<Fields extends object>(fields: Fields): Fields {
  const defined = {} as Fields;
  for (const name in fields) {
    if (fields[name] !== undefined) defined[name] = fields[name];
  }
  return defined;
}
