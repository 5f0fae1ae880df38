"""Which delimiters make comments, strings and the like, found by trying the usual ones."""

from collections.abc import Iterator

from .oracle import Frame, Oracle

TO_LINE_END = """
    // /// # ## #! -- --- ; ;; % %% ! ' " * \\ / :: @ | $ ⍝ dnl rem REM Rem NB. C c ~ ` . > &&
"""
PAIRS = """
    /* */  /** */  (* *)  {- -}  #| |#  #= =#  <# #>  <!-- -->  --[[ ]]  /+ +/  /- -/  %{ %}
    #[ ]#  #[[ ]]  { }  ( )  [ ]  (: :)  (; ;)  {* *}  {# #}  ### ###  =begin =end  =pod =cut
    #cs #ce  {% %}  #[ ]  #![ ]  [[ ]]  [=[ ]=]  {| |}  $$ $$  « »  “ ”  < >  | |  % %  ${ }  $( )
    " "  ' '  ` `  \"\"\" \"\"\"  ''' '''  '' ''  ``` ```  @" "  @' '  $" "  r" "  r' '  b" "  b' '
    f" "  f' '  s" "  r\"\"\" \"\"\"  f\"\"\" \"\"\"  r#" "#  R"( )"  #" "#  %w[ ]  %w( )  %q{ }  qw( )
    q{ }  ~r/ /  ~s( )  ~w( )  / /
"""
INSERTS = ["${", "#{", "\\(", "$(", "{"]
START = Frame("\n")
BODY = "zq zq"


def family(name: str) -> str:
    return name[0] if name[0] in "cs" or name in ("nv", "nd", "na") else ""


class Regions:
    def __init__(self, oracle: Oracle, value: Frame) -> None:
        self.oracle, self.value = oracle, value

    def inside(self, before: str, after: str, frame: Frame) -> str:
        """The class that the delimiters give to two words, or nothing if they have no effect."""
        name = self.oracle.classes(BODY, frame.around(before, after))
        bare = self.oracle.classes(BODY, frame)
        is_one = len(set(name)) == 1 and family(name[0])
        return name[0] if is_one and family(bare[-1]) != family(name[0]) else ""

    def goes_on(self, text: str, name: str, frame: Frame, end: str = "") -> bool:
        """Whether a region of the class `name` is still open after `text`."""
        return family(self.oracle.class_of("zw", frame.around(text, end))) == family(name)

    def to_line_end(self, opener: str) -> list[str] | None:
        gap = " " if opener[-1].isalpha() else ""
        # Where the comment may be, from the widest choice to the narrowest.
        for frame, where in (
            (self.value, []),
            (Frame("\nzx "), []),
            (Frame("\n  "), ["first"]),
            (START, ["unindented"]),
        ):
            frame = Frame(frame.before)
            name = self.inside(opener + gap, "", frame) or self.inside(opener + " ", "", frame)
            if name.startswith("c") and not self.goes_on(f"{opener} {BODY}\n", name, frame):
                joined = Frame(frame.before + "zy")
                if not where and not gap and not self.inside(opener + " ", "", joined):
                    where = ["apart"]
                if not gap and not self.inside(opener, "", frame):
                    where = [*where, "spaced"]
                return [name, opener, "EOL", *where]
        return None

    def pair(self, opener: str, closer: str) -> list[str] | None:
        if opener.startswith("="):
            name = self.inside(f"{opener}\n", f"\n{closer}", START)
            return [name, opener, closer, "unindented", "multiline"] if name else None
        for frame in (self.value, START):
            name = self.inside(opener, closer, frame)
            is_closed = name and not self.goes_on(f"{opener}{BODY}{closer} ", name, frame)
            if is_closed and self.is_whole(opener, closer, name, frame):
                return [name, opener, closer, *self.traits(opener, closer, name, frame)]
        name = self.oracle.classes("z", self.value.around(opener, closer))[0]
        if opener == "'" and name.startswith("s") and name != "ss":
            return [name, opener, closer, "character", "escape=\\"]
        return None

    def is_whole(self, opener: str, closer: str, name: str, frame: Frame) -> bool:
        """Whether long delimiters are more than short ones with a name or a mark beside them."""
        if len(opener) == 1:
            return True
        if opener == 3 * opener[0]:
            return self.goes_on(f"{opener}zq {opener[0]} ", name, frame, closer)
        if closer == ')"':
            return self.goes_on(f'{opener}zq " ', name, frame, closer)
        found = self.oracle.classes(opener + BODY + closer, frame)
        return all(family(it) == family(name) or it == "dl" for it in (found[0], found[-1]))

    def traits(self, opener: str, closer: str, name: str, frame: Frame) -> Iterator[str]:
        def holds(text: str, end: str = closer) -> bool:
            return self.goes_on(f"{opener}zq {text} ", name, frame, end)

        if holds("\nzq\n"):
            yield "multiline"
        if closer[0] not in "\"'" and opener != closer and holds(f"{opener} zq {closer}"):
            yield "nested"
        if opener in "/<":
            yield "operand"
        if not name.startswith("s"):
            return
        within = frame.around(f"{opener}zq ", f" zq{closer}")
        for escape in "\\`":
            if escape != closer and holds(escape + closer):
                yield f"escape={escape}"
                if self.oracle.class_of(escape + "n", within) == "se":
                    yield "shows-escapes"
                break
        for insert in INSERTS:
            text = f"{insert}zy + 12{')' if '(' in insert else '}'}"
            found = self.oracle.classes(text, within)
            if found[-2] != name and found[0] != name and "err" not in found:
                yield f"inserts={insert}"
                break
        if self.oracle.classes("$zy", within)[-1] in ("si", "nv"):
            yield "variables"

    def find(self) -> list[list[str]]:
        words = PAIRS.split()
        rows = [self.to_line_end(opener) for opener in dict.fromkeys(TO_LINE_END.split())]
        rows += [self.pair(*pair) for pair in zip(words[::2], words[1::2], strict=True)]
        found = [row for row in rows if row]
        return [row for row in found if not any(implies(other, row) for other in found)]


def implies(shorter: list[str], row: list[str]) -> bool:
    """Whether a row adds nothing to another, as `///` to `//`, or `b"` to `"`."""
    if shorter is row or family(shorter[0]) != family(row[0]):
        return False
    if shorter[2] == row[2] == "EOL":
        return row[1].startswith(shorter[1]) and shorter[0] == row[0] and shorter[3:] == row[3:]
    same_kind = shorter[0] == row[0] and shorter[2:] == row[2:]
    has_affix = shorter[1] == row[1][:-1]
    is_inside = shorter[1] == row[1][0] and shorter[2] == row[2][-1] and shorter[0] == row[0]
    is_triple = row[1] == 3 * shorter[1] and "multiline" in row
    return (same_kind and has_affix) or (is_inside and not is_triple)
