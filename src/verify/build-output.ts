/** What a copy leaves out, so that nothing built from the old source can run in place of the new. */
import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename, extname, join, sep } from 'node:path';
import { BUILD_FILE } from '../model/project/spark-version.ts';

const TOOL_FOLDER =
  /^(\.(git|hg|svn|gradle|bloop|bsp|metals|scala-build|tox|mypy_cache|pytest_cache)|node_modules|__pycache__)$/;
const COMPILED = ['.class', '.tasty', '.pyc'];
const ARCHIVES = ['.jar', '.zip', '.egg', '.whl', '.pex'];

export class BuildOutput {
  private readonly classes: Set<string>;
  private readonly modules: string[];

  /** `sources` are the files that are edited, by path. */
  constructor(sources: Map<string, Buffer>) {
    const paths = [...sources.keys()];
    this.modules = paths.filter((path) => extname(path) === '.py').map((path) => path.split(sep).join('/'));
    this.classes = new Set(
      [...sources].flatMap(([path, bytes]) => (/\.(scala|java)$/.test(path) ? classesIn(`${bytes}`) : [])),
    );
  }

  /** `beside` are the names in the same folder. Away from a build, `target` may be data or a package. */
  has(path: string, isFolder: boolean, beside: string[]): boolean {
    const name = basename(path);
    if (TOOL_FOLDER.test(name)) return true;
    if (!isFolder) return COMPILED.includes(extname(name)) || (ARCHIVES.includes(extname(name)) && this.isOwn(path));
    if (name === 'target' || name === 'build')
      return beside.some((each) => BUILD_FILE.test(each) || each === 'src' || each === 'build.properties');
    return existsSync(join(path, 'pyvenv.cfg')) || existsSync(join(path, 'conda-meta'));
  }

  /** Other archives are libraries or data. */
  private isOwn(archive: string): boolean {
    return entriesOf(archive).some((entry) =>
      entry.endsWith('.class')
        ? this.classes.has(entry.replace(/(\$.*)?\.class$/, ''))
        : entry.endsWith('.py') && this.modules.some((path) => path.endsWith(`/${entry}`)),
    );
  }
}

/** As a jar names them. */
function classesIn(source: string): string[] {
  const folders = [...source.matchAll(/^\s*package\s+(?!object\b)([\w.]+)/gm)].flatMap(([, name = '']) =>
    name.split('.'),
  );
  return [...source.matchAll(/\b(?:class|object|trait|interface|enum)\s+(\w+)/g)].map(([, name]) =>
    [...folders, name].join('/'),
  );
}

const ZIP = { end: 'PK\x05\x06', entry: 'PK\x01\x02', nameLengthAt: 28, nameAt: 46, sizeAt: 12 };
/** The record at the end, the longest comment after it, and the records of Zip64 before it. */
const ZIP_TAIL_BYTES = 66_000;
const LARGEST_INDEX_BYTES = 2 ** 27;

/** The names in a zip file, from the index at its end. */
function entriesOf(path: string): string[] {
  const tail = tailOf(path, ZIP_TAIL_BYTES);
  const end = tail.lastIndexOf(ZIP.end);
  if (end < 0 || end + ZIP.sizeAt + 4 > tail.length) return [];
  const index = tailOf(path, Math.min(tail.readUInt32LE(end + ZIP.sizeAt), LARGEST_INDEX_BYTES) + ZIP_TAIL_BYTES);
  const names: string[] = [];
  for (
    let at = index.indexOf(ZIP.entry);
    at >= 0 && at + ZIP.nameAt < index.length;
    at = index.indexOf(ZIP.entry, at + 1)
  )
    names.push(index.toString('utf8', at + ZIP.nameAt, at + ZIP.nameAt + index.readUInt16LE(at + ZIP.nameLengthAt)));
  return names;
}

function tailOf(path: string, bytes: number): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const tail = Buffer.alloc(Math.min(size, bytes));
    readSync(file, tail, 0, tail.length, size - tail.length);
    return tail;
  } finally {
    closeSync(file);
  }
}
