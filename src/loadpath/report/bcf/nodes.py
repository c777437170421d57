"""What the files of a BCF archive have in common."""

import re

from lxml import etree

from loadpath.report.text import printable

IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
Node = etree._Element


def xml(root: Node) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def child(parent: Node, tag: str, text: str | None = None, **attributes: str) -> Node:
    node = etree.SubElement(parent, tag, attributes)
    if text is not None:
        node.text = printable(text).strip() or "-"  # 3.0 forbids blank text
    return node


def wrapped(parent: Node, tag: str, version: str) -> Node:
    """Where the items of a list go: 3.0 gives them an element of their own, and 2.1 does not."""
    return parent if version == "2.1" else child(parent, tag)


def stated(parent: Node, **texts: str) -> None:
    """A child for each text that is not empty."""
    for tag, text in texts.items():
        if text:
            child(parent, tag, text)


def parsed(content: bytes) -> Node:
    """Raises `ValueError`. Entities are refused, since they can swell or read other files."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_blank_text=True, remove_comments=True)
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise ValueError(str(error)) from None
    if getattr(root.getroottree().docinfo, "doctype", ""):
        raise ValueError("it has a DOCTYPE, which BCF does not use")
    for node in root.iter("{*}*"):
        node.tag = etree.QName(node).localname
    return root
