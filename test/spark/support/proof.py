"""What the Python fixtures share."""


def show(name, rdd):
    """Prints the number of partitions and the rows, whose repr shows their types."""
    print(f"{name} in {rdd.getNumPartitions()}: {sorted(describe(row) for row in rdd.collect())}")


def describe(value):
    if isinstance(value, tuple):
        return f"({', '.join(map(describe, value))})"
    if isinstance(value, dict):
        return f"{type(value).__name__}({sorted(map(describe, value.items()))})"
    if isinstance(value, (set, frozenset)):
        return f"{type(value).__name__}({sorted(map(describe, value))})"
    return repr(value)
