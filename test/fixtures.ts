import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

const ROOT = join(import.meta.dirname, '..', '__testfixtures__');

/** A fixture without an output must stay as it is. One named `review-*` changes only with `--unsafe`. */
export const FIXTURES = readdirSync(ROOT).flatMap((transform) =>
  readdirSync(join(ROOT, transform))
    .filter((file) => file.includes('.input.'))
    .map((file) => {
      const outputPath = join(ROOT, transform, file.replace('.input.', '.output.'));
      return {
        name: `${transform}/${file.replace('.input', '')}`,
        transform,
        extension: extname(file),
        needsReview: file.startsWith('review-'),
        input: readFileSync(join(ROOT, transform, file), 'utf8'),
        output: existsSync(outputPath) ? readFileSync(outputPath, 'utf8') : undefined,
        outputPath,
      };
    }),
);
