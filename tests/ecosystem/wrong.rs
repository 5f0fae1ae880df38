//! A wrong definition is an error with its place.

use pulldown_rst::config::Config;

use crate::sandbox::assert_has;

#[test]
fn a_wrong_definition_names_its_place_and_its_cause() {
    for (text, place, cause) in [
        ("role = ['a']", "['a']", "takes a table"),
        ("role.a = 'b'", "'b'", "takes a table"),
        ("role.':a:'.link = '%s'", "':a:'", "did you mean `a`?"),
        ("role.a = {}", "a", "needs one of `link`, `style`, `same-as`"),
        ("role.a.lnk = '%s'", "lnk", "did you mean `link`?"),
        ("role.a.link = 'https://t.example/'", "'https://t.example/'", "`%s` stands for"),
        ("role.a.link = '%s%s%s%s%s'", "'%s%s%s%s%s'", "at most 4 times"),
        ("role.a = { link = '%s', style = 'strong' }", "style", "doesn't go with `link`"),
        ("role.a.style = 'bold'", "'bold'", "`strong`"),
        ("role.a.same-as = 'py:clas'", "'py:clas'", "did you mean `py:class`?"),
        ("role.a.same-as = 'raw'", "'raw'", "knows no role `raw`"),
        ("role.tea.same-as = 'pot'\nrole.pot.same-as = 'doc'", "'pot'", "knows no role `pot`"),
        ("directive.a = { container = 'b', titel = 'c' }", "titel", "did you mean `title`?"),
        ("directive.a.admonition = 'shout'", "'shout'", "such as `note`"),
        ("directive.a.nothing = false", "false", "takes `true`"),
        ("directive.a.object = 'b c'", "'b c'", "takes names"),
        ("directive.a.same-as = 'tab-itme'", "'tab-itme'", "did you mean `tab-item`?"),
        ("directive.a = { same-as = 'note', with.open = true }", "open", "has no option `open`"),
        (
            "directive.a = { template = '', arguments = [2, 1] }",
            "[2, 1]",
            "the fewest and the most",
        ),
        ("directive.a = { template = '', content = 'rst' }", "'rst'", "`markup`, `literal`"),
        ("directive.a.template = '{{ body }}'", "'{{ body }}'", "no variable `body`"),
        ("directive.a.template = \"a\\n{% if %}\"", "\"a\\n{% if %}\"", "in its line 2"),
    ] {
        let error = Config::parse(text, "pulldown-rst.toml".as_ref()).unwrap_err();
        assert_has(error.message(), cause);
        assert_eq!(&text[error.range().unwrap()], place);
    }
}
