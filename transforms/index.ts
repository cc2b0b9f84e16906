import type { Transform } from '../src/engine/transform.ts';
import { reduceByKey } from './reduce-by-key/index.ts';

export const TRANSFORMS: Transform[] = [reduceByKey];
