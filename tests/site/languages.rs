//! The site's labels, dates and order in other languages.

use crate::sandbox::{Run, assert_has, assert_lacks};
use crate::{BUILD, assert_has_all, project, run};

#[test]
fn each_language_has_its_own_labels_numbers_and_dates() {
    let page = "Tea\n===\n\nOn |today|.\n\n.. figure:: https://example.org/a.png\n\n   Cup\n\n\
                .. versionadded:: 2\n\n.. warning:: Hot.\n\n.. toctree::\n\n   ware/cups\n";
    for (language, parts) in [
        ("de", ["Suche", "Abb. 1", "09.03.2024", "Neu in Version 2"]),
        ("es", ["Siguiente", "Figura 1", "09 de marzo de 2024", "la versión 2"]),
        ("fr", ["Suivant", "Fig. 1", "09 mars 2024", "la version 2"]),
        ("it", ["Successivo", "Fig. 1", "09 marzo 2024", "versione 2"]),
        ("ja", ["検索", "図 1", "2024年03月09日", "バージョン 2"]),
        ("ko", ["검색", "그림 1", "2024년 03월 09일", "버전 2"]),
        ("pt", ["Próxima", "Figura 1", "09 de março de 2024", "versão 2"]),
        ("ru", ["Поиск", "Рис. 1", "09 марта 2024", "версии 2"]),
        ("zh", ["搜索", "图 1", "2024年03月09日", "2 版新增"]),
        ("zh_TW", ["搜尋", "圖 1", "2024年03月09日", "2 版新增"]),
    ] {
        let sandbox = project(
            &format!("language = '{language}'\nnumfig = True"),
            &[("docs/index.rst", page)],
        );
        assert_eq!(
            Run::of(sandbox.command(BUILD).env("SOURCE_DATE_EPOCH", "1710000000"), b"").status,
            0
        );
        let index = sandbox.read("site/index.html");
        assert_has_all(&index, &parts);
        let all = [index, sandbox.read("site/search.html"), sandbox.read("site/404.html")].concat();
        ["Search", "Next", "Skip", "Link to", "Show", "not found", ">Warning<"]
            .iter()
            .for_each(|it| assert_lacks(&all, it));
        assert_lacks(&sandbox.read("site/_site/search.js"), "results for");
    }
}

#[test]
fn a_format_of_the_projects_own_gets_the_languages_names() {
    let sandbox = project(
        "language = 'ru'\ntoday_fmt = '%a, %B %Y (100%%B)'",
        &[("docs/index.rst", "|today|")],
    );
    Run::of(sandbox.command(BUILD).env("SOURCE_DATE_EPOCH", "1710000000"), b"");
    assert_has(&sandbox.read("site/index.html"), "сб, март 2024 (100%B)");
}

#[test]
fn the_index_is_in_the_order_of_a_dictionary() {
    for (language, words, headings) in [
        ("fr", "abri âme azur eau Écume œuf ouvert zeste", "AEOZ"),
        ("de", "Apfel Ärger Maß Mast Öl Zucker", "AMOZ"),
        ("sv", "apa zon ål äng öl", "AZÅÄÖ"),
        ("es", "nube ñame ola", "NÑO"),
        ("ru", "еда ёж ель игла йод", "ЕИЙ"),
        ("ja", "あめ イス かさ ガス きり", "あいかき"),
    ] {
        let reversed = Vec::from_iter(words.split(' ').rev()).join(", ");
        let page = format!("Tea\n===\n\n.. index:: {reversed}\n\nText.\n");
        let sandbox = project(&format!("language = '{language}'"), &[("docs/index.rst", &page)]);
        run(&sandbox, BUILD, 0);
        let index = sandbox.read("site/genindex.html");
        let places =
            Vec::from_iter(words.split(' ').map(|word| index.find(&format!(">{word}<")).unwrap()));
        assert!(places.is_sorted(), "{language}: {places:?}");
        let found = index.split("<h2>").skip(1).map(|it| it.split_once("</h2>").unwrap().0);
        assert_eq!(String::from_iter(found), headings);
    }
}
