// Writes event logs for what no small run of Spark gives: gigabytes, failures, and files of one name.

const line = (name, fields) => `${JSON.stringify({ Event: `SparkListener${name}`, ...fields })}\n`;

/**
 * A job is `{ action, stages }`, and a stage `{ rdds, tasks }`, where each RDD is a call site and is made from the one
 * before it, and each task is its metrics. A stage's first RDD reads the shuffles of the stages in `reads`.
 */
export function logOf(jobs, { id = 'app-1', name = 'job', owner = 'Job', settings = {}, main = '', more = [] } = {}) {
  let [stageId, rddId] = [0, 0];
  const events = jobs.flatMap(({ action, stages }, jobId) => {
    const infos = [];
    for (const { rdds, tasks, reads = [] } of stages) {
      const chain = rdds.map((site, i) => ({
        'RDD ID': rddId++,
        Name: i === 0 && reads.length > 0 ? 'ShuffledRDD' : 'MapPartitionsRDD',
        Scope: JSON.stringify({ name: site.split(' ')[0] }),
        Callsite: site,
        'Parent IDs': i > 0 ? [rddId - 2] : reads.map((each) => infos[each]['RDD Info'][0]['RDD ID']),
        'Number of Partitions': tasks.length,
        'Storage Level': {},
      }));
      infos.push({
        'Stage ID': stageId++,
        'Stage Name': action,
        'RDD Info': chain.reverse(),
        'Parent IDs': reads.map((each) => infos[each]['Stage ID']),
        Details: [owner]
          .flat()
          .map((each) => `${each}.main(${action.split(' at ')[1]})`)
          .join('\n'),
      });
    }
    return [
      line('JobStart', { 'Job ID': jobId, 'Stage Infos': infos }),
      ...infos.flatMap((info, i) => [
        line('StageSubmitted', { 'Stage Info': info }),
        ...stages[i].tasks.map(({ reason = 'Success', ...metrics }, index) =>
          line('TaskEnd', {
            'Stage ID': info['Stage ID'],
            'Task End Reason': { Reason: reason },
            'Task Info': { Index: index },
            'Task Metrics': { 'Executor Run Time': 100, ...metrics },
          }),
        ),
        line('StageCompleted', { 'Stage Info': info }),
      ]),
      line('JobEnd', { 'Job ID': jobId }),
    ];
  });
  return [
    line('LogStart', { 'Spark Version': '3.5.5' }),
    line('ExecutorAdded', { 'Executor ID': '1', 'Executor Info': { 'Total Cores': 2 } }),
    line('EnvironmentUpdate', { 'Spark Properties': settings, 'System Properties': { 'sun.java.command': main } }),
    line('ApplicationStart', { 'App ID': id, 'App Name': name, Timestamp: Number(id.replace(/\D/g, '')) }),
    ...events,
    ...more.map(([kind, fields]) => line(kind, fields)),
    line('ApplicationEnd', {}),
  ].join('');
}

export const writes = (bytes, millis = 100) => ({
  'Executor Run Time': millis,
  'Shuffle Write Metrics': { 'Shuffle Bytes Written': bytes, 'Shuffle Records Written': Math.ceil(bytes / 100) },
});

/** A file with two edits, of which the second is the costlier in its log. */
export const JOB = `object Job {
  def main(sc: SparkContext, a: RDD[(Int, Int)], b: RDD[(Int, Int)]): Unit = {
    a.groupByKey().mapValues(_.sum).count()
    b.groupByKey().mapValues(_.max).count()
  }
}
`;

export function groupings(settings, millis = [100, 700], file = 'Job.scala') {
  const grouping = (line, time) => ({
    action: `count at ${file}:${line}`,
    stages: [
      { rdds: ['textFile at Other.scala:1'], tasks: [writes(4.1 * 2 ** 30, time)] },
      { rdds: [`groupByKey at ${file}:${line}`, `mapValues at ${file}:${line}`], tasks: [{}], reads: [0] },
    ],
  });
  return logOf([grouping(3, millis[0]), grouping(4, millis[1])], settings);
}
