// Facts in the table of Spark's API that turn a safe edit into one for review. Refusals are in the fixtures.
import { expect, test } from 'vitest';
import { RDD_OR_DSTREAM } from '../src/model/spark-api.ts';
import { jobOf, revised } from './support.ts';

const SMALL = 'small = spark.range(5).select("id")\nbig = spark.read.json("in")\n';
const KEYED = 'val a = sc.parallelize(Seq(1 -> 2)).reduceByKey(_ + _, 2)\nval plain = sc.parallelize(Seq(3 -> 4))\n';

test.for([
  [
    'reduce-by-key',
    '.scala',
    'import org.apache.spark.mllib.clustering._\ndef f(in: RDD[(Int, Int)]) = new KMeans().run(in.groupByKey().mapValues(_.sum).map(point))',
    'which `run` on line 2 sees',
  ],
  [
    'broadcast-join',
    '.py',
    `${SMALL}big.join(small, "id").sortWithinPartitions("id").show()`,
    'any rows will do for `show`',
  ],
  [
    'collect-less',
    '.py',
    'print(spark.read.json("in").distinct().sortWithinPartitions("id").collect()[:3])',
    'any rows will do',
  ],
  [
    'is-empty',
    '.py',
    'from steps import start, add\nprint(sc.parallelize([(1, 2)]).combineByKey(start, add, add).count() == 0)',
    '`start` on line 2 has no side effect',
  ],
  [
    'is-empty',
    '.py',
    'from steps import add\nprint(sc.parallelize([(1, 2)]).foldByKey(0, add, 4).count() == 0)',
    '`add` on line 2 has no side effect',
  ],
  [
    'context-union',
    '.scala',
    `${KEYED}a.distinct(2).union(a.distinct(2)).union(plain).glom().collect()`,
    'either all the inputs share a partitioner',
  ],
])('%s in %s, case %#', async ([transform, extension, code, assumption]) => {
  const { verdicts } = await revised(`${code}\n`, extension, { transform });
  expect(verdicts.map(({ said }) => said.assumes ?? said.reason)).toEqual([expect.stringContaining(assumption)]);
});

test('a `map` stays if a later grouping would take over the partitioner that it drops', async () => {
  const code =
    'def f(in: RDD[(Int, Int)]) = in.groupByKey(new HashPartitioner(3)).map(p => (p._1, p._2.sum)).groupBy(_._2)\n';
  expect((await revised(code, '.scala')).text).toMatch(/reduceByKey\(.*\)\.map\(/);
});

test("`mapPartitionsWithIndex` does not show an RDD, since PySpark's streams have it too", async () => {
  const job = await jobOf('def f(rows, tag):\n    return rows.mapPartitionsWithIndex(tag)\n', '.py');
  expect(job.types.of(job.calls('mapPartitionsWithIndex')[0].receiver).name).toBe(RDD_OR_DSTREAM);
});
