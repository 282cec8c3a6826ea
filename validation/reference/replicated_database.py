"""Usage: replicated_database.py performability_model.xml

The replicated database of a published TimeNET model, whose constants are read from its file. Its arc weights let
nothing fail. A request takes a slot, waits for the answers of `cons` replicas, and then sends its response.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from markov import explore, long_run
from report import Values, show

# The answers that are awaited and the responses under way, for one kind of request.
Requests = tuple[int, int]
# Whether the client waits for a slot, the reads and the writes.
Database = tuple[bool, Requests, Requests]


def values(file: Path) -> Values:
    definitions = ElementTree.parse(file).iterfind("{*}definition")
    given = {each.attrib["name"]: float(each.attrib["expression"]) for each in definitions}
    quorum = int(given["cons"])

    def progress(requests: Requests, answer_time: float) -> Iterator[tuple[float, Requests]]:
        awaited, responses = requests
        # Answers are pooled: any `cons` of them complete a request.
        yield awaited / answer_time, (awaited - 1, responses + ((awaited - 1) % quorum == 0))
        yield responses / given["resp"], (awaited, responses - 1)

    def events(database: Database) -> Iterator[tuple[float, Database]]:
        waiting, reads, writes = database
        if not waiting:
            yield 1 / given["cl"], (True, reads, writes)
        yield from ((rate, (waiting, after, writes)) for rate, after in progress(reads, given["cc_r"]))
        yield from ((rate, (waiting, reads, after)) for rate, after in progress(writes, given["cc_w"]))

    def moves(database: Database) -> Iterator[tuple[float, Database]]:
        reading = given["cl_r"] / (given["cl_r"] + given["cl_w"])
        for rate, (waiting, reads, writes) in events(database):
            taken = sum(-(-awaited // quorum) + responses for awaited, responses in (reads, writes))
            if waiting and taken < given["QS"]:
                yield rate * reading, (False, (reads[0] + quorum, reads[1]), writes)
                yield rate * (1 - reading), (False, reads, (writes[0] + quorum, writes[1]))
            else:
                yield rate, (waiting, reads, writes)

    def power(database: Database) -> list[float]:
        _, reads, writes = database
        return [given["Pread"] * sum(reads), given["Pwrite"] * (sum(writes) + writes[0] * (given["RF"] - quorum))]

    chain = explore((False, (0, 0), (0, 0)), moves)
    read, write = given["T"] * long_run(chain, power)
    return {"states": len(chain.states), "Eread": read, "Ewrite": write}


if __name__ == "__main__":
    show(values(Path(sys.argv[1])))
