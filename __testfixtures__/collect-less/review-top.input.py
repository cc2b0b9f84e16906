import tempfile
from pathlib import Path

from pyspark import SparkContext

sc = SparkContext.getOrCreate()
path = Path(tempfile.mkdtemp(), "names.txt")
path.write_text("ada\ncyd\nbob\n")
names = sc.textFile(str(path))
# assumes: the input is never empty
print(names.sortBy(lambda name: name, ascending=False).take(2))
# assumes: the input is never empty
print(sorted(names.collect(), reverse=True)[:2])
