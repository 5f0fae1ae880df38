//! What is easy to get wrong in each of the common languages.

use crate::assert_tokens;

#[test]
fn programs() {
    #[rustfmt::skip]
    let cases = [
        ("python", "@a\nclass B:\n  '''c'''\n  d = f'{e!r} %s' # f", "@a:nd | B:nc | '''c''':sd | e:n | # f:c1"),
        ("python", "match a:\n  case 0x1f: b.len(len)", "match:k | 0x1f:mh | len:n | len:nb"),
        ("c", "#include <a.h>\nint f(char c) { g('\"'); }", "<a.h>:cpf | f:nf | g:n | '\"':sc"),
        ("c++", "auto a = R\"(b\"c)\"; // d", "R\"(b\"c)\":s | // d:c1"),
        ("c#", "[Fact]\nvar a = b[1];", "[Fact]:na | 1:mi"),
        ("rust", "/// a\nfn f<'b>() { g!('c') }", "/// a:sd | f:nf | 'b:na | g:fm | 'c':sc"),
        ("go", "func f() { a := `b\nc` }", "func:kd | `b\nc`:s"),
        ("js", "a = b / 2 / c; /d'/g; `${1}`", "2:mf | /d'/g:sr | ${:si"),
        ("tsx", "let a = <B c=\"d\" />", "B:nt | c:na"),
        ("java", "@A class B { int f() {} }", "@A:nd | B:nc | f:nf"),
        ("ruby", "a = <<~B\n  it's\nB\nc $', :d", "it's\nB:sh | $':vg | :d:ss"),
        ("perl", "$a =~ s/'/b/; my @c;", "s/'/b/:sr | my:k | @c:nv"),
        ("php", "function f($a) {}", "f:nf | $a:nv"),
        ("php", "<p><?php echo 1 ?></p>", "p:nt | echo:k"),
        ("matlab", "a = b' * 2; c = 'd'", "2:mi | 'd':s"),
        ("bash", "A=\"$b\" c#d <<E # f\nit's\nE", "A:nv | $b:nv | # f:c1 | it's\nE:s"),
        ("powershell", "Get-Tea -Hot \"$a\" -eq 1", "Get-Tea:nb | $a:si | -eq:o"),
        ("sql", "Select 'a' -- b", "Select:k | 'a':s1 | -- b:c1"),
        ("haskell", "{- a {- b -} c -} f'", "{- a {- b -} c -}:cm | f':n"),
    ];
    for (language, code, expected) in cases {
        assert_tokens(language, code, expected);
    }
}

#[test]
fn data_and_configuration() {
    #[rustfmt::skip]
    let cases = [
        ("yaml", "a: http://b#c # d\ne: |\n  f: g\nh: [i]", "http://b#c:l | # d:c1 | f: g:no | h:nt"),
        ("json", "{\"a\": \"b\", \"c\": null}", "\"a\":nt | \"b\":s2 | null:kc"),
        ("toml", "[a]\nb = [\n[1979-05-27]]", "[a]:k | 1979-05-27:ld"),
        ("ini", "[a]\nb = c\n  d = e", "[a]:k | b:na | d = e:s"),
        ("xml", "<a b='c'>&d;<!-- e -->", "<a:nt | 'c':s | &d;:ni | <!-- e -->:cm"),
        ("html", "<script>if (a<b) {}</script><style>p { top: 0 }", "if:k | top:k"),
        ("scss", "a:hover { color:red; $b: 2em }", "hover:nd | color:k | $b:nv | em:kt"),
        ("make", "A := b\nc: d\n  echo e", "A:nv | c:nf | echo:nb"),
        ("docker", "FROM a AS b\nRUN cd \\\n  && echo", "AS:k | echo:nb"),
        ("http", "HTTP/1.1 200 OK\nContent-Type: application/json\n\n[true]", "200:m | true:kc"),
        ("nginx", "server { listen 80; }", "server:k | 80:mi"),
        ("terraform", "resource \"a\" { b = \"${1}\" }", "resource:kr | b:na | ${:si"),
        ("zone", "$TTL 60\nwww IN TXT \"a\" ; b", "$TTL:k | IN:nc | TXT:kt | \"a\":s | ; b:c1"),
        ("debsources", "deb [arch=a] https://b/c main", "deb:k | https://b/c:s | main:kp"),
        ("pkgconfig", "a=${b}/c\nName: d", "a:na | ${b}:si | Name:nt"),
        ("kmsg", "[    0.25] usb 1-1: new", "[    0.25]:m"),
        ("diff", "@@ -1 +1 @@\n-a\n+b", "-a:gd | +b:gi"),
        ("rst", ".. code:: c\n\n   int *a*", "code:ow | int:kt"),
        ("md", "# a\n```c\nint\n```", "# a:gh | int:kt"),
    ];
    for (language, code, expected) in cases {
        assert_tokens(language, code, expected);
    }
}

#[test]
fn the_host_of_a_template_goes_on_around_its_tags() {
    let link = "<a href=\"{{ url|e }}\" id=\"b\">{# c #}{% if d %}";
    assert_tokens("html+jinja", link, "url:nv | e:nf | id:na | {# c #}:c | if:k");
    assert_tokens("yaml+jinja", "a: \"{{ b }}\"\nc: d", "b:nv | c:nt");
    assert_tokens("erb", "a <%= nil %>", "<%=:cp | nil:kp");
}

#[test]
fn a_tag_of_a_template_ends_outside_its_strings_and_braces() {
    assert_tokens("jinja", "{{ '}}' ~ {a: {b: 1}} ~ c }} d", "'}}':s1 | c:nv");
    assert_tokens("php", "<?php echo '<?xml ?>', '<?php'; if ($a) { ?><p>", "$a:nv | p:nt");
    assert_tokens("html+php", "<?php // it's ?><p>it's", "p:nt");
    let quoted = "{% raw -%}<a>{{ b }}{%- endraw %} {% comment %}{{ c }}{% endcomment %}";
    assert_tokens("html+jinja", quoted, "-%}:cp | a:nt | endraw:k | {{ c }}:c");
    assert_tokens("yaml+jinja", "{% raw %}\na: b {{ c }}\n{% endraw %}", "b {{ c }}:l");
}
