//! What isn't there, what is broken, and what would never end.

use pulldown_rst::Code;

use crate::manual::{EVERYTHING, Manual};

#[track_caller]
fn only_mistake(manual: &Manual, code: Code) -> String {
    let mut mistakes = manual.mistakes("index");
    assert!(matches!(&mistakes[..], [(it, _)] if *it == code), "{mistakes:?}");
    mistakes.remove(0).1
}

#[test]
fn a_missing_object_keeps_its_text_and_gets_a_near_name() {
    let manual =
        Manual::of("", "def brew(): ...", ".. autofunction:: tea.brow(x)\n\n   Own text.\n");
    assert_eq!(manual.text("index"), "brow(x)\n  Own text.");
    assert_eq!(
        only_mistake(&manual, Code::MissingPythonObject),
        "index.rst:1:19 `tea.brow` isn't found: `tea.py` doesn't define `brow` (did you mean `tea.brew`?)"
    );
}

#[test]
fn each_reason_for_a_miss_is_named() {
    let source = "from fast import speed\nmade = make()\nclass Pot(dict): ...";
    let cases = [
        ("automodule:: coffee", "no module `coffee` is in `.`"),
        ("automodule:: fast", "`fast` is compiled, and has no `.pyi` stub"),
        ("autofunction:: tea.speed", "it is `fast.speed`, which has neither source nor a stub"),
        ("autofunction:: tea.made", "only running the code could tell"),
        ("automethod:: tea.Pot.keys", "unless it is in `builtins.dict`"),
        ("autoclass:: tea.Pot\n   :members: lid", "index.rst:2:14 `lid` isn't found"),
        ("autoclass:: tea", "`tea` is a module"),
    ];
    for (directive, reason) in cases {
        let page = format!(".. {directive}\n");
        let manual =
            Manual::new("", &[("tea.py", source), ("fast.abi3.so", ""), ("index.rst", &page)]);
        let mistake = only_mistake(&manual, Code::MissingPythonObject);
        assert!(mistake.contains(reason), "{mistake}");
    }
}

#[test]
fn exports_that_are_computed_are_reported() {
    let manual = Manual::of("", "def a(): ...\n__all__ = [it for it in dir()]", EVERYTHING);
    assert_eq!(manual.text("index"), "a()");
    only_mistake(&manual, Code::OmittedContent);
}

#[test]
fn an_unknown_option_costs_nothing_else() {
    let manual =
        Manual::of("", "def a(): 'One.'", ".. automodule:: tea\n   :members:\n   :undoc-member:\n");
    assert_eq!(manual.text("index"), "a()\n  One.");
    let mistake = only_mistake(&manual, Code::InvalidOption);
    assert!(mistake.contains("did you mean `:undoc-members:`?"), "{mistake}");
}

#[test]
fn a_mistake_in_a_docstring_is_placed_in_its_file() {
    let cases = [
        ("def a():\n    '''One.\n\n    Two *three.\n    '''", "tea.py:4:9 "),
        ("def a():\r\n    '''One.\r\n\r\n    Two *three.\r\n    '''", "tea.py:4:9 "),
        ("def a():\n    '\\x41\\t\\N{BULLET}é \\\n *three.'", "tea.py:3:2 "),
        ("#: One\n#: *two.\nA = 1", "tea.py:2:4 "),
        ("TAIL = '*two.'\ndef a(): 'One '\na.__doc__ += TAIL", "tea.py:1:9 "),
    ];
    for (source, place) in cases {
        let mistake = only_mistake(&Manual::of("", source, EVERYTHING), Code::UnclosedMarkup);
        assert!(mistake.starts_with(place), "{source}: {mistake}");
    }
}

