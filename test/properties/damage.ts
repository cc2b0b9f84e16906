// Inputs that nobody would write on purpose, made from those that somebody did.
import fc from 'fast-check';

const ODD = [
  '\u00a0',
  '\u2028',
  '\u200b',
  '\ufeff',
  '\u0301',
  '\u202e',
  '\0',
  '\f',
  '\r',
  '\t',
  'é',
  '値',
  '😀',
  '\ud83d',
];
const SYNTAX = [...'()[]{}.,;:=_"\'`\\#$@\n', '"""', '/*', '*/', '//', '=>', '->', ' else ', ' return ', ' lambda '];

const noise = fc.oneof(fc.constantFrom(...ODD), fc.constantFrom(...SYNTAX), fc.string({ unit: 'binary' }));

/** Each is `[name, place, size, filling]`. */
const harms = (sources) =>
  fc.oneof(
    fc.tuple(fc.constantFrom('cut', 'truncate', 'dropLines', 'moveLine', 'copyLine'), place(), fc.nat(40)),
    fc.tuple(fc.constant('insert'), place(), fc.nat(2), noise),
    fc.tuple(fc.constant('insertLines'), place(), fc.nat(2), linesOf(sources)),
  );

/** Unbiased, or most would fall among a file's imports. */
const place = () => fc.noBias(fc.nat(1_000_000));

const linesOf = (sources) =>
  fc.tuple(fc.constantFrom(...sources), place(), fc.nat(8)).map(([{ input }, at, count]) => {
    const lines = input.split('\n');
    return lines.slice(at % lines.length, (at % lines.length) + count + 1).join('\n');
  });

function harm(text, [name, place, size, filling = '']) {
  const at = place % (text.length + 1);
  if (name === 'truncate') return text.slice(0, at);
  if (name === 'cut' || name === 'insert') return text.slice(0, at) + filling + text.slice(at + size);

  const lines = text.split('\n');
  const line = place % lines.length;
  if (name === 'dropLines') lines.splice(line, 1 + (size % 3));
  else if (name === 'insertLines') lines.splice(line, size, filling);
  else
    lines.splice(Math.max(0, line + (size % 13) - 6), 0, name === 'moveLine' ? lines.splice(line, 1)[0] : lines[line]);
  return lines.join('\n');
}

/** A source that is cut, spliced, shuffled or strewn with odd characters, or its words in any order. */
export function damaged(sources) {
  const source = fc.noBias(fc.constantFrom(...sources));
  const harmed = source.chain(({ input, extension }) => {
    const kin = sources.filter((other) => other.extension === extension);
    return fc
      .array(harms(kin), { minLength: 1, maxLength: 4 })
      .map((all) => ({ extension, text: all.reduce(harm, input) }));
  });
  const jumbled = source.chain(({ input, extension }) =>
    fc
      .array(fc.oneof(noise, { arbitrary: fc.constantFrom(...input.match(/\.?\w+|\s+|./g)), weight: 5 }), {
        size: 'medium',
      })
      .map((words) => ({ extension, text: words.join('') })),
  );
  return fc.oneof({ arbitrary: harmed, weight: 9 }, jumbled);
}
