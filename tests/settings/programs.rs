//! Random programs of Python that set settings.
//!
//! The grammar is a table. In a form, `$name` stands for any form of that rule, and a line that
//! holds only `$block` for indented statements. The first forms of a rule lead to no deeper one.
//! The module `other` is whatever we can't see: `cpython.py` gives it several behaviours.

const START: &str = "import other, os.path, re, textwrap, contextlib
project, author, version, s = 'The Tea  pot', 'b,a', '1.20.3rc1', 'a'
suppress_warnings, templates_path, modindex_common_prefix, l = ['a', 'b'], [], ['c'], ['b', 'a', 'b']
numfig_format, d, t, n = {'a': 'x'}, {'b': 'y', 'a': 'z'}, {'a'}, 1
box = [l, ['d']]
def f(x, y='e'): return x + y
def g(x, y='f'): return y
";

const END: &str = "release = '|'.join([s, str(n), *l])
today = '|'.join(k + v for k, v in d.items())
language = '|'.join(sorted(t)) + '|'.join(box[0])
";

/// Each rule has its name, how many of its forms are shallow, and its forms.
const RULES: &[(&str, usize, &[&str])] = &[
    ("T", 4, &["project", "author", "version", "s"]),
    ("L", 4, &["suppress_warnings", "templates_path", "modindex_common_prefix", "l"]),
    ("D", 2, &["numfig_format", "d"]),
    ("F", 2, &["f", "g"]),
    ("key", 3, &["'a'", "'b'", "'c'"]),
    (
        "word",
        9,
        &["'a'", "'b'", "''", "'.'", "' x y '", "'é-ß'", r"'a\n  b\r\n'", "'7'", "'a/b/../c/'"],
    ),
    (
        "pattern",
        8,
        &[
            r"r'(\d+)\.(\d+)'",
            r"r'^(\w+) ?'",
            "'(a|b)$'",
            "'([^.]*)'",
            r"r'(?P<x>[a-c]+?)\b'",
            r"r'(?m)^\s*(b)'",
            r"r'(.)(\.\d+)*'",
            "'(a{1,2}),?'",
        ],
    ),
    (
        "text",
        4,
        &[
            "$word",
            "$T",
            "$T",
            "$key",
            "($text + $text)",
            "($text * $int)",
            "$text[$int:$int]",
            "$text[$int]",
            "$text[::-1]",
            "$text.upper()",
            "$text.title()",
            "$text.capitalize()",
            "$text.strip()",
            "$text.rstrip($word)",
            "$text.replace($word, $text)",
            "$text.removeprefix($word)",
            "$text.partition($word)[$int]",
            "$text.rpartition($word)[0]",
            "$word.join($list)",
            "$word.join($set)",
            "$word.join($dict)",
            "$word.join($dict.values())",
            "$word.join(x + $text for x in $list)",
            "$word.join(map(str, range($int, $int)))",
            "$list[$int]",
            "$dict[$key]",
            "$dict.get($key, $text)",
            "$L.pop()",
            "$D.pop($key, $text)",
            "$D.setdefault($key, $text)",
            "('%s-%d' % ($text, $int))",
            "('%(a)s' % $dict)",
            "('%s' % $any)",
            "'{}{x}'.format($any, x=$text)",
            "'{1}{0:02d}'.format($int, $text)",
            "'{a}'.format(**$dict)",
            "'{s}'.format(**globals())",
            "f'{$T}{n:03}{$L}'",
            "f'{$T!r}'",
            "f'{$T:>9}'",
            "str($any)",
            "($text if $flag else $text)",
            "($text or $text)",
            "($text and $text)",
            "$F($text)",
            "$F($text, y=$text)",
            "$F(*$list[:2])",
            "$F(**{'x': $text})",
            "(lambda x=$text: x + s)()",
            "(s := $text)",
            "max($list)",
            "min($text, $text)",
            "textwrap.dedent($text)",
            "os.path.join($text, $text)",
            "os.path.dirname($text)",
            "os.path.basename($text)",
            "os.path.normpath($text)",
            "re.search($pattern, $text).group(1)",
            "re.match($pattern, $text)[0]",
            r"re.sub($pattern, r'<\1>', $text)",
            "globals()['s']",
            "globals().get('new', $text)",
            "other.text()",
            "other.call($F, $text)",
            "other.first($list)",
        ],
    ),
    (
        "list",
        4,
        &[
            "$L",
            "$L",
            "[$key, $word]",
            "box[$int]",
            "[$text, $text]",
            "[*$list, $text]",
            "($list + $list)",
            "($list * $int)",
            "$list[$int:]",
            "$list[:]",
            "$list.copy()",
            "list($list)",
            "list($dict)",
            "list($set)",
            "sorted($set)",
            "sorted($list, reverse=$flag)",
            "sorted($list, key=len)",
            "list(reversed($list))",
            "$text.split()",
            "$text.split($word)",
            "$text.split(maxsplit=$int)",
            "$text.rsplit(None, $int)",
            "$text.rsplit(sep=$word, maxsplit=1)",
            "$text.splitlines()",
            "[x + $text for x in $list if $flag]",
            "[x for x in $list if x != $text]",
            "[y for x in box for y in x]",
            "[a + b for a, b in zip($list, $list)]",
            "[h() for h in [lambda: x for x in $list]]",
            "[str(i) + x for i, x in enumerate($list, $int)]",
            "($list if $flag else $list)",
            "($list or $list)",
            "{'a': $list, $text: $list}['a']",
            "{'a': $list}.get($text, $list)",
            "max($list, $list)",
            "($list, $list)[$int]",
            "re.findall('[a-z]+', $text)",
            "other.same($list)",
            "other.first(box)",
        ],
    ),
    (
        "dict",
        2,
        &[
            "$D",
            "{$key: $word, $key: $word}",
            "{$text: $text, $key: $text}",
            "{**$dict, $key: $text}",
            "dict($dict, a=$text)",
            "dict(zip($list, $list))",
            "{x: $text for x in $list}",
            "($dict | $dict)",
            "$dict.copy()",
            "($dict if $flag else $dict)",
            "other.same($dict)",
        ],
    ),
    (
        "set",
        2,
        &[
            "t",
            "{$key, $key}",
            "set($list)",
            "($set | $set)",
            "{x.lower() for x in $list}",
            "($set - $set)",
        ],
    ),
    (
        "int",
        6,
        &[
            "0",
            "1",
            "2",
            "-1",
            "n",
            "0",
            "len($list)",
            "len($text)",
            "len($set)",
            "len({1, True, $int})",
            "($int + $int)",
            "($int // 2)",
            "($int % 3)",
            "(-$int)",
            "int($text)",
            "$text.find($word)",
            "$text.count($word)",
            "$list.index($text)",
            "other.number()",
        ],
    ),
    (
        "flag",
        4,
        &[
            "True",
            "False",
            "other.flag()",
            "n",
            "(not $flag)",
            "bool($any)",
            "($any == $any)",
            "($any != $any)",
            "($text < $text)",
            "($list <= $list)",
            "($int < $int <= $int)",
            "($any is $any)",
            "($list is $list)",
            "($any is None)",
            "($text in $text)",
            "($text in $list)",
            "($key in $dict)",
            "($text not in $set)",
            "($flag and $flag)",
            "($flag or $flag)",
            "$text.startswith(($word, $word))",
            "$text.isdigit()",
            "any(x == $text for x in $list)",
            "all($L.append(x) for x in $list[:2])",
            "isinstance($any, (str))",
            "('new' in globals())",
            "bool(re.fullmatch($pattern, $text))",
            "($dict == $dict)",
        ],
    ),
    (
        "any",
        4,
        &[
            "None",
            "1.0",
            "True",
            "1",
            "$text",
            "$text",
            "$list",
            "$int",
            "$flag",
            "tuple($list)",
            "$set",
        ],
    ),
    ("leave", 1, &["break", "continue"]),
    (
        "simple",
        40,
        &[
            "$T = $text",
            "$T = $text",
            "$T += $text",
            "$L = $list",
            "$L += $list",
            "$L *= 2",
            "$D = $dict",
            "$D |= $dict",
            "t = $set",
            "t |= $set",
            "n = $int",
            "new = $text",
            "$list.append($text)",
            "$list.extend($list)",
            "$L.extend(x for x in $list[:] if x not in $L)",
            "$list.insert($int, $text)",
            "$list.remove($key)",
            "$list.sort()",
            "$list.reverse()",
            "$list.clear()",
            "$list[$int] = $text",
            "$list[$int:$int] = $list",
            "del $list[$int]",
            "$dict[$text] = $text",
            "del $D[$key]",
            "$D.update($dict, c=$text)",
            "t.add($text)",
            "t.discard($key)",
            "box[$int] = $list",
            "box.append($list)",
            "$T, *$L = $list",
            "$T, $T = $text, $text",
            "$L = $L = $list",
            "$F($text)",
            "other.touch($list)",
            "other.touch(box)",
            "other.keep($F)",
            "other.run()",
            "globals()['s'] = $text",
            "globals().update({'author': $text})",
            "add = $list.append; add($text)",
            "exec('s = project + \"!\"')",
            "$F = $F",
            "$F = lambda x, y=$list: y.append(x) or y[0]",
            "other.fail()",
            "assert $flag",
        ],
    ),
    (
        "statement",
        3,
        &[
            "$simple",
            "$simple",
            "$simple",
            "$simple",
            "$simple",
            "$simple",
            "$simple",
            "$simple",
            "if $flag:\n$block",
            "if $flag:\n$block\nelse:\n$block",
            "if $flag:\n$block\nelif $flag:\n$block\nelse:\n$block",
            "for s in $list[:3]:\n$block",
            "for i, s in enumerate($L):\n if i > 3: break\n$block",
            "for s in $list[:3]:\n$block\n if $flag: $leave\n$block\nelse:\n$block",
            "for s, author in $D.items():\n$block",
            "for l in box[:3]:\n$block",
            "for i in range($int):\n$block",
            "i = 0\nwhile i < 3 and $flag:\n i += 1\n if $flag: $leave\n$block\nelse:\n$block",
            "try:\n$block\nexcept Exception:\n$block",
            "try:\n$block\nexcept KeyError:\n$block\nexcept Exception:\n$block\nelse:\n$block\nfinally:\n$block",
            "try:\n if $flag: raise ValueError\n$block\nexcept ValueError:\n$block",
            "try:\n import absent\n$block\nexcept ImportError:\n$block",
            "with contextlib.suppress(Exception):\n$block",
            "def $F(x, y=$text):\n global $T, $L\n$block\n if $flag: return x\n$block\n return $text",
            "def $F(x, *more, y='g', seen=[]):\n seen.append(x)\n $L.append(y)\n return ''.join(seen) + s",
            "def $F(x, y=''):\n for z in $list[:3]:\n  try:\n   if $flag: return $text\n  finally:\n   $L.append(z)\n return y",
            "def make(s):\n def inner(x, y=''):\n  nonlocal s\n  s += x\n  return s\n return inner\n$F = make($text)",
            "def wrap(h): return lambda x, y='': h(x) + $text\n@wrap\ndef $F(x): return $text",
            "@other.same\ndef $F(x, y=''):\n global $T\n $T = x\n return y",
            "def items():\n $L.append('y')\n yield $text\nlater = items()\n$simple\n$L = list(later)",
            "later = (x + s for x in $L)\n$simple\n$L = list(later)",
            "class C:\n s = $text\n kept = $list\n def m(self):\n  self.kept.append(s)\nC().m()",
            "match $text:\n case 'a': $simple\n case s: $simple",
        ],
    ),
];

