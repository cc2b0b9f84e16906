import { beforeAll, describe, expect, test } from 'vitest';
import { compare } from '../hunt/compare.js';
import { editedPrograms, GRAMMARS } from '../hunt/programs.js';
import { installSpark, SPARK_VERSIONS } from './install.js';
