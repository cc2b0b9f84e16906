/** Undoes the compression of a log, which its first bytes tell. What follows the last whole block is left out. */
import { Decompress } from 'fzstd';
import { decompressLz4Raw, decompressSnappy } from 'hyparquet-compressors';

export type Sink = (bytes: Uint8Array) => void;

/** Spark writes blocks of 32 KB. Only damage announces one of this size. */
const LARGEST_BLOCK = 2 ** 26;

/** What a framing says of the block at the start of some bytes. */
interface Block {
  length: number;
  decode?(block: Buffer): Uint8Array;
}

const CODECS: [magic: string, decoder: (sink: Sink) => Sink][] = [
  ['\x28\xb5\x2f\xfd', zstd],
  ['LZ4Block', (sink) => inBlocks(21, lz4Block, sink)],
  ['\x82SNAPPY\0', (sink) => inBlocks(4, snappyBlock, sink)],
  ['ZV', (sink) => inBlocks(5, lzfBlock, sink)],
];

/** Gives `sink` the plain bytes at once, so that a log that has shrunk a thousandfold does not pile up in memory. */
export function decoderFor(head: Buffer, sink: Sink): Sink {
  return CODECS.find(([magic]) => startsWith(head, magic))?.[1](sink) ?? sink;
}

export function startsWith(bytes: Buffer, magic: string): boolean {
  return bytes.toString('latin1', 0, magic.length) === magic;
}

function zstd(sink: Sink): Sink {
  const stream = new Decompress((plain) => sink(plain));
  // It calls itself for each frame of a chunk, and Spark ends a frame at every flush.
  const step = 16_384;
  return (chunk) => {
    for (let at = 0; at < chunk.length; at += step) stream.push(chunk.subarray(at, at + step));
  };
}

function inBlocks(headerLength: number, blockAt: (bytes: Buffer) => Block, sink: Sink): Sink {
  let rest = Buffer.alloc(0);
  return (chunk) => {
    rest = Buffer.concat([rest, chunk]);
    while (rest.length >= headerLength) {
      const { length, decode } = blockAt(rest);
      if (bounded(length) > rest.length) return;
      if (decode) sink(decode(rest.subarray(0, length)));
      rest = rest.subarray(length);
    }
  };
}

function bounded(length: number): number {
  if (length > LARGEST_BLOCK) throw new Error('a block is too long');
  return length;
}

/** The framing of lz4-java: a magic word, the method, both lengths and a checksum. */
function lz4Block(bytes: Buffer): Block {
  if (!startsWith(bytes, 'LZ4Block')) throw new Error('a block has no header');
  const isRaw = bytes.readUInt8(8) >> 4 === 1;
  return {
    length: 21 + bytes.readUInt32LE(9),
    decode: (block) =>
      isRaw ? block.subarray(21) : decompressLz4Raw(block.subarray(21), bounded(block.readUInt32LE(13))),
  };
}

/** The framing of snappy-java: a header of 16 bytes, and then each block after its length. */
function snappyBlock(bytes: Buffer): Block {
  if (startsWith(bytes, '\x82SNA')) return { length: 16 };
  return {
    length: 4 + bytes.readUInt32BE(0),
    decode(block) {
      let plainLength = 0;
      for (let i = 0, byte = 0x80; byte >= 0x80; i++) {
        byte = block.readUInt8(4 + i);
        plainLength += (byte & 0x7f) * 128 ** i;
      }
      return decompressSnappy(block.subarray(4), bounded(plainLength));
    },
  };
}

function lzfBlock(bytes: Buffer): Block {
  if (!startsWith(bytes, 'ZV')) throw new Error('a block has no header');
  const length = bytes.readUInt16BE(3);
  return bytes[2] === 0
    ? { length: 5 + length, decode: (block) => block.subarray(5) }
    : { length: 7 + length, decode: (block) => expandLzf(block.subarray(7), block.readUInt16BE(5)) };
}

/** Each run is bytes as they are, or a copy of earlier ones. */
function expandLzf(packed: Buffer, length: number): Uint8Array {
  const plain = Buffer.alloc(length);
  for (let from = 0, to = 0; from < packed.length; ) {
    const control = packed.readUInt8(from++);
    if (control < 32) {
      to += packed.copy(plain, to, from, from + control + 1);
      from += control + 1;
      continue;
    }
    const count = 2 + (control >> 5) + (control >> 5 === 7 ? packed.readUInt8(from++) : 0);
    const distance = ((control & 31) << 8) + packed.readUInt8(from++) + 1;
    for (const end = to + count; to < end; to++) plain[to] = plain.readUInt8(to - distance);
  }
  return plain;
}
