//! Transcripts and tracebacks.

use crate::assert_tokens;

#[test]
fn prompts_of_shells() {
    for prompt in [
        "$",
        "#",
        "%",
        "(tea) $",
        "me@box:~/src$",
        "[me@box src]#",
        "(base) me@box ~ %",
        "bash-5.2$",
        "~/src $",
    ] {
        let expected = format!("{prompt}:gp | echo:nb | 5% done:go");
        assert_tokens("console", &format!("{prompt} echo hot\n5% done"), &expected);
    }
}

#[test]
fn a_command_goes_on_over_lines() {
    assert_tokens("shell-session", "$ pour \\\n    'a'\nhot", "'a':s1 | hot:go");
    assert_tokens("console", "$ if true\n> then\nhot", ">:gp | then:k | hot:go");
    assert_tokens("ps1con", "PS C:\\> Get-Tea `\n  $a\nhot", "PS C:\\>:gp | $a:nv | hot:go");
    assert_tokens("doscon", "(tea) C:\\a> echo ^\n  %b%\nhot", "(tea) C:\\a>:gp | %b%:nv | hot:go");
    assert_tokens("pycon", ">>> a = '''b\n... if'''\nif", "...:gp | if''':s1 | if:go");
}

#[test]
fn a_stray_quote_opens_no_string() {
    assert_tokens("bash", "echo it's hot\necho 'a'", "'a':s1");
    assert_tokens("bash", "size 5\"\necho $a", "$a:nv");
}

#[test]
fn a_shell_command_needs_no_further_prompts() {
    for (session, expected) in [
        ("$ ls |\n  sort &&\n  echo\nhot", "echo:nb | hot:go"),
        ("$ cat <<'END' > a\n# b\nEND\nhot", "<<'END':s | # b\nEND:s | hot:go"),
        ("$ post '{\n  1\n}' \\\n  $a\nhot", "'{\n  1\n}':s1 | $a:nv | hot:go"),
        ("$ echo \"a\n> b\"\n\"hot\"", "\"hot\":go"),
        ("$ cat <<END\nhot", "hot:go"),
        ("$ echo it's\nit's hot\n$ echo 'a'", "it's hot:go | 'a':s1"),
    ] {
        assert_tokens("console", session, expected);
    }
    assert_tokens("ps1con", "PS> Get-Tea |\n  Sort-Object\nhot", "Sort-Object:nb | hot:go");
}

#[test]
fn a_stray_quote_ends_with_its_command() {
    assert_tokens("console", "$ echo it's\n$ cd", "cd:nb");
}

#[test]
fn other_sessions() {
    let ipython = "In [1]: %time f(2)\n   ...: pass\nOut[1]: 3";
    assert_tokens("ipython", ipython, "In [1]::gp | time:k | pass:k | Out[1]::gh | 3:go");
    assert_tokens("psql", "shop=# SELECT 1\nshop-# ;\n one", "shop-#:gp | SELECT:k | one:go");
    assert_tokens("irb", "irb(main):001> nil\n=> nil", "irb(main):001>:gp | => nil:go");
}

#[test]
fn tracebacks() {
    let traceback = "Traceback (most recent call last):\n  File \"a.py\", line 3, in f\n    \
        raise E\n    ^^^^^\nm.Cold: tea";
    let expected = "\"a.py\":nb | 3:m | raise:k | ^^^^^:pm | m.Cold:gr";
    assert_tokens("pytb", traceback, expected);
    assert_tokens("pycon", &format!(">>> f()\n{traceback}"), expected);
}
