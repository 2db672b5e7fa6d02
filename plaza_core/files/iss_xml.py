"""The tables of an ISS XML document: each `<data id=...>` holds `<row>` elements whose attributes are the cells."""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import groupby
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from messages_catalog.texts import files as texts
from plaza_core.errors import PlazaError
from plaza_core.files import limits
from plaza_core.files.layout import Sheet


class _Rows:
    """Takes the parser's events, and builds no tree."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.found: deque[tuple[str, dict[str, str]]] = deque()
        self.since_last_tag = 0
        self._blocks = [""]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.since_last_tag = 0
        if len(self._blocks) > limits.NESTING:
            raise PlazaError(texts.IN_FILE(place=self.name, problem=texts.TOO_DEEP(depth=limits.NESTING)))
        self._blocks.append(attributes.get("id", "") if tag == "data" else self._blocks[-1])
        if tag == "row":
            self.found.append((self._blocks[-1], attributes))

    def end(self, tag: str) -> None:
        self._blocks.pop()

    def close(self) -> None:
        pass


def xml_sheets(name: str, start: str, read: Callable[[], str]) -> Iterator[Sheet]:
    if any(mark in start[:1000].lower() for mark in ("<html", "<!doctype html", "<table")):
        raise PlazaError(texts.WEB_PAGE(file=name))
    for block, rows in groupby(_rows(name, start, read), lambda found: found[0]):
        yield Sheet("xml", block, enumerate((attributes for _, attributes in rows), 1), keyed=True)


def _rows(name: str, text: str, read: Callable[[], str]) -> Iterator[tuple[str, dict[str, str]]]:
    rows = _Rows(name)
    # The text is decoded already, whatever its declaration says.
    parser = DefusedXMLParser(target=rows, encoding="utf-8", forbid_dtd=True)
    try:
        while text:
            rows.since_last_tag += len(text)
            parser.feed(text.encode("utf-8", "surrogateescape"))
            if rows.since_last_tag > limits.RECORD_SIZE:
                raise PlazaError(texts.IN_FILE(place=name, problem=texts.TOO_LONG(size=limits.RECORD_SIZE)))
            while rows.found:
                yield rows.found.popleft()
            text = read()
        parser.close()
        yield from rows.found
    except ParseError as error:
        raise PlazaError(texts.AT_ROW(place=name, row=error.position[0], problem=texts.NOT_XML())) from None
    except DefusedXmlException:
        raise PlazaError(texts.IN_FILE(place=name, problem=texts.XML_DECLARES_TYPES())) from None
