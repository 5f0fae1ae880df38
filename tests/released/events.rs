//! JSON events that a release wrote still mean what the program writes today.

use std::path::Path;

use serde_json::Value;

use crate::program::{self, STORED};

/// Reads events as `docs/json.md` says to, leaving out what isn't a part of the format.
fn read(text: &str) -> Vec<Value> {
    let mut events: Vec<Value> = Vec::new();
    for line in text.lines() {
        let mut event: Value = serde_json::from_str(line).unwrap();
        for words in ["message", "hint"] {
            if let Some(words) = event.get_mut(words) {
                *words = words.is_string().into();
            }
        }
        match events.last_mut() {
            Some(last) if last["event"] == "text" && event["event"] == "text" => {
                let parts = [&*last, &event].map(|it| it["text"].as_str().unwrap());
                last["text"] = parts.concat().into();
                last["range"][1] = event["range"][1].take();
            }
            _ => events.push(event),
        }
    }
    events
}

/// Whether `new` says all that `old` says. It may have further members.
fn keeps(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(name, old)| new.get(name).is_some_and(|new| keeps(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| keeps(new, old))
        }
        _ => new == old,
    }
}

#[track_caller]
fn check(stored: &str, args: &str, has_handlers: bool) {
    let old = read(&std::fs::read_to_string(Path::new(STORED).join(stored)).unwrap());
    let output = program::run(Path::new(STORED), args.split(' ').chain(["--writer=events"]));
    let mut new = read(&String::from_utf8(output.stdout).unwrap());
    for (new, old) in new.iter_mut().zip(&old) {
        // What a handler builds had the range of the whole markup, and may now have its own.
        let [inner, outer] = [&*new, old].map(|it| [0, 1].map(|end| it["range"][end].as_u64()));
        if has_handlers && outer[0].is_some() && outer[0] <= inner[0] && inner[1] <= outer[1] {
            new["range"] = old["range"].clone();
        }
        assert!(keeps(new, old), "{stored} has\n{old}\nbut the program writes\n{new}");
    }
    assert_eq!(new.len(), old.len());
}

#[test]
fn resolved_events() {
    check("almanac.v1.jsonl", "almanac.rst --trusted", false);
}

#[test]
fn events_as_written() {
    check("almanac.unresolved.v1.jsonl", "almanac.rst --trusted --unresolved", false);
}

#[test]
fn events_of_the_sphinx_dialect() {
    check("manual.v1.jsonl", "manual.rst --dialect=sphinx", true);
}

#[test]
#[cfg(feature = "serde")]
fn serialized_events_are_read_whole() {
    let lines = include_str!("stored/almanac.serde.jsonl").lines();
    assert!(lines.clone().count() > 400);
    for line in lines {
        let event: pulldown_rst::Event = serde_json::from_str(line).unwrap();
        let again = serde_json::to_value(event).unwrap();
        assert!(keeps(&again, &serde_json::from_str(line).unwrap()), "{line}\nbecame\n{again}");
    }
}
