from concurrent.futures import ThreadPoolExecutor

import pytest
from pulldown_rst import Directive, Document, Element, MarkupError, parse, publish_parts, to_html


def body(source, **options):
    return publish_parts(source, **options)["body"]


def test_a_role_gets_its_text_and_gives_text():
    roles = {"show": lambda role: [role.name, Element("strong", role.text), role.raw_text]}
    assert (
        body(r":show:`<\*>`", roles=roles) == "<p>show<strong>&lt;*&gt;</strong>&lt;\\*&gt;</p>\n"
    )


def test_a_directive_gets_arguments_options_and_content():
    def card(use):
        assert (use.name, use.arguments, use.options) == ("card", ["A *b*"], {"by": "**c**"})
        parts = Element("title", use.markup(0)), use.body, Element("paragraph", use.markup("by"))
        return Element("topic", parts, classes=["card"], name="here")

    spec = Directive(card, required_arguments=1, final_argument_whitespace=True, options=["by"])
    html = body(".. card:: A *b*\n   :by: **c**\n\n   See here_.", directives={"card": spec})
    for wanted in ('card" id="here">', "A <em>b</em>", 'href="#here"', "<strong>c</strong>"):
        assert wanted in html


def test_literal_content_code_images_and_raw_html():
    def demo(use):
        return Element.code_block(use.text, "python"), Element.raw("<hr>"), Element.image("a.png")

    html = body(".. demo::\n\n   if *a*", directives={"demo": Directive(demo, body="literal")})
    for wanted in ('<span class="keyword">if</span>', "<hr>", 'src="a.png"'):
        assert wanted in html


def test_a_link_to_a_script_is_refused():
    roles = {"go": lambda role: Element.link(role.text, "x")}
    assert 'href="javascript' not in body(":go:`javascript:a`", roles=roles)
    assert 'href="javascript' in body(":go:`javascript:a`", roles=roles, raw_enabled=True)


def test_a_markup_error_is_a_diagnostic():
    def refuse(use):
        raise MarkupError("not today")

    options = {"roles": {"r": refuse}, "directives": {"d": Directive(refuse)}}
    document = Document("é :r:`x`\n\n.. d:: kept", **options)
    found = [(it.code, it.message, it.line) for it in document.diagnostics]
    assert found == [("invalid-role-content", "not today", 1), ("invalid-content", "not today", 3)]
    assert "kept" in document.to_html()


@pytest.mark.parametrize("read", [to_html, Document, lambda s, **o: list(parse(s, **o))])
@pytest.mark.parametrize("error", [KeyError("mine"), KeyboardInterrupt()])
def test_an_exception_reaches_the_caller_and_ends_the_calls(read, error):
    calls = []

    def fail(role):
        calls.append(role.text)
        raise error

    with pytest.raises(type(error)) as caught:
        read(":r:`a` :r:`b`", roles={"r": fail})
    assert caught.value is error and calls == ["a"]
    assert read("Text.")


def test_wrong_content_is_an_exception():
    circle = []
    circle.append(circle)
    for content, error in [(7, TypeError), (circle, ValueError)]:
        with pytest.raises(error):
            to_html(":r:`x`", roles={"r": lambda role, content=content: content})
    with pytest.raises(ValueError, match="'blink'"):
        Element("blink")
    with pytest.raises(IndexError):
        to_html(".. d::", directives={"d": Directive(lambda use: use.markup(0))})


def test_content_is_bounded():
    element = Element("emphasis")
    with pytest.raises(ValueError, match="more than 1000000 parts"):
        for _ in range(30):
            element = Element("strong", element, element)


def test_elements_in_any_place_are_written():
    tags = ["title", "paragraph", "list_item", "term", "definition", "line", "caption", "figure"]
    tags += ["topic", "math", "strong"]
    kept = []
    to_html(".. d:: *a*", directives={"d": Directive(lambda use: kept.append(use.body))})
    for outer in tags:
        for inner in tags:
            content = Element(outer, Element(inner, "x", kept), "y")
            spec = Directive(lambda use, content=content: [content, use.body, use.body])
            options = {"directives": {"d": spec}, "roles": {"r": lambda _, it=content: it}}
            document = Document("A\n=\n\n.. contents::\n.. d:: z\n\n:r:`x`\n------", **options)
            assert "z" in document.to_html() and "z" in document.to_markdown()


def test_a_handler_may_convert_but_not_without_end():
    inner = {"r": lambda role: Element.raw(body(role.text))}
    assert "<em>a</em>" in body(":r:`*a*`", roles=inner)
    endless = {"r": lambda role: to_html(":r:`x`", roles=endless)}
    with pytest.raises(RecursionError):
        to_html(":r:`x`", roles=endless)


def test_a_handler_cannot_advance_its_own_iterator():
    events = parse(":r:`x`", roles={"r": lambda role: next(events)})
    with pytest.raises(ValueError, match="already running"):
        next(events)
    assert list(events) == []


def test_threads_keep_their_exceptions_apart():
    roles = {"r": lambda role: str(int(role.text))}

    def convert(text):
        try:
            return body(f":r:`{text}`", roles=roles)
        except ValueError:
            return None

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(convert, ["1", "x"] * 200)) == ["<p>1</p>\n", None] * 200
