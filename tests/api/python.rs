//! Python as libraries write it.

use crate::manual::{EVERYTHING, Manual};

#[track_caller]
fn module(source: &str, expected: &[&str]) {
    Manual::of("", source, EVERYTHING).shows(expected);
}

#[test]
fn exports_follow_imports_of_every_kind() {
    let top = "from . import green\nfrom .green import *\nfrom .black import assam as strong\n\
               __all__ = ['strong']\n__all__ += green.__all__\n__all__.append('last')\nlast = green.sencha";
    let files = [
        ("tea/__init__.py", top),
        ("tea/green.py", "__all__ = ('sencha',)\ndef sencha(): 'Grassy.'\ndef other(): ..."),
        ("tea/black/__init__.py", "from ..india.north import assam"),
        ("tea/india/north.py", "def assam(malty=True): 'Malty.'"),
        ("index.rst", EVERYTHING),
    ];
    Manual::new("", &files).shows(&[
        "strong(malty=True)",
        "  Malty.",
        "sencha()",
        "  Grassy.",
        "last()",
        "  Grassy.",
    ]);
}

#[test]
fn the_branch_that_would_run_is_taken() {
    let source = "import sys\nfrom typing import TYPE_CHECKING\nOLD = sys.version_info[:2] < (3, 6)\n\
        if OLD:\n  def a(old): ...\nelse:\n  def a(new): ...\n\
        if sys.platform == 'win32':\n  def b(): ...\n\
        if TYPE_CHECKING:\n  def c(checked): ...\n  def d(): ...\nelse:\n  def c(run): ...\n\
        try:\n  from _fast import e\nexcept ImportError:\n  def e(slow): ...\n\
        if unknown():\n  def f(first): ...\nelse:\n  def f(second): ...\n\
        def g(): ...\ndel g\nif __name__ == '__main__':\n  def h(): ...";
    module(source, &["a(new)", "c(run)", "e(slow)", "f(first)"]);
}

#[test]
fn what_only_type_checkers_import_is_linked_too() {
    let source = "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n  from ware import Cup as C\ndef fill(cup: 'C'): ...";
    let page = ".. autofunction:: tea.fill\n.. autoclass:: ware.Cup\n";
    let manual =
        Manual::new("", &[("tea.py", source), ("ware.py", "class Cup: ..."), ("index.rst", page)]);
    manual.shows(&["fill(cup: Cup)", "class Cup"]);
    assert_eq!(manual.links("index"), ["#ware.Cup"]);
}

#[test]
fn members_and_docstrings_are_inherited_in_c3_order() {
    let base = "class A:\n  def m(self): 'Of A.'\n  def n(self): 'Of A.'\nclass B(A): ...\nclass C(A):\n  def m(self, c): 'Of C.'";
    let source = "import ware\nclass D(ware.B, ware.C, dict):\n  def n(self, d): ...";
    let files = [
        ("tea.py", source),
        ("ware.py", base),
        ("index.rst", ".. autoclass:: tea.D\n   :inherited-members:\n"),
    ];
    Manual::new("", &files).shows(&["class D", "  m(c)", "    Of C.", "  n(d)", "    Of A."]);
    Manual::new("autodoc_inherit_docstrings = False", &files).shows(&[
        "class D",
        "  m(c)",
        "    Of C.",
    ]);
}

#[test]
fn each_kind_of_method_is_marked() {
    let source = "import abc, functools, typing\nclass lazy(property): ...\nclass Pot:
  @property
  def a(self) -> int: 'Got.'
  @a.setter
  def a(self, value): 'Set.'
  @functools.cached_property
  def b(self): ...
  @lazy
  def c(self): ...
  d = property(lambda self: 1, doc='Made.')
  @staticmethod
  def e(x): ...
  @classmethod
  @abc.abstractmethod
  async def f(cls, x, /, *, y): ...
  @typing.overload
  def g(self, x: int, y: int = ...) -> int: ...
  @typing.overload
  def g(self, x: str) -> str: ...
  def g(self, x, y=2): ...";
    module(
        source,
        &[
            "class lazy",
            "class Pot",
            "  property a: int",
            "    Got.",
            "  property b",
            "  property c",
            "  property d",
            "    Made.",
            "  static e(x)",
            "  abstractmethod async classmethod f(x, /, *, y)",
            "  g(x: int, y: int = 2) → int",
            "  g(x: str) → str",
        ],
    );
}