/// The program with this number.
pub fn program(seed: u64) -> String {
    let mut writer = Writer { random: seed, text: START.to_owned() };
    for _ in 0..2 + writer.below(5) {
        writer.statement(0, 2);
    }
    writer.text + END
}

struct Writer {
    random: u64,
    text: String,
}

impl Writer {
    /// SplitMix64.
    fn below(&mut self, end: usize) -> usize {
        self.random = self.random.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.random ^ self.random >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % end as u64) as usize
    }

    fn form(&mut self, rule: &str, is_deep: bool) -> &'static str {
        let (_, shallow, forms) = RULES.iter().find(|it| it.0 == rule).expect(rule);
        forms[self.below(if is_deep { forms.len() } else { *shallow })]
    }

    fn statement(&mut self, indent: usize, levels: usize) {
        for line in self.form("statement", levels > 0).lines() {
            if line == "$block" {
                (0..=self.below(2)).for_each(|_| self.statement(indent + 1, levels - 1));
            } else {
                self.text += &" ".repeat(indent);
                self.expand(line, 3);
                self.text.push('\n');
            }
        }
    }

    fn expand(&mut self, form: &str, levels: usize) {
        let mut parts = form.split('$');
        self.text.extend(parts.next());
        for part in parts {
            let (rule, rest) =
                part.split_at(part.find(|c: char| !c.is_alphabetic()).unwrap_or(part.len()));
            if rule.is_empty() {
                self.text.push('$');
            } else {
                let is_deep = levels > 0 && (levels == 3 || self.below(3) > 0);
                let inner = self.form(rule, is_deep);
                self.expand(inner, levels.saturating_sub(1));
            }
            self.text += rest;
        }
    }
}
