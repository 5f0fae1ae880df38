//! Links into other projects, and the download of their inventories from a server on loopback.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{fs, thread};

use pulldown_rst::project::{Inventory, InventoryEntry};

use crate::sandbox::{Run, Sandbox, assert_has, assert_lacks};
use crate::{BUILD, assert_has_all, project, run};

const FETCH: &str = "build docs --out-dir site --fetch -W";

/// Each entry is a kind, a name and perhaps a title, with `|` between them.
fn inventory(entries: &[&str]) -> Vec<u8> {
    let mut inventory = Inventory::new("Lib", "1");
    for entry in entries {
        let parts = Vec::from_iter(entry.split('|'));
        let mut entry = InventoryEntry::new(
            parts[1],
            parts[0],
            format!("a.html#{}", parts[1].replace(' ', "-")),
        );
        entry.title = parts.get(2).map(|it| it.to_string());
        inventory.entries.push(entry);
    }
    inventory.to_bytes()
}

fn with_mapping(mapping: &str, text: &str) -> Sandbox {
    let conf =
        format!("extensions = ['sphinx.ext.intersphinx']\nintersphinx_mapping = {mapping}\n");
    project(&conf, &[("docs/ware/cups.rst", &format!("Cups\n====\n\n{text}\n"))])
}

/// The URL and the text of the first link into another site.
fn first_link(sandbox: &Sandbox) -> String {
    let page = sandbox.read("site/ware/cups.html");
    let Some(end) = page.find("a.html#") else { return String::new() };
    let (url, rest) = page[page[..end].rfind('"').unwrap() + 1..].split_once('"').unwrap();
    let pieces = rest.split_once("</a>").unwrap().0.split('>').skip(1);
    format!("{url} {}", String::from_iter(pieces.map(|it| it.split('<').next().unwrap())))
}

#[test]
fn names_are_looked_up_as_sphinx_does() {
    let mapping = "{'z': ('https://me:pw@z.example/', 'z.inv'), 'a': ('https://a.example', 'a.inv'), 'near': ('lib', None)}";
    let sandbox = with_mapping(mapping, "");
    sandbox.write("docs/z.inv", inventory(&["py:function|brew", "py:method|tea.Pot.size"]));
    sandbox.write("docs/lib/objects.inv", inventory(&["py:data|NEAR"]));
    let entries = [
        "py:function|brew",
        "std:label|start|Go",
        "std:doc|intro|Intro",
        "std:term|Green Tea",
        "std:cmdoption|pot-fill.--hot",
    ];
    sandbox.write("docs/a.inv", inventory(&entries));
    for (text, link) in [
        (":func:`brew`", "https://z.example/a.html#brew brew()"),
        (":func:`a:brew`", "https://a.example/a.html#brew brew()"),
        (":func:`Brew`", ""),
        (":class:`brew`", ""),
        (":external+a:py:func:`brew`", "https://a.example/a.html#brew brew()"),
        (".. function:: brew()\n\n:external:func:`brew`", "https://z.example/a.html#brew brew()"),
        (":ref:`START`", "https://a.example/a.html#start Go"),
        (":ref:`here <a:start>`", "https://a.example/a.html#start here"),
        (":doc:`intro`", ""),
        (":doc:`a:intro`", "https://a.example/a.html#intro Intro"),
        (":external:doc:`intro`", "https://a.example/a.html#intro Intro"),
        (":term:`a:green tea`", "https://a.example/a.html#Green-Tea green tea"),
        (":option:`pot fill --hot`", "https://a.example/a.html#pot-fill.--hot pot fill --hot"),
        (
            ".. program:: pot fill\n\n:option:`--hot`",
            "https://a.example/a.html#pot-fill.--hot --hot",
        ),
        (
            ".. currentmodule:: tea\n\n:attr:`Pot.size`",
            "https://z.example/a.html#tea.Pot.size Pot.size",
        ),
        (":any:`start`", "https://a.example/a.html#start Go"),
        (":data:`NEAR`", "../lib/a.html#NEAR NEAR"),
    ] {
        sandbox.write("docs/ware/cups.rst", format!("Cups\n====\n\n{text}\n"));
        run(&sandbox, BUILD, 0);
        assert_eq!(first_link(&sandbox), link, "{text}");
    }
    sandbox.write("docs/ware/cups.rst", "Cups\n====\n\n:external:py:func:`pour`\n");
    assert_has(&run(&sandbox, BUILD, 0), "cups.rst:4:");
}

/// Answers each path with the bytes that it has for it, and counts the requests.
#[derive(Clone)]
struct Host {
    url: String,
    answers: Arc<Mutex<HashMap<String, Vec<u8>>>>,
    requests: Arc<Mutex<usize>>,
}

impl Host {
    fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let host = Host { url, answers: Arc::default(), requests: Arc::default() };
        let own = host.clone();
        thread::spawn(move || {
            // A request without an answer is kept waiting.
            let mut open = Vec::new();
            for mut stream in listener.incoming().flatten() {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()));
                *own.requests.lock().unwrap() += 1;
                match own.answers.lock().unwrap().get(head[0].split(' ').nth(1).unwrap()) {
                    Some(answer) => drop(stream.write_all(answer)),
                    None => open.push(stream),
                }
            }
        });
        host
    }

    fn set(&self, path: &str, status: &str, body: &[u8]) {
        let head = format!(
            "HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
            body.len()
        );
        self.answers.lock().unwrap().insert(path.into(), [head.as_bytes(), body].concat());
    }

    fn requests(&self) -> usize {
        *self.requests.lock().unwrap()
    }
}