#[test]
fn decorators_and_factories_are_followed() {
    let source = r#"import functools
def _wrap(f):
    @functools.wraps(f)
    def wrapper(*args): ...
    return wrapper
def _fill(**words):
    def decorate(f):
        f.__doc__ = f.__doc__.format(**words)
        return f
    return decorate
def _verb(name):
    def send(url): ...
    send.__doc__ = f"Sends {name.upper()}."
    return send
@_wrap
@_fill(kind="green")
@unknown.decorator(1)
def brew(a, b=1):
    "Brews {kind} tea."
get = _verb("get")
quick = functools.partial(brew, 0, b=2)
"#;
    module(
        source,
        &[
            "brew(a, b=1)",
            "  Brews green tea.",
            "get(url)",
            "  Sends GET.",
            "quick(*, b=2)",
            "  Brews green tea.",
        ],
    );
}

#[test]
fn fields_make_constructors() {
    let source = "import attrs, collections, dataclasses as dc, typing as t
@dc.dataclass
class A:
  x: int
  y: list = dc.field(default_factory=list)
  z: t.ClassVar[int] = 1
@dc.dataclass(kw_only=True)
class B(A):
  w: str = dc.field(default='w')
@attrs.define
class C:
  _x: int = attrs.field(default=1)
class D(t.NamedTuple):
  x: int = 2
E = collections.namedtuple('E', 'p, q')";
    let page = ["A", "B", "C", "D", "E"].map(|it| format!(".. autoclass:: tea.{it}\n")).concat();
    Manual::of("", source, &page).shows(&[
        "class A(x: int, y: list = <factory>)",
        "class B(x: int, y: list = <factory>, *, w: str = 'w')",
        "class C(x: int = 1)",
        "class D(x: int = 2)",
        "class E(p, q)",
    ]);
}

#[test]
fn enumerations_and_typed_dictionaries_show_their_members() {
    let source = "import enum, typing\nclass F(enum.Flag):\n  A = enum.auto()\n  B = enum.auto()\n  C = enum.auto()\n\
                  class _T(typing.TypedDict):\n  a: int\nclass U(_T):\n  b: 'F'\ndef f(x=F.B): ...";
    module(
        source,
        &[
            "class F(*values)",
            "  A = 1",
            "  B = 2",
            "  C = 4",
            "class U",
            "  b: F",
            "  a: int",
            "f(x=F.B)",
        ],
    );
}

#[test]
fn variables_have_comments_in_four_places() {
    let source = "#: Above,\n#: twice.\nA = {'b': 0x10, 'a': (1.50,)}\nB = 2  #: :meta hide-value:\nclass Pot:
  c: str = 'it' \"'s\"
  '''Below.'''
  __slots__ = {'d': 'Slot.'}
  def __init__(me):
    me.e = []  # type: list[int]
    me.f = 1  #: Own.
    me.g = 2";
    module(
        source,
        &[
            "A = {'a': (1.5,), 'b': 16}",
            "  Above, twice.",
            "B",
            "class Pot",
            "  c: str = \"it's\"",
            "    Below.",
            "  e: list[int]",
            "  f",
            "    Own.",
            "  d",
            "    Slot.",
        ],
    );
}

#[test]
fn types_have_parameters_and_aliases() {
    let source = "import typing as t\nclass Box[T: int]:\n  def get[U](self, u: U) -> T | U: ...\n\
                  type Pair[T] = tuple[T, T]\n#: Doc.\nMaybe = t.Optional[int]\n#: Doc.\nId = t.NewType('Id', int)\nOld = Box";
    module(
        source,
        &[
            "class Box[T: int]",
            "  get[U](u: U) → T | U",
            "type Pair[T] = tuple[T, T]",
            "Maybe",
            "  Doc.",
            "  alias of int | None",
            "class Id",
            "  Doc.",
            "  alias of int",
            "Old",
            "  alias of Box",
        ],
    );
}

