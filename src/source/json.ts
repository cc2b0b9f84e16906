/** Says what is wrong with a JSON file in words that tell how to mend it. */
import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { FileError } from './errors.ts';
import { LIMITS, pastLimit } from './limits.ts';
import { Lines } from './lines.ts';

/** Throws unless `json` is valid and within the limits. It builds nothing, so no text can exhaust memory or stack. */
export function checkJson(json: string): void {
  let [depth, values] = [0, 0];
  const count = (): void => {
    if (++values > LIMITS.jsonValues) throw pastLimit('its JSON has more than # values', LIMITS.jsonValues);
  };
  const enter = (): void => {
    count();
    if (++depth > LIMITS.jsonDepth) throw pastLimit('its JSON is nested more than # levels deep', LIMITS.jsonDepth);
  };
  const leave = (): void => void depth--;
  const onError = (code: ParseErrorCode, offset: number): never => {
    throw faultIn(json, code, offset);
  };
  visit(
    json,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: count,
      onError,
    },
    { disallowComments: true },
  );
}

function faultIn(json: string, code: ParseErrorCode, offset: number): FileError {
  if (json.trim() === '') return new FileError('it is empty');
  if (json.startsWith('version https://git-lfs')) return new FileError('it is a Git LFS pointer', true);
  const lines = new Lines(json);
  const conflict = json.search(/^<{7} /m);
  if (conflict >= 0) return new FileError(`it has a merge conflict on line ${lines.lineOf(conflict)}`);
  const named = printParseErrorCode(code)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const fault = slipAt(json, offset) ?? named;
  return new FileError(`it is not valid JSON: ${fault} on line ${lines.lineOf(offset)}`);
}

/** What people and word processors write by mistake. */
function slipAt(json: string, offset: number): string | undefined {
  const rest = json.slice(offset, offset + 1000);
  if (/^(\/[/*]|#)/.test(rest)) return 'a comment';
  if (/^['“”„‘’]/.test(rest)) return `${rest[0]} in place of "`;
  if (/^[\]}]/.test(rest) && json.slice(0, offset).trimEnd().endsWith(',')) return `a comma before the ${rest[0]}`;
  if (/^"([^"\\]|\\["\\/bfnrt]|\\u[\da-f]{4})*\\(?!["\\/bfnrt]|u[\da-f]{4})./i.test(rest)) return 'a lone backslash';
  const unseen = /^[\p{Z}\p{C}]/u.exec(rest)?.[0].codePointAt(0);
  if (unseen) return `the invisible character U+${unseen.toString(16).toUpperCase().padStart(4, '0')}`;
  return /^(-?Infinity|NaN|True|False|None|```)/.exec(rest)?.[0];
}