#[track_caller]
fn cached(sandbox: &Sandbox, args: &str, status: i32) -> String {
    let run = Run::of(sandbox.command(args).env("XDG_CACHE_HOME", sandbox.path("cache")), b"");
    assert_eq!(run.status, status, "{run:?}");
    run.out + &run.err
}

fn age_copies(sandbox: &Sandbox) {
    for entry in fs::read_dir(sandbox.path("cache/pulldown-rst/inventories")).unwrap() {
        let file = fs::File::options().write(true).open(entry.unwrap().path()).unwrap();
        file.set_modified(std::time::SystemTime::now() - Duration::from_secs(6 * 24 * 3600))
            .unwrap();
    }
}

#[test]
fn an_inventory_is_fetched_only_on_request_and_when_its_copy_is_old() {
    let host = Host::start();
    host.set("/objects.inv", "302 Found\r\nLocation: /moved.inv", b"");
    host.set("/moved.inv", "200 OK", &inventory(&["py:function|brew"]));
    let sandbox = with_mapping(&format!("{{'lib': ('{}', None)}}", host.url), ":func:`brew`");
    assert_has_all(
        &cached(&sandbox, "build docs --out-dir site -W", 1),
        &["conf.py:2:", "`--fetch`"],
    );
    assert_eq!((host.requests(), &*first_link(&sandbox)), (0, ""));

    for args in [FETCH, FETCH, "build docs --out-dir site -W"] {
        cached(&sandbox, args, 0);
        assert_eq!(
            (host.requests(), first_link(&sandbox)),
            (2, format!("{}/a.html#brew brew()", host.url))
        );
    }
    sandbox.write(
        "docs/index.rst",
        "Tea\n===\n\n:ref:`lib:nowhere`\n\n.. toctree::\n\n   ware/cups\n",
    );
    assert_has(&cached(&sandbox, "check docs", 1), "nowhere");

    age_copies(&sandbox);
    cached(&sandbox, "build docs --out-dir site --fetch -D intersphinx_cache_limit=-1", 0);
    assert_eq!(host.requests(), 2);
    cached(&sandbox, "build docs --out-dir site --fetch", 0);
    assert_eq!(host.requests(), 4);
}

#[test]
fn a_failed_download_is_a_warning_and_keeps_the_old_copy() {
    let host = Host::start();
    let good = inventory(&["py:function|brew"]);
    let url = host.url.replace("//", "//me:secret@");
    let sandbox = with_mapping(&format!("{{'lib': ('{url}', None)}}"), ":func:`brew`");
    host.set("/objects.inv", "500 Broken", b"");
    assert_lacks(&cached(&sandbox, FETCH, 1), "--fetch");
    host.set("/objects.inv", "200 OK", &good);
    cached(&sandbox, FETCH, 0);
    age_copies(&sandbox);
    for (status, body, reason) in [
        ("503 Away", vec![], "status 503"),
        ("200 OK", b"<html>".to_vec(), "no inventory"),
        ("200 OK", vec![0; 33 << 20], "more than 32 MiB"),
        ("302 Found\r\nLocation: /silent", vec![], "more than 1 s"),
    ] {
        host.set("/objects.inv", status, &body);
        let limit = if reason.ends_with(" s") { "-D intersphinx_timeout=1" } else { "" };
        let messages = cached(&sandbox, &format!("{FETCH} {limit}"), 1);
        assert_has_all(&messages, &["conf.py:2:", "the old copy is used", reason]);
        assert_has(&first_link(&sandbox), "a.html#brew");
        assert_lacks(&(messages + &sandbox.read("site/ware/cups.html")), "secret");
    }
}

#[test]
fn the_places_of_an_inventory_count_in_their_order() {
    let host = Host::start();
    host.set("/objects.inv", "404 Not Found", b"");
    host.set("/new.inv", "200 OK", &inventory(&["std:label|start|New"]));
    for (places, title, requests) in
        [("'old.inv', URL", "Old", 0), ("None, URL, 'old.inv'", "New", 2)]
    {
        let places = places.replace("URL", &format!("'{}/new.inv'", host.url));
        let sandbox =
            with_mapping(&format!("{{'lib': ('{}', ({places}))}}", host.url), ":ref:`start`");
        sandbox.write("docs/old.inv", inventory(&["std:label|start|Old"]));
        cached(&sandbox, FETCH, 0);
        assert!(first_link(&sandbox).ends_with(title) && host.requests() == requests, "{places}");
    }
}

#[test]
#[ignore = "needs Debian's python3.11-doc"]
fn pythons_own_inventory_is_fetched_and_linked() {
    let host = Host::start();
    host.set(
        "/objects.inv",
        "200 OK",
        &fs::read("/usr/share/doc/python3.11/html/objects.inv").unwrap(),
    );
    let text = ":func:`os.path.join` :term:`Duck-Typing` :ref:`py:tut-informal` :option:`-m` :c:func:`Py_INCREF`";
    let sandbox = with_mapping(&format!("{{'py': ('{}', None)}}", host.url), text);
    cached(&sandbox, &format!("{FETCH} -n"), 0);
    assert_has_all(
        &sandbox.read("site/ware/cups.html"),
        &[
            "/library/os.path.html#os.path.join\"",
            "/glossary.html#term-duck-typing\"",
            "An Informal Introduction to Python",
            "/using/cmdline.html#cmdoption-m\"",
            "/c-api/refcounting.html#c.Py_INCREF\"",
        ],
    );
}
