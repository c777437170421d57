"""What `--previous` names: results of earlier runs, and BCF files that were issued or came back."""

import zipfile
from collections.abc import Iterable
from dataclasses import field
from pathlib import Path

from loadpath.records import record
from loadpath.report.bcf.reading import read_bcf
from loadpath.report.bcf.topics import Exchange
from loadpath.report.bcf.wording import finding_of, is_ours
from loadpath.report.results_json import read_previous
from loadpath.results import Finding, Results
from loadpath.review.reruns import Previous


@record(eq=True)
class History:
    previous: Previous | None = None
    exchange: Exchange = field(default_factory=Exchange)


def history_of(given: Iterable[Path | Results]) -> History:
    """Changes are counted from the last of the results. What only the others know is added to those."""
    runs, exchange = [], Exchange()
    for each in given:
        if isinstance(each, Results):
            runs.append(each)
        elif each.suffix.lower() in (".bcf", ".bcfzip") or zipfile.is_zipfile(each):
            exchange = exchange.joined(read_bcf(each))
        else:
            runs.append(read_previous(each))
    if not runs and not exchange.version:
        return History()
    known: dict[str, Finding] = {}
    for finding in (each for run in reversed(runs) for each in (*run.findings, *run.fixed, *run.closed)):
        known.setdefault(finding.id, finding)
    known |= {
        guid: finding_of(topic) for guid, topic in exchange.topics.items() if guid not in known and is_ours(topic)
    }
    elements = {each.guid: each for run in runs for each in run.elements}
    renewed = {old: new for run in runs for old, new in run.renewed.items()}
    return History(Previous(tuple(known.values()), tuple(elements.values()), renewed), exchange)
