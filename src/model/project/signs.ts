/** Tells from a file's words alone that it has no RDD, stream or Dataset, so that it need not be parsed. */
import { namesWith } from '../spark-api.ts';

/** All that `types/` starts from: Spark's classes, the customary names, and methods that show their receiver. */
const SIGN = new RegExp(
  [
    'RDD|[Rr]dd|DStream|Data(?:set\\b|Frame)|pyspark|[Ss]park_?[CcS](?:ontext|ession)|(?:Streaming|SQL|sql|Hive)Context',
    // `spark.a.b` is a package or a setting, unless `a` is a member of the session.
    '\\b(?:j?sc|ssc)\\b|\\bspark\\b(?!\\.(?!read|conf|catalog|implicits|udf|streams|tvf)[a-z]+\\.[\\w{])',
    'groupBy|keyBy|toD[FS]\\b|TempView|printSchema|dropDuplicates|unionByName|crossJoin|withColumn|SparkConf|foreachPartition',
    ...namesWith('spark-only'),
  ].join('|'),
);

const JAVA_MEMBER = /(?:RDD|DStream|Dataset|DataFrame|Context|Session)(?:<[^;{}()=]*>)?\s+([\w$]+)/g;

/** What `set-up/receivers.ts` and `types/kinds.ts` take for Spark's in one language only. */
const SIGN_IN: Record<string, RegExp> = {
  python: /[Ss]park|SPARK|\.write\.|\b(?:foreach|collect|flatMap\w*|map[A-Z]\w*)\s*\(/,
  java: /\bforeach\s*\(/,
};

export function showsSpark(text: string, language: string): boolean {
  return SIGN.test(text) || (SIGN_IN[language]?.test(text) ?? false);
}

/** The members of a Scala or Java file that may give Spark's data to a file that shows nothing of Spark itself. */
export function lentBy(text: string, isScala: boolean): string[] {
  if (!SIGN.test(text)) return [];
  if (!isScala) return [...text.matchAll(JAVA_MEMBER)].map(([, name = '']) => name);
  // A result type may be left out, and a method's own values are part of it. A class's parameters need no keyword.
  const members = [/\bdef\s+/, /\b(?:def|val|var)\s+/].flatMap((keyword) => text.split(keyword).slice(1));
  const lent = new Set(text.match(/[\w$]+(?=\s*:\s*[\w.]*(?:RDD|DStream|Dataset|DataFrame|Context|Session)\b)/g));
  for (const member of members) {
    const [name, ...words] = member.match(/[\w$]+/g) ?? [];
    if (name && (SIGN.test(member) || words.some((word) => lent.has(word)))) lent.add(name);
  }
  return [...lent];
}
