import { dirname, relative } from 'node:path';

const SCHEMA_SOURCE = 'packages/schema/src';

/** All that generated code may use, by its module in the schema package. `type:` marks a type. */
const EXPORTS: Record<string, string> = {
  'checks/field-schemas': `dateSchema decimalSchema idSchema noteSchema quantitySchema rangeSchema
    requestIdSchema`,
  'checks/quick-checks':
    'checkText isDecimal isPlainId isPlainObject isRange isRequestId refuseTerm',
  'checks/read-values':
    'checkLimit checkPrice readDistance readInteger readLimit readPrice readQuantity',
  'generated/entry-records':
    'type:CancelCommand type:ModifyCommand type:OrderCommand type:QuoteCommand',
  'generated/entry-shapes':
    'type:CancelInput type:ModifyInput type:OrderInput type:QuoteInput type:ShownTerms',
  'generated/terms': 'draftOf getTerms PLAIN_TERMS sealDraft withTerms type:OrderTerms',
  limits: 'ANY_SESSION NO_CROSS_ID NO_PRICE UNCHANGED',
  'encoding/block-cache': 'BlockCache putBlock',
  'encoding/halves': 'upperOfInteger upperOfPrice upperOfWhole',
  'encoding/record': 'RecordError type:RecordWriter type:RecordReader',
  'encoding/stored-values': `checkZeros endOfPart getChoice getDate getDistance getFlag getRequestId
    getSlice getString isNone LENGTH_BYTES maxBytesOfRequestId putDate putDistance putRequestId
    putTextPart refuseSize refuseValue type:StoredRequestId`,
  'encoding/text': 'maxBytesOf TextSlice type:Text',
  'values/decimal': 'formatPrice',
  'values/range': 'formatRange type:Range',
};

function specifierOf(module: string, path: string): string {
  if (!path.startsWith(SCHEMA_SOURCE)) return '@parkett/schema';
  return relative(dirname(path), `${SCHEMA_SOURCE}/${module}.js`).replace(/^(?!\.)/, './');
}

/** The import lines for the code of the file at this path. */
export function importsOf(code: string, path: string): string {
  const words = new Set(code.replace(/\/\*\*.*?\*\/|"[^"\n]*"|'[^'\n]*'/g, '').match(/\w+/g));
  const wanted = new Map<string, string[]>();
  for (const [module, names] of Object.entries(EXPORTS)) {
    if (path === `${SCHEMA_SOURCE}/${module}.ts`) continue;
    const used = names
      .split(/\s+/)
      .filter((name) => words.has(name.replace('type:', '')))
      .map((name) => (code.includes(`new ${name.slice(5)}(`) ? name.replace('type:', '') : name));
    const from = specifierOf(module, path);
    if (used.length > 0) wanted.set(from, [...(wanted.get(from) ?? []), ...used]);
  }
  const lines = [...wanted].map(([from, names]) => {
    const onlyTypes = names.every((name) => name.startsWith('type:'));
    const list = names.join(', ').replaceAll('type:', onlyTypes ? '' : 'type ');
    return `import ${onlyTypes ? 'type ' : ''}{ ${list} } from '${from}';`;
  });
  // As a namespace, so that a bundle leaves out the parts of zod that are not used.
  return [...(words.has('z') ? ["import * as z from 'zod';"] : []), ...lines].join('\n');
}
