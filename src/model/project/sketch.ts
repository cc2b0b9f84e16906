/** A Bloom filter of the runs of four characters in a text. It tells without the text that a word is not in it. */

export type Sketch = Uint8Array;

export function sketchOf(text: string): Sketch {
  // Code repeats itself, so one bit for each character leaves the filter sparse.
  const sketch = new Uint8Array(2 ** Math.ceil(Math.log2(Math.min(text.length, 2 ** 16) / 8 + 16)));
  const mask = sketch.length * 8 - 1;
  for (let i = 0, run = 0; i < text.length; i++) {
    run = (run << 8) | (text.charCodeAt(i) & 0xff);
    const bit = hashOf(run) & mask;
    sketch[bit >> 3] = (sketch[bit >> 3] as number) | (1 << (bit & 7));
  }
  return sketch;
}

export function testFor(word: string): (sketch: Sketch) => boolean {
  const hashes: number[] = [];
  for (let i = 0, run = 0; i < word.length; i++) {
    run = (run << 8) | (word.charCodeAt(i) & 0xff);
    if (i >= 3) hashes.push(hashOf(run));
  }
  return (sketch) => {
    const mask = sketch.length * 8 - 1;
    return hashes.every((hash) => (sketch[(hash & mask) >> 3] as number) & (1 << (hash & 7)));
  };
}

function hashOf(run: number): number {
  return Math.imul(run, 0x9e3779b1) >>> 15;
}
