"""Stand-ins for Sphinx's directives and roles, so that docutils reads what they hold.

Each keeps all of its arguments, options and content in the tree.
"""

import re
from collections import defaultdict
from typing import Any

from docutils import nodes
from docutils.parsers.rst import Directive, directives, roles

STANDARD = """admonition attention caution compound container contents csv-table danger date
    default-role epigraph error figure footer header highlights hint image important line-block
    list-table meta note parsed-literal pull-quote raw replace role rubric sectnum sidebar table
    target-notes tip title topic unicode warning"""
LITERAL = """autosummary code code-block digraph doctest grammar-snippet graph graphviz include
    index literalinclude math productionlist sourcecode testcleanup testcode testoutput testsetup
    toctree"""
NOTES = "deprecated versionadded versionchanged versionremoved"
BARE = "acks glossary hlist seealso todo"


class AnyOption(defaultdict[str, Any]):
    def __bool__(self) -> bool:
        return True


class Markup(Directive):
    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec = AnyOption(lambda: directives.unchanged)

    def head(self, arguments: list[str]) -> nodes.Element:
        return nodes.container(directive=self.name, arguments=arguments, options=str(self.options))

    def run(self) -> list[nodes.Node]:
        node = self.head(self.arguments)
        self.state.nested_parse(self.content, self.content_offset, node)
        return [node]


class Bare(Markup):
    optional_arguments = 0


class Literal(Markup):
    def run(self) -> list[nodes.Node]:
        node = self.head(self.arguments)
        node += nodes.literal_block(text="\n".join(self.content))
        return [node]


class Note(Markup):
    """The argument after the version is a paragraph."""

    optional_arguments = 2

    def run(self) -> list[nodes.Node]:
        node = self.head(self.arguments[:1])
        for text in self.arguments[1:]:
            node += nodes.paragraph(text, "", *self.state.inline_text(text, self.lineno)[0])
        self.state.nested_parse(self.content, self.content_offset, node)
        return [node]


def register(text: str) -> None:
    """Registers a stand-in for each name in `text`."""
    kinds = {
        name: kind
        for kind, names in [(Literal, LITERAL), (Note, NOTES), (Bare, BARE)]
        for name in names.split()
    }
    for name in {it.lower() for it in re.findall(r"\.\. +(?:\|.*\| +)?([\w:.+-]+) ?::", text)}:
        if name not in STANDARD.split():
            directives.register_directive(name, kinds.get(name, Markup))
    for name in {it.lower() for it in re.findall(r"(?<!\w):([\w:.+-]+):`", text)}:
        generic = roles.GenericRole(name, nodes.inline)
        # The stubs allow a role to give only references.
        roles.register_local_role(name, roles.CustomRole(name, generic, {"class": [name]}))  # type: ignore[arg-type]