#[test]
fn a_stub_describes_a_compiled_or_lazy_module() {
    let files = [
        (
            "tea/__init__.py",
            "import lazy_loader\n__getattr__ = lazy_loader.attach_stub(__name__, __file__)",
        ),
        ("tea/__init__.pyi", "from ._fast import brew as brew"),
        ("tea/_fast.cpython-313-x86_64-linux-gnu.so", ""),
        ("tea/_fast.pyi", "def brew(cups: Cup = ...) -> None:\n  'Fast.'\nclass Cup: ..."),
        ("index.rst", ".. autofunction:: tea.brew\n"),
    ];
    Manual::new("", &files).shows(&["brew(cups: Cup = ...) → None", "  Fast."]);
}

#[test]
fn cython_gives_its_definitions_and_docstrings() {
    let source = r#"from libc.math cimport sqrt
cdef extern from "tea.h":
    int boil(char *what)  # it's C
cdef class Pot:
    """Holds é."""
    cdef readonly double size, weight
    cdef int hidden(self) except -1:
        return <int>self.size
    cpdef (int, int) pour(self, const char *cup not None,  # which
                          double[:, ::1] level=None, *rest) except? -1:
        """Pours *out."""
        cdef int i = 0
    @property
    def full(self) -> bool: return &self.size
"#;
    let manual = Manual::new("", &[("tea.pyx", source), ("index.rst", EVERYTHING)]);
    let expected = [
        "class Pot",
        "  Holds é.",
        "  size",
        "  weight",
        "  pour(cup, level=None, *rest)",
        "    Pours *out.",
        "  property full: bool",
    ];
    assert_eq!(manual.text("index"), expected.join("\n"));
    assert!(matches!(&manual.mistakes("index")[..], [(_, it)] if it.starts_with("tea.pyx:11:18 ")));
}

#[test]
fn a_module_can_make_names_on_demand() {
    let top = "import importlib\n_HOMES = {'brew': '.pot'}\ndef __getattr__(name):
  if name in _HOMES:
    return getattr(importlib.import_module(_HOMES[name], __name__), name)
  raise AttributeError(name)";
    let files = [
        ("tea/__init__.py", top),
        ("tea/pot.py", "def brew(a): 'Late.'"),
        ("index.rst", ".. autofunction:: tea.brew\n"),
    ];
    Manual::new("", &files).shows(&["brew(a)", "  Late."]);
}

#[test]
fn descriptors_have_docstrings_and_values_their_own_form() {
    let source = "class _Header[T]:
  def __init__(self, name, text=None):
    self.__doc__ = text
  def __get__(self, it, owner): ...
class _Missing:
  def __repr__(self): return '<missing>'
class _Base:
  #: Of the variable.
  size = 1
class Pot(_Base):
  age = _Header[int]('Age', 'In years.')
  @property
  def size(self): 'Of the property.'
  def fill(self, a=_Missing(), b=unknown(1)):
    pass
  def __init__(self):
    self.plain = 1";
    Manual::of("", source, &format!("{EVERYTHING}.. autoattribute:: Pot.plain\n")).shows(&[
        "class Pot",
        "  age",
        "    In years.",
        "  property size",
        "    Of the property.",
        "  fill(a=<missing>, b=unknown(1))",
        "Pot.plain",
    ]);
}

#[test]
fn a_written_signature_shows_unions_with_bars() {
    let page = ".. py:function:: f(a: Optional[typing.List[Union[int, str]]], b: L['Union[,]'])\n";
    Manual::of("", "", page).shows(&["f(a: List[int | str] | None, b: L['Union[,]'])"]);
}

#[test]
fn a_value_is_shown_as_later_statements_leave_it() {
    let source = "#: Doc.\nA = {'a': 1}\nA['a'] = 2\nA.update({'b': [1e-5]})\n#: Doc.\nB = make()\nB.append(1)";
    module(source, &["A = {'a': 2, 'b': [1e-05]}", "  Doc.", "B = make()", "  Doc."]);
}

#[test]
fn an_accessor_leads_to_the_members_of_its_class() {
    let source = "class Accessor:\n def __init__(self, kind): self.kind = kind\n def __get__(self, it, owner):\n  \
                  if it is None: return self.kind\nclass Text:\n def up(self, a): 'Ups.'\nclass Pot:\n text = Accessor(Text)";
    Manual::of("", source, ".. automethod:: tea::Pot.text.up\n")
        .shows(&["Pot.text.up(a)", "  Ups."]);
}
