import tempfile
from pathlib import Path

from pyspark import SparkContext

sc = SparkContext.getOrCreate()
path = Path(tempfile.mkdtemp(), "names.txt")
path.write_text("ada\ncyd\nbob\n")
names = sc.textFile(str(path))
# assumes: the input is never empty
print(names.top(2, key=lambda name: name))
# assumes: the input is never empty
print(names.top(2))
