//! Imports in `src/` run one way. `docs/architecture.md` draws the map that this file checks.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
};

/// Each part, with the others that it may use. Every part may use `domain`.
const MAY_USE: [(&str, &str); 19] = [
    ("cli", "http web service/* config clock"),
    ("http", "ui web service/* crypto config"),
    ("ui", "web service/*"),
    ("web", "service/* i18n"),
    (
        "service/upkeep",
        "service/import service/staff service/shop service/profile service/access service/base floor",
    ),
    ("service/import", "service/profile service/access service/base floor"),
    ("service/staff", "service/profile service/access service/base floor"),
    ("service/shop", "service/profile service/access service/base floor"),
    ("service/profile", "service/access service/base floor"),
    ("service/access", "service/base floor"),
    ("service/base", "floor"),
    ("db", "crypto config"),
    ("outside", "crypto config"),
    ("crypto", "config"),
    ("config", "i18n"),
    ("i18n", ""),
    ("clock", ""),
    ("domain", ""),
    ("released", "service/* web"),
];
const FLOOR: [&str; 6] = ["db", "outside", "crypto", "config", "i18n", "clock"];
/// `service/mod.rs` passes these on from `service/base`.
const BASICS: [&str; 6] = ["App", "Arrival", "Conflict", "Error", "Result", "Visit"];

/// Each module's code by its path, such as `service/base/app`, without comments and unit tests.
struct Sources(BTreeMap<String, String>);

impl Sources {
    fn read() -> Self {
        let mut sources = Self(BTreeMap::new());
        sources.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "");
        sources
    }

    fn add(&mut self, folder: &Path, prefix: &str) {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let module = format!("{prefix}{}", path.file_stem().unwrap().to_str().unwrap());
            if path.is_dir() {
                self.add(&path, &format!("{module}/"));
            } else if path.extension().is_some_and(|extension| extension == "rs")
                && !["lib", "main"].contains(&module.as_str())
            {
                let text = std::fs::read_to_string(path).unwrap();
                let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
                let code: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
                let code = code.join("\n").replace("pub(in crate::service)", "");
                self.0.insert(module.trim_end_matches("/mod").to_owned(), code);
            }
        }
    }

    /// The modules that this one names, each with the first item after it.
    fn imports(&self, module: &str) -> Vec<(String, String)> {
        let (code, mut paths) = (&self.0[module], Vec::new());
        for (end, _) in code.match_indices("::") {
            let before = code[..end].trim_end_matches(is_in_name);
            let first = &code[before.len()..end];
            let is_ours =
                ["crate", "super"].contains(&first) || self.0.contains_key(&format!("{module}/{first}"));
            if is_ours && !before.ends_with(':') {
                expand(&code[before.len()..], module.split('/').collect(), &mut paths);
            }
        }
        let split = |path: Vec<&str>| {
            let length = (1..=path.len()).rfind(|length| self.0.contains_key(&path[..*length].join("/")))?;
            Some((path[..length].join("/"), path.get(length).copied().unwrap_or_default().to_owned()))
        };
        paths.into_iter().filter_map(split).filter(|(used, _)| used != module).collect()
    }

    fn wrong_imports(&self) -> BTreeSet<String> {
        let mut wrong = BTreeSet::new();
        for module in self.0.keys().filter(|module| *module != "service") {
            let own = part_of(module);
            let (_, allowed) =
                MAY_USE.iter().find(|(part, _)| *part == own).expect("MAY_USE lacks a new part");
            for (used, item) in self.imports(module) {
                let part = part_of(&used);
                let is_allowed = match used.as_str() {
                    "released" => item.starts_with("in_"),
                    "service" => {
                        item.is_empty()
                            || (BASICS.contains(&item.as_str()) && allows(allowed, "service/base"))
                    }
                    // Whatever else these hold is there for programs written against a release.
                    "service/staff" | "service/profile" if !item.is_empty() => false,
                    _ => part == own || allows(allowed, &part),
                };
                wrong.extend((!is_allowed).then(|| format!("{module} uses {used}/{item}")));
            }
        }
        wrong
    }

    /// What is left after taking away, again and again, each module that uses no other or that no other uses.
    fn circles(&self, folders: &[&str]) -> Vec<String> {
        let is_checked = |module: &&String| folders.iter().any(|folder| module.starts_with(folder));
        let imports = |module: &String| self.imports(module).into_iter().map(|(used, _)| used).collect();
        let mut left: BTreeMap<_, BTreeSet<_>> =
            self.0.keys().filter(is_checked).map(|module| (module, imports(module))).collect();
        while let Some((&loose, _)) = left.iter().find(|(module, uses)| {
            !uses.iter().any(|used| left.contains_key(used))
                || !left.values().any(|other| other.contains(**module))
        }) {
            left.remove(loose);
        }
        left.into_keys().cloned().collect()
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Adds each path of a tree such as `super::a::{b, c::d}`, and returns the text after it.
fn expand<'a>(text: &'a str, mut path: Vec<&'a str>, paths: &mut Vec<Vec<&'a str>>) -> &'a str {
    if let Some(mut rest) = text.strip_prefix('{') {
        loop {
            rest = rest.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
            match rest.strip_prefix('}') {
                Some(after) => return after,
                None => rest = expand(rest, path.clone(), paths).trim_start_matches(|c| c != ',' && c != '}'),
            }
        }
    }
    let rest = text.trim_start_matches(is_in_name);
    match &text[..text.len() - rest.len()] {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" => {}
        name => path.push(name),
    }
    match rest.strip_prefix("::") {
        Some(rest) => expand(rest, path, paths),
        None => {
            paths.push(path);
            rest
        }
    }
}

fn part_of(module: &str) -> String {
    let depth = if module.starts_with("service/") { 2 } else { 1 };
    module.split('/').take(depth).collect::<Vec<_>>().join("/")
}

fn allows(allowed: &str, part: &str) -> bool {
    part == "domain"
        || allowed.split(' ').any(|entry| match entry {
            "floor" => FLOOR.contains(&part),
            "service/*" => part.starts_with("service/"),
            _ => entry == part,
        })
}

#[test]
fn each_part_uses_only_those_below_it() {
    assert_eq!(Sources::read().wrong_imports(), BTreeSet::new());
}

#[test]
fn no_files_of_the_services_or_the_pages_import_each_other_in_a_circle() {
    assert_eq!(Sources::read().circles(&["service/", "ui/", "web"]), [""; 0]);
}

#[test]
fn an_import_that_runs_the_wrong_way_is_found_however_it_is_written() {
    for line in [
        "use crate::{db, service::{access::{sessions::{self as s, Opened}}, Visit}};",
        "let open = super::super::access::sessions::open;",
        "use crate::service::sessions;",
    ] {
        let mut sources = Sources::read();
        sources.0.insert("service/base/app".to_owned(), line.to_owned());
        assert!(sources.wrong_imports().iter().any(|found| found.contains("/sessions")), "{line}");
    }
    let mut sources = Sources::read();
    sources.0.insert("service/base/app".to_owned(), "use super::visit::Visit;".to_owned());
    assert_eq!(sources.circles(&["service/"]), ["service/base/app", "service/base/visit"]);
}
