"""Usage: tangible_states.py FOLDER

Counts the tangible markings of small public nets in that folder. It reads only as much of PNPRO and PNML as they use.
"""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree.ElementTree import Element, parse

from markov import explore
from report import Values, show

# With the values of their templates.
FILES = {
    "greatspn/philosophers.4.PNPRO": {},
    "greatspn/ReaderWriter.PNPRO": {"K": 2},
    "greatspn/readers-writers.pnpro": {"K": 5},
    "pnml/pipe-ClassicGSPN.xml": {},
    "pnml/pipe-gspn3.xml": {},
    "pnml/storm-workflow_cluster.pnml": {},
    "pnml/iso-philo.pnml": {},
    "pnml/iso-samplePTnet.pnml": {},
    "pnml/iso-vendingmachines.pnml": {},
}

Marking = tuple[int, ...]


@dataclass
class Net:
    tokens: dict[str, int] = field(default_factory=dict)
    # A timed transition has priority 0.
    priorities: dict[str, int] = field(default_factory=dict)
    arcs: dict[tuple[str, str], int] = field(default_factory=dict)
    inhibitors: dict[tuple[str, str], int] = field(default_factory=dict)


def read_pnpro(root: Element, templates: dict[str, int]) -> Net:
    constants = {each.get("name"): each.get("value") for each in root.iter("constant")} | templates

    def number(element: Element, attribute: str, default: int) -> int:
        text = element.get(attribute, default)
        return int(constants.get(text, text))

    net = Net()
    for place in root.iter("place"):
        net.tokens[place.attrib["name"]] = number(place, "marking", 0)
    for each in root.iter("transition"):
        net.priorities[each.attrib["name"]] = number(each, "priority", 1) if each.get("type") == "IMM" else 0
    for arc in root.iter("arc"):
        arcs = net.inhibitors if arc.get("kind", arc.get("type")) == "INHIBITOR" else net.arcs
        arcs[arc.attrib["tail"], arc.attrib["head"]] = number(arc, "mult", 1)
    return net


def read_pnml(root: Element) -> Net:
    def label(element: Element, name: str, default: str) -> str:
        text = element.findtext(f"{{*}}{name}/{{*}}value") or element.findtext(f"{{*}}{name}/{{*}}text") or default
        return text.removeprefix("Default,")

    net = Net()
    for place in root.iterfind(".//{*}place"):
        net.tokens[place.attrib["id"]] = int(label(place, "initialMarking", "0"))
    for each in root.iterfind(".//{*}transition"):
        timed = label(each, "timed", "true") == "true"
        net.priorities[each.attrib["id"]] = 0 if timed else int(label(each, "priority", "1"))
    for arc in root.iterfind(".//{*}arc"):
        net.arcs[arc.attrib["source"], arc.attrib["target"]] = int(label(arc, "inscription", "1"))
    return net


def count(net: Net) -> int:
    def enabled(marking: Marking) -> list[str]:
        return [
            transition
            for transition in net.priorities
            if all(
                net.arcs.get((place, transition), 0) <= tokens < net.inhibitors.get((place, transition), sys.maxsize)
                for place, tokens in zip(net.tokens, marking, strict=True)
            )
        ]

    def moves(marking: Marking) -> Iterator[tuple[float, Marking]]:
        candidates = enabled(marking)
        for transition in candidates:
            if net.priorities[transition] == max(net.priorities[each] for each in candidates):
                changes = (net.arcs.get((transition, p), 0) - net.arcs.get((p, transition), 0) for p in net.tokens)
                yield 1, tuple(tokens + change for tokens, change in zip(marking, changes, strict=True))

    markings = explore(tuple(net.tokens.values()), moves).states
    return sum(all(net.priorities[each] == 0 for each in enabled(marking)) for marking in markings)


def values(folder: Path) -> Values:
    results = {}
    for name, templates in FILES.items():
        root = parse(folder / name).getroot()
        results[name] = count(read_pnpro(root, templates) if root.tag == "project" else read_pnml(root))
    return results


if __name__ == "__main__":
    show(values(Path(sys.argv[1])))
