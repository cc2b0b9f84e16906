/** Reads Spark's version out of build files, in the few ways that they all spell a dependency. */

export const BUILD_FILE =
  /^(pom\.xml|.*\.sbt|.*\.gradle(\.kts)?|gradle\.properties|libs\.versions\.toml|requirements.*\.txt|setup\.(py|cfg)|pyproject\.toml|Pipfile|environment\.ya?ml)$/;

const MODULE = 'spark-(?:core|sql|streaming|mllib|hive|graphx)';
/** Each gives a version, or the name of a property that holds one. */
const DEPENDENCIES = [
  String.raw`<artifactId>${MODULE}_[^<]*</artifactId>\s*<version>\s*(?:\$\{)?([\w.-]+)`,
  String.raw`"${MODULE}(?:_[\d.]+)?"\s*%\s*(?:s?")?(?:\$\{?)?([\w.]+)`,
  String.raw`org\.apache\.spark:${MODULE}_[^:\s]*:(?:['"]\s*\+\s*|\$\{?)?([\w.]+)`,
  String.raw`name:\s*['"]${MODULE}_[^'"]*['"],\s*version:\s*['"]?(?:\$\{?)?([\w.]+)`,
  String.raw`\bpyspark(?:\[[\w,]+\])?\s*(?:=\s*["'][=~^>]*|[=~>]?=)\s*(\d[\d.]*)`,
].map((pattern) => new RegExp(pattern));
const CUSTOMARY_PROPERTIES = ['spark.version', 'sparkVersion', 'spark_version'];

/** `builds` are texts, the nearest first. */
export function sparkVersionIn(builds: string[]): string | undefined {
  const texts = builds.map((text) => text.replace(/<!--.*?-->|(?<=^|\s)(\/\/|#)[^\n]*/gs, ''));
  const named = texts.flatMap((text) => DEPENDENCIES.flatMap((pattern) => pattern.exec(text)?.[1] ?? []));
  const versions = [...named, ...CUSTOMARY_PROPERTIES].flatMap((name) =>
    /^\d/.test(name) ? [name] : texts.map((text) => propertyIn(text, name)),
  );
  return versions.map((version) => /^[1-9]\.\d+(\.\d+)?/.exec(version)?.[0]).find(Boolean);
}

function propertyIn(text: string, name: string): string {
  // sbt's `Versions.spark` is declared as `val spark`.
  const last = name.replace(/\.value$/, '').replace(/^[A-Z]\w*\./, '');
  return (
    new RegExp(
      String.raw`(?<![\w./-])${last.replaceAll('.', '\\.')}(?:>|\s*(?::\s*String\s*)?:?=)[^\n]*?(\d\.\d+[\d.]*)`,
    ).exec(text)?.[1] ?? ''
  );
}

export function isOlder(version: string, than: string): boolean {
  return version.localeCompare(than, 'en', { numeric: true }) < 0;
}
