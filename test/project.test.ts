// What is known of a file from the files around it.
import { join, relative } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { repositoryFinder } from '../src/engine/projects.ts';
import { startParsing } from '../src/languages/parser.ts';
import { functionAt } from '../src/model/project/declarations.ts';
import { Project } from '../src/model/project/project.ts';
import { project } from './support.ts';

beforeAll(startParsing);

function jobIn(files, name) {
  const { folder, path } = project(files);
  return new Project(repositoryFinder([folder])(path(name))).jobOf(path(name));
}

/** The type of the value that is given to the variable `probe`. */
function probed(files, name) {
  const job = jobIn(files, name);
  const spelled = ({ name, args }) => (args.length > 0 ? `${name}[${args.map(spelled)}]` : name);
  return spelled(job.types.of(job.nodes.find((node) => node.kind === 'define' && node.pattern.name === 'probe').value));
}

describe('the Spark version', () => {
  const dependency = (version) =>
    `<dependency><artifactId>spark-core_2.12</artifactId>\n<version>${version}</version></dependency>`;
  const versionWith = (files) => {
    const { place } = jobIn({ ...files, 'etl/src/Job.scala': '' }, 'etl/src/Job.scala');
    return place.project.sparkVersionAt(place.path);
  };

  test.for([
    ['pom.xml', dependency('2.4.8'), '2.4.8'],
    ['pom.xml', `<!-- ${dependency('1.6.0')} -->${dependency('3.3.2')}`, '3.3.2'],
    ['pom.xml', `<spark.ver>2.4.0-cdh6.3.2</spark.ver>${dependency('$' + '{spark.ver}')}`, '2.4.0'],
    ['build.sbt', 'libraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.1" % Provided', '3.5.1'],
    ['build.sbt', 'val sv = "2.3.4"\nlibraryDependencies += "org.apache.spark" %% "spark-core" % sv', '2.3.4'],
    ['project/Versions.scala', 'object Versions { val sparkVersion = "3.1.2" }', '3.1.2'],
    ['build.gradle', "compileOnly 'org.apache.spark:spark-core_2.13:4.0.0'", '4.0.0'],
    ['build.gradle', "compile group: 'org.apache.spark', name: 'spark-core_2.11', version: '2.2.0'", '2.2.0'],
    ['requirements.txt', '# pyspark==2.4.0\npyspark[sql]==3.4.1', '3.4.1'],
    ['pyproject.toml', 'pyspark = "^3.2"', '3.2'],
    ['requirements.txt', 'pyspark', undefined],
    [
      'pom.xml',
      '<groupId>com.sparkjava</groupId><artifactId>spark-core</artifactId><version>2.9.4</version>',
      undefined,
    ],
  ])('is read from %s: %s', ([name, text, version]) => {
    expect(versionWith({ [name]: text })).toBe(version);
  });

  test("is the nearest build's, whose property may be set further up", () => {
    const parent = `<next.version>3.5.0</next.version>${dependency('2.4.8')}`;
    const files = {
      'pom.xml': parent,
      'etl/pom.xml': dependency('$' + '{next.version}'),
      'old/pom.xml': dependency('1.6.0'),
    };
    expect(versionWith(files)).toBe('3.5.0');
  });
});

describe('another file', () => {
  test("gives a trait's context", () => {
    const files = {
      'Base.scala': 'package etl\ntrait Base { lazy val cluster: SparkContext = ??? }',
      'Job.scala': 'package etl\nobject Job extends Base { val probe = cluster.textFile("in") }',
    };
    expect(probed(files, 'Job.scala')).toBe('RDD[String]');
  });

  test("gives a helper's result and a case class's fields", () => {
    const files = {
      'model/Sale.scala': 'package etl.model\ncase class Sale(store: String, cents: Long)',
      'io/Inputs.scala': 'package etl.io\nimport etl.model.Sale\nobject Inputs { def sales(): RDD[Sale] = ??? }',
      'Job.scala':
        'package etl\nimport etl.io.Inputs._\nimport etl.model._\nobject Job { val probe = sales().map(s => (s.store, s.cents)) }',
    };
    expect(probed(files, 'Job.scala')).toBe('RDD[Tuple[String,Long]]');
  });

  test("gives a Java helper's result", () => {
    const files = {
      'Inputs.java': 'package etl; class Inputs { static JavaPairRDD<String, Integer> counts() { return null; } }',
      'Job.java': 'package etl; class Job { void run() { var probe = Inputs.counts(); } }',
    };
    expect(probed(files, 'Job.java')).toBe('RDD[Tuple[String,Int]]');
  });

  test('says nothing of a class of the same name in a package that is not imported', () => {
    const files = {
      'Inputs.scala': 'package other\nobject Inputs { def sales(): RDD[String] = ??? }',
      'Job.scala': 'package etl\nobject Job { val probe = Inputs.sales() }',
    };
    expect(probed(files, 'Job.scala')).toBe('?');
  });

  test('of the same module wins over its twin in another', () => {
    const inputs = (type) => `package etl\nobject Inputs { def rows(): RDD[${type}] = ??? }`;
    const files = {
      'v1/Inputs.scala': inputs('String'),
      'v2/Inputs.scala': inputs('Long'),
      'v2/Job.scala': 'package etl\nobject Job { val probe = Inputs.rows() }',
    };
    expect(probed(files, 'v2/Job.scala')).toBe('RDD[Long]');
  });

  test('gives the body of a Python function', () => {
    const job = jobIn(
      { 'lib/db.py': 'def connect(url):\n    pass\n', 'job.py': 'from lib import db\ndb.connect(1)\n' },
      'job.py',
    );
    const { job: home, node } = functionAt(job, job.calls('connect')[0]);
    expect(home.textOf(node)).toMatch(/^def connect\(url\)/);
  });
});

