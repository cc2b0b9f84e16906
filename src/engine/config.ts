/** `spark-mod.json`. It is data, and never loads code: it may come from someone else's repository. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { PLATFORMS, type Platform } from '../model/document.ts';
import { UsageError } from '../source/errors.ts';
import { readSource } from '../source/files.ts';
import { checkJson } from '../source/json.ts';
import { type OptionValues, schemaOf } from './options.ts';
import { didYouMean } from './suggest.ts';
import type { Transform } from './transform.ts';

const CONFIG_NAME = 'spark-mod.json';
export const SPARK_VERSION = /^\d+\.\d+(\.\d+)?$/;

export interface Config {
  transforms?: string[];
  options?: Record<string, OptionValues | undefined>;
  ignore?: string[];
  sparkVersion?: string;
  platform?: Platform;
}

/** Also the source of the JSON Schema that the package ships. */
export function configSchema(transforms: Transform[]): v.GenericSchema<unknown, Config> {
  const described = <S extends v.GenericSchema>(
    schema: S,
    description: string,
  ): v.OptionalSchema<v.GenericSchema<v.InferInput<S>, v.InferOutput<S>>, undefined> =>
    v.optional(v.pipe(schema, v.description(description)) as v.GenericSchema<v.InferInput<S>, v.InferOutput<S>>);
  const optionsOf = ({ options }: Transform): v.GenericSchema<unknown, OptionValues> =>
    v.strictObject(
      Object.fromEntries(
        Object.entries(options).map(([key, spec]) => [key, described(schemaOf(spec), spec.description)]),
      ),
    );
  return v.strictObject({
    $schema: v.optional(v.string()),
    transforms: described(
      v.array(v.picklist(['default', ...transforms.map(({ name }) => name)])),
      'What runs when --transform is not given.',
    ),
    options: described(
      v.strictObject(
        Object.fromEntries(transforms.map((transform) => [transform.name, v.optional(optionsOf(transform))])),
      ),
      "Each transform's options.",
    ),
    ignore: described(v.array(v.string()), 'Paths to leave alone, as .gitignore patterns relative to this file.'),
    sparkVersion: described(
      v.pipe(v.string(), v.regex(SPARK_VERSION, 'expected a version such as "3.5"')),
      'The Spark version that the code runs on.',
    ),
    platform: described(v.picklist(PLATFORMS), 'Where the code runs.'),
  });
}

/** `shown` is the path as messages give it. */
export async function readConfig(path: string, shown: string, transforms: Transform[]): Promise<Config> {
  let data: unknown;
  try {
    const { text } = await readSource(path);
    checkJson(text);
    data = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${shown}: ${(error as Error).message}`);
  }
  if (typeof data !== 'object' || data === null || Array.isArray(data))
    throw new UsageError(`${shown}: it must hold a JSON object`);
  const result = v.safeParse(configSchema(transforms), data);
  if (result.success) return result.output;

  const [issue] = result.issues;
  const names = [
    'transforms',
    'options',
    'ignore',
    'sparkVersion',
    ...PLATFORMS,
    'platform',
    'default',
    ...transforms.flatMap(({ name, options }) => [
      name,
      ...Object.keys(options),
      ...Object.values(options).flatMap((spec) => (spec.kind === 'choice' ? spec.choices : [])),
    ]),
  ];
  const isUnknownName = issue.expected === 'never' || issue.type === 'picklist';
  const cause = isUnknownName
    ? `unknown name ${issue.received}.${didYouMean(String(issue.input).normalize('NFKC').toLowerCase(), names)}`
    : issue.message;
  throw new UsageError(`${shown}: at ${v.getDotPath(issue)}: ${cause}`);
}

/** Finds the config nearest above each folder, up to `root`. */
export function configFinder(root?: string): (folder: string) => string | undefined {
  const known = new Map<string, string | undefined>();
  const find = (folder: string): string | undefined => {
    if (!known.has(folder)) {
      const own = join(folder, CONFIG_NAME);
      known.set(
        folder,
        existsSync(own) ? own : folder === root || dirname(folder) === folder ? undefined : find(dirname(folder)),
      );
    }
    return known.get(folder);
  };
  return find;
}
