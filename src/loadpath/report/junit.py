"""The verdicts as JUnit XML, for a CI server: a test suite for each model and a test case for each element."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from lxml import etree

from loadpath.report.text import one_line, printable
from loadpath.results import ElementResult, Finding, Results, Status
from loadpath.review.acceptance import open_errors

_COUNTS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def junit_xml(results: Results) -> bytes:
    errors: dict[str, list[Finding]] = defaultdict(list)
    for finding in results.findings:
        for guid in finding.elements if finding.severity == "error" else ():
            errors[guid].append(finding)
    root = etree.Element("testsuites", name="loadpath")
    suites = {model: etree.SubElement(root, "testsuite", name=one_line(model)) for model in results.models}
    repeats: Counter[str] = Counter()
    for element in results.elements:
        if element.status is not Status.NON_STRUCTURAL:
            name = one_line(f"{element.name or element.ifc_class} [{element.guid}]")
            repeats[name] += 1  # servers drop a case whose name they have seen
            name += f" ({repeats[name]})" if repeats[name] > 1 else ""
            suites[element.model].append(_case(name, element, errors[element.guid]))
    for finding in (each for each in open_errors(results) if not each.elements):
        if "" not in suites:
            suites[""] = etree.SubElement(root, "testsuite", name="Project file")
        case = etree.SubElement(suites[""], "testcase", classname="Project file", name=one_line(finding.title))
        etree.SubElement(case, "failure", message=one_line(finding.description), type=finding.kind)
    for group in (root, *suites.values()):
        for count, tag in _COUNTS.items():
            if group is not root or count != "skipped":  # Jenkins' schema has none on the root
                group.set(count, str(len(group.findall(f".//{tag}"))))
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _case(name: str, element: ElementResult, findings: Sequence[Finding]) -> etree._Element:
    case = etree.Element("testcase", classname=one_line(element.storey or element.model), name=name)
    reason = one_line(element.reason)
    details = printable(f"{element.status.value}: {element.reason}\n{element.suggestion}".rstrip())
    if element.status is Status.NOT_CHECKED:
        etree.SubElement(case, "skipped", message=f"Not checked: {reason}")
    elif element.status not in (Status.FAIL, Status.UNSUPPORTED):
        etree.SubElement(case, "system-out").text = details
    elif findings and all(finding.accepted for finding in findings):
        etree.SubElement(case, "skipped", message=f"Accepted: {one_line(findings[0].accepted)}").text = details
    else:
        etree.SubElement(case, "failure", message=reason, type=element.status.value).text = details
    return case