describe('kryo in a project', () => {
  const JOB = 'src/main/scala/etl/Job.scala';
  const FILES = {
    'build.sbt': '',
    'src/main/scala/etl/model/Sale.scala':
      'package etl.model\ncase class Sale(store: Store, cents: Long)\ncase class Store(name: String)\nprivate class Secret',
    [JOB]: `package etl
import etl.model.Sale
object Job {
  def main(args: Array[String]): Unit = {
    val conf = new SparkConf()
    val sc = new SparkContext(conf)
    sc.objectFile[Sale](args(0)).distinct().saveAsTextFile(args(1))
  }
}`,
  };
  const KRYO = 'spark.serializer=org.apache.spark.serializer.KryoSerializer';
  const saidWith = (files) => {
    const { findings, declined } = project({ ...FILES, ...files }).json('-t', 'kryo', '--why', '--dry', JOB);
    return declined[0]?.reason ?? findings[0].assumes ?? findings[0].safety;
  };

  test('registers classes from other files, under names that reach them', () => {
    const { run, read } = project(FILES);
    run('-t', 'kryo', '.');
    expect(read(JOB).match(/classOf\[.*?\]/g)).toEqual(['classOf[Sale]', 'classOf[etl.model.Store]']);
  });

  test.for([
    ['bin/submit.sh', `#!/bin/sh\nspark-submit --class etl.Job --conf ${KRYO} etl.jar`, 2],
    ['bin/submit', `spark-submit --class "$1" --conf ${KRYO} etl.jar`, 1],
    ['conf/spark-defaults.conf', '# Ours\nspark.serializer com.example.OwnSerializer', 2],
    ['conf/job.properties', 'spark.kryo.registrationRequired=true', 1],
    ['src/main/resources/application.conf', 'spark {\n  serializer = org.apache.spark.serializer.JavaSerializer\n}', 2],
    ['dags/nightly.py', 'submit(conf={"spark.serializer": SERIALIZER})', 1],
    ['src/main/java/Launch.java', 'class Launch { void run() { launcher.setConf("spark.serializer", name); } }', 1],
  ])('holds back for %s', ([name, text, line]) => {
    expect(saidWith({ [name]: text })).toBe(`${name}:${line} sets up a serializer`);
  });

  test.for([
    ['conf/spark-defaults.conf.template', `# ${KRYO}`],
    ['bin/other.sh', `spark-submit --class etl.Other --conf ${KRYO} etl.jar`],
    ['src/main/scala/Other.scala', 'object Other { new SparkContext(new SparkConf().set("spark.serializer", name)) }'],
    ['src/test/scala/Base.scala', 'trait Base { conf.set("spark.serializer", name) }'],
  ])('goes ahead in spite of %s', ([name, text]) => {
    expect(saidWith({ [name]: text })).toBe('safe');
  });

  test('holds back for a helper that the job calls, which has a context of its own too', () => {
    const files = {
      [JOB]: FILES[JOB].replace('new SparkConf()', 'Confs.tuned()'),
      'src/main/scala/etl/Confs.scala':
        'package etl\nobject Confs {\n  def tuned() = new SparkConf().registerKryoClasses(Array())\n  def start() = new SparkContext(tuned())\n}',
    };
    expect(saidWith(files)).toBe('src/main/scala/etl/Confs.scala:3 sets up a serializer');
  });

  test("edits a trait's context for the sake of a job that extends it", () => {
    const { run, read } = project({
      'Base.scala': 'trait Base {\n  val conf = new SparkConf()\n  val sc = new SparkContext(conf)\n}',
      'Job.scala': 'object Job extends Base { sc.textFile("in").map(line => (line, List(line))).groupByKey().count() }',
    });
    run('-t', 'kryo', '.');
    expect(read('Base.scala')).toContain('conf.setIfMissing("spark.serializer"');
  });

  test.for([
    ['scala', 'case class Store(name: String) { private def readResolve(): AnyRef = this }', 'readResolve'],
    [
      'scala',
      'import scala.collection.mutable\ncase class Store(stock: mutable.LinkedHashMap[String, Int])',
      'LinkedHashMap',
    ],
    ['scala', 'import org.joda.time._\ncase class Store(opened: LocalDate)', 'LocalDate'],
    ['scala', 'case class Store(stock: Map[String, Int] = Map.empty.withDefaultValue(0))', 'withDefaultValue'],
    ['java', 'public record Store(String name) implements Serializable {}', 'it is a record'],
    ['java', 'public class Store extends ArrayList<String> { int size; }', 'plain `ArrayList`'],
    ['java', 'import static java.util.Set.of; public class Store { Set<Long> ids = of(1L); }', 'Set.of'],
    ['java', 'public class Store { List<Long> ids = Optional.of(1L).map(List::of).get(); }', 'List.of'],
    ['java', 'public class Store { transient int visits = 1; }', 'transient field'],
    ['java', 'public class Store { List<String> tags = List.of("new"); }', 'List.of'],
    ['java', 'public class Store { List<String> tags; Store(Stream<String> all) { tags = all.toList(); } }', 'toList'],
    [
      'java',
      'public class Store { Set<String> tags = new TreeSet<>(Comparator.comparing(String::length)); }',
      'TreeSet',
    ],
    [
      'java',
      'import com.google.common.collect.ImmutableSet; public class Store { Set<Long> ids = ImmutableSet.of(); }',
      'ImmutableSet',
    ],
  ])('needs review for a field of this %s class: %s', ([extension, text, word]) => {
    const files = {
      'src/main/scala/etl/model/Sale.scala': 'package etl.model\ncase class Sale(store: Store)',
      [`src/main/${extension}/etl/model/Store.${extension}`]: `package etl.model;\n${text}`,
    };
    expect(saidWith(files)).toContain(word);
  });

  test('needs no review for such a class that is not serialized', () => {
    const other = '\nclass Client { private def readObject(in: ObjectInputStream): Unit = () }';
    expect(saidWith({ [JOB]: FILES[JOB] + other })).toBe('safe');
  });
});

