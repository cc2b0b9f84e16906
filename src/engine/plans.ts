/** Decides what runs on each file: the command line first, then the nearest config, then the defaults. */
import { dirname, resolve } from 'node:path';
import type { Application } from '../event-logs/application.ts';
import { PLATFORMS, type Target } from '../model/document.ts';
import { IgnoreRules, shown } from '../source/discover.ts';
import { UsageError } from '../source/errors.ts';
import { type Config, configFinder, readConfig, SPARK_VERSION } from './config.ts';
import { allowedBy, type OptionValue, parsedValue, withDefaults } from './options.ts';
import type { Plan } from './passes.ts';
import { didYouMean } from './suggest.ts';
import { isDefault, type Transform } from './transform.ts';

export interface Choices {
  /** The transforms that can be named. */
  available: Transform[];
  /** Names, and the user's own transforms. */
  transforms?: (string | Transform)[];
  /** Each as `NAME.KEY=VALUE`. */
  options: string[];
  target: Target;
  unsafe: boolean;
  configPath?: string;
  /** The runs that event logs tell of. */
  applications?: Application[];
  /** For a clone: paths are shown from here, and no config above it counts. */
  root?: string;
}

interface GivenOption {
  transform: string;
  key: string;
  value: OptionValue;
}

export function transformNamed(name: string, available: Transform[]): Transform {
  const found = available.find((transform) => transform.name === name);
  if (!found)
    throw new UsageError(
      `unknown transform "${name}".${didYouMean(
        name,
        available.map((transform) => transform.name),
      )}`,
    );
  return found;
}

export class Planner {
  private readonly findConfig: (folder: string) => string | undefined;
  private readonly known = new Map<string | undefined, { plan: Plan; ignored?: IgnoreRules }>();
  private readonly options: GivenOption[];

  constructor(private readonly choices: Choices) {
    this.findConfig = configFinder(choices.root);
    const { sparkVersion, platform } = choices.target;
    if (sparkVersion !== undefined && (typeof sparkVersion !== 'string' || !SPARK_VERSION.test(sparkVersion)))
      throw new UsageError(`the Spark version must be a string such as "3.5", not ${sparkVersion}`);
    if (platform !== undefined && !PLATFORMS.includes(platform))
      throw new UsageError(`unknown platform "${platform}".${didYouMean(String(platform), [...PLATFORMS])}`);
    this.options = choices.options.map((option) => parseOption(option, choices.available));
    this.select(choices.transforms);
  }

  /** Undefined for a file that its config ignores. */
  async planFor(path: string): Promise<Plan | undefined> {
    const { plan, ignored } = await this.settingsIn(dirname(path));
    return ignored?.verdict(path, false) ? undefined : plan;
  }

  async settingsIn(folder: string): Promise<{ plan: Plan; ignored?: IgnoreRules }> {
    const { configPath, available } = this.choices;
    const path = configPath === undefined ? this.findConfig(folder) : resolve(configPath);
    let settings = this.known.get(path);
    if (!settings) {
      const config = path ? await readConfig(path, shown(path, this.choices.root), available) : {};
      settings = {
        plan: this.planOf(config),
        ignored: path && config.ignore ? new IgnoreRules(dirname(path), config.ignore) : undefined,
      };
      this.known.set(path, settings);
    }
    return settings;
  }

  planOf(config: Config): Plan {
    const { transforms, target, unsafe } = this.choices;
    const asked = transforms ?? config.transforms;
    const selected = this.select(asked).map((transform) => {
      const given = this.options.filter((option) => option.transform === transform.name);
      const chosen = {
        ...config.options?.[transform.name],
        ...Object.fromEntries(given.map(({ key, value }) => [key, value])),
      };
      return {
        transform,
        options: withDefaults(transform.options, chosen),
        isNamed: asked?.includes(transform.name) ?? false,
      };
    });
    return {
      transforms: selected,
      unsafe,
      target: {
        sparkVersion: target.sparkVersion ?? config.sparkVersion,
        platform: target.platform ?? config.platform,
      },
    };
  }

  /** The user's own run last. Each takes the place of ours of its name, so that a new release can't break it. */
  private select(asked: (string | Transform)[] = ['default']): Transform[] {
    const { available, applications } = this.choices;
    const own = [...new Set(asked.filter((each) => typeof each !== 'string'))];
    const twin = own.find((transform) => own.find(({ name }) => name === transform.name) !== transform);
    if (twin) throw new UsageError(`two transforms are called "${twin.name}"`);
    const named = asked.flatMap((name) =>
      typeof name === 'string' && name !== 'default' ? transformNamed(name, available) : [],
    );
    const isInDefault = (each: Transform): boolean => isDefault(each) || Boolean(applications && each.usesLogs);
    const ours = available.filter((each) => named.includes(each) || (isInDefault(each) && asked.includes('default')));
    return [...ours.filter((each) => !own.some(({ name }) => name === each.name)), ...own];
  }
}

function parseOption(option: string, available: Transform[]): GivenOption {
  const [, name, key, text] = /^([^.=]+)\.([^=]+)=(.*)$/s.exec(option) ?? [];
  if (!name || !key || text === undefined) throw new UsageError(`--option takes NAME.KEY=VALUE, not "${option}"`);
  const { options } = transformNamed(name, available);
  const spec = Object.hasOwn(options, key) ? options[key] : undefined;
  if (!spec) throw new UsageError(`${name} has no option "${key}".${didYouMean(key, Object.keys(options))}`);
  const value = parsedValue(spec, text);
  if (value === undefined) throw new UsageError(`${name}.${key} takes ${allowedBy(spec)}, not "${text}"`);
  return { transform: name, key, value };
}
