// Lays a program out in one of the odd ways that people do. In a grammar, `·` is a dot where a chain may be broken.

/** `roll(n)` gives a whole number below n. */
export function layOut(text, { comment, continuation }, roll) {
  const breakEvery = [1, 2, 5, 100, 100][roll(5)];
  let notes = 0;
  const note = () => `${comment} note ${++notes}`;
  let depth = 0;

  function dot(indentation) {
    if (roll(breakEvery) > 0) return '.';
    const next = `\n${indentation}    `;
    // Outside brackets Python needs a backslash, which no comment may follow.
    const end = depth === 0 ? continuation : '';
    const breaks = [`${end}${next}.`, `${end}${next}.`, `.${end}${next}`];
    if (!end) breaks.push(` ${note()}${next}.`, `${next}${note()}${next}.`);
    return breaks[roll(breaks.length)];
  }

  const lines = text.split('\n').map((line) => {
    const [indentation] = /^ */.exec(line);
    const laidOut = line.replace(/[()[\]·]/g, (sign) => {
      if (sign === '·') return dot(indentation);
      depth += '(['.includes(sign) ? 1 : -1;
      return sign;
    });
    return roll(25) === 0 ? `${laidOut}  ${note()}` : laidOut;
  });
  let result = `${lines.join('\n')}${roll(10) === 0 ? '' : '\n'}`;
  if (roll(8) === 0) result = result.replace(/^(?: {2})+/gm, (spaces) => '\t'.repeat(spaces.length / 2));
  return roll(8) === 0 ? result.replaceAll('\n', '\r\n') : result;
}