describe('builds and scripts', () => {
  const spark = '<dependency><groupId>org.apache.spark</groupId><artifactId>spark-sql_2.13</artifactId></dependency>';
  const pom = (name, dependencies) =>
    `<project><artifactId>${name}</artifactId><dependencies>${dependencies}</dependencies></project>`;
  const files = {
    'pom.xml': pom('parent', ''),
    'common/pom.xml': pom('common', spark),
    'jobs/pom.xml': pom('jobs', `${spark}<dependency><artifactId>common</artifactId></dependency>`),
    'jobs/other.xml': pom('other', spark),
    'broken/pom.xml': pom('broken', `\n${spark}<a>`),
    'run.sh': 'spark-submit job.jar\n',
    'spark-defaults.conf': 'spark.driver.extraJavaOptions -Dzone=UTC\n',
  };

  test('are no files of a run that is not about them', () => {
    expect(project(files).json('.').summary).toEqual({ ok: 0, unmodified: 0, skipped: 0, errors: 0 });
  });

  test('are judged with the other files of their project', () => {
    const { findings, skipped } = project(files).json('-t', 'provided-scope,gc-logging', '.');
    expect(findings.map(({ path, safety }) => `${path} ${safety}`)).toEqual([
      'common/pom.xml review',
      'jobs/pom.xml safe',
      'run.sh review',
    ]);
    expect(skipped).toEqual([
      { path: 'broken/pom.xml', reason: expect.stringContaining('could not be parsed at line 2') },
    ]);
  });
});

describe('the project of a file outside any repository or build', () => {
  const rootOf = (files, name) => {
    const { folder, path } = project({ [name]: '', ...files });
    return relative(folder, repositoryFinder([folder])(path(name)).root);
  };
  const TWO = { 'a/pom.xml': '', 'b/.git/HEAD': '' };

  test('is the folder that was named', () => {
    expect(rootOf({ 'a/pom.xml': '' }, 'c/d/job.py')).toBe('');
    expect(rootOf({ ...TWO, 'shared.py': '' }, 'c/d/job.py')).toBe('');
  });

  test('is its own folder among projects that lie side by side', () => {
    expect(rootOf(TWO, 'c/d/job.py')).toBe('c');
    const twice = ['x', 'y'].flatMap((top) => Object.keys(TWO).map((name) => [`${top}/${name}`, '']));
    expect(rootOf(Object.fromEntries(twice), 'x/c/d/job.py')).toBe(join('x', 'c'));
  });
});