#[test]
fn a_broken_module_costs_only_itself() {
    let deep = format!("x = {}", "(".repeat(100_000));
    for broken in ["def b(:\n", &deep, &"#".repeat(3 << 20)] {
        let files = [
            ("tea.py", "from other import *\ndef a(x: int): 'Fine.'"),
            ("other.py", broken),
            ("index.rst", ".. autofunction:: tea.a\n"),
        ];
        let manual = Manual::new("", &files);
        assert_eq!(manual.text("index"), "a(x: int)\n  Fine.");
        let problems =
            Vec::from_iter(manual.0.problems().iter().map(|it| (&*it.path, it.diagnostic.code)));
        assert_eq!(problems, [("other.py", Code::InvalidPython)]);
        let is_placed = manual.0.problems()[0].diagnostic.message.contains("line 1, column 7");
        assert_eq!(is_placed, broken.starts_with("def"));
    }
}

#[test]
fn circles_end() {
    let tea = "from other import *\nfrom other import lost\nclass A(B):\n  def m(self): ...\nclass Own(Own): ...\n\
               Json = list['Json']\ndef again(): return again()\n@again()\ndef f(x: Json = lost): ...";
    let other = "from tea import *\nfrom tea import lost, A\nclass B(A):\n  def n(self): ...";
    let page = format!("{EVERYTHING}   :inherited-members:\n");
    let text = Manual::new("", &[("tea.py", tea), ("other.py", other), ("index.rst", &page)])
        .text("index");
    assert!(
        text.starts_with("class A\n  m()\n  n()\nclass Own\nagain()\nf(x: list[Json] = "),
        "{text}"
    );
}

#[test]
fn code_that_grows_without_end_is_cut_short() {
    let repeat = |line: &dyn Fn(usize) -> String| String::from_iter((1..2000).map(line));
    let shapes = [
        format!(
            "a0 = 'x'\n{}def f(x=a1999): ...",
            repeat(&|n| format!("a{n} = a{0} + a{0}\n", n - 1))
        ),
        format!(
            "a0 = [1]\n{}def f(x=a60): ...",
            repeat(&|n| format!("a{n} = [a{0}, a{0}]\n", n - 1))
        ),
        format!(
            "a0 = int\n{}def f(x: a30): ...",
            repeat(&|n| format!("a{n} = dict[a{0}, a{0}]\n", n - 1))
        ),
        format!(
            "class a0: ...\n{}f = a1999",
            repeat(&|n| format!("class a{n}(a{}): ...\n", n - 1))
        ),
        format!("if a: ...\n{}else:\n  def f(): ...", repeat(&|_| "elif a: ...\n".repeat(20))),
        "def g(x): return g(x) if g(x) else g(x)\n@g\ndef f(): ...".to_owned(),
    ];
    for source in shapes {
        let text = Manual::of("", &source, ".. autofunction:: tea.f\n").text("index");
        assert!(text.starts_with("f(") && text.len() < 100_000, "{}", &source[..40]);
    }
}

#[test]
fn a_long_chain_of_exports_is_followed() {
    let source =
        String::from_iter((0..500).map(|n| format!("def f{n}(): ...\n__all__ += ['f{n}']\n")));
    let manual = Manual::of("", &format!("__all__ = []\n{source}"), EVERYTHING);
    assert_eq!((manual.mistakes("index"), manual.text("index").lines().count()), (vec![], 500));
}

#[test]
fn a_docstring_that_describes_itself_ends() {
    let manual = Manual::of(
        "",
        "\"\"\"Tea.\n\n.. automodule:: tea\n.. automodule:: tea\n\"\"\"",
        ".. automodule:: tea\n",
    );
    assert!(manual.text("index").len() < 10_000);
    assert!(manual.mistakes("index").iter().any(|it| it.0 == Code::CircularInclude));
}

#[test]
fn a_value_that_holds_itself_again_and_again_is_dropped_safely() {
    let source = format!("x = 1\n{}", "x = [x]\n".repeat(50_000));
    assert!(Manual::of("", &source, ".. autodata:: tea.x\n").text("index").starts_with("x = [[["));
}
