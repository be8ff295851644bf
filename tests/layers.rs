//! Holds the source to the tables of layers in `docs/architecture.md`: a folder imports only from
//! those listed before it, and the files within a folder import in one direction too. The bindings
//! have no table, and need only be free of cycles.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};
use syn::{Item, ItemMod, ItemUse, UseTree};

type Segments = Vec<String>;

/// The paths that a file names outside its unit tests.
#[derive(Default)]
struct Paths(Vec<Segments>);

impl Paths {
    fn add_tree(&mut self, mut path: Segments, tree: &UseTree) {
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                self.add_tree(path, &step.tree);
            }
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.add_tree(path.clone(), tree));
            }
            UseTree::Name(syn::UseName { ident })
            | UseTree::Rename(syn::UseRename { ident, .. }) => {
                self.0.push([path, vec![ident.to_string()]].concat());
            }
            UseTree::Glob(_) => self.0.push(path),
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_tree(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.0.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_item_mod(&mut self, module: &ItemMod) {
        if module.ident != "tests" {
            visit::visit_item_mod(self, module);
        }
    }
}

/// The modules of a crate, by their paths from its root.
struct Crate(BTreeMap<Segments, syn::File>);

impl Crate {
    fn read(root: &str) -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.add(Vec::new(), &in_project(root));
        modules
    }

    fn add(&mut self, path: Segments, file: &Path) {
        let parsed = syn::parse_file(&std::fs::read_to_string(file).unwrap()).unwrap();
        for item in &parsed.items {
            let Item::Mod(ItemMod { ident, content: None, .. }) = item else { continue };
            let stem = file.with_file_name(ident.to_string());
            let child = if stem.is_dir() { stem.join("mod.rs") } else { stem.with_extension("rs") };
            if ident != "tests" {
                self.add([&path[..], &[ident.to_string()]].concat(), &child);
            }
        }
        self.0.insert(path, parsed);
    }

    /// The module that `path` leads to from `module`, through the `use` items of each `mod.rs`.
    fn resolve(&self, module: &[String], path: &[String]) -> Segments {
        let Some((first, rest)) = path.split_first() else { return module.to_vec() };
        let child = [module, std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.resolve(&[], rest),
            "self" => self.resolve(module, rest),
            "super" => self.resolve(&module[..module.len() - 1], rest),
            _ if self.0.contains_key(&child) => self.resolve(&child, rest),
            _ if module.is_empty() => Vec::new(),
            _ => {
                let mut uses = Paths::default();
                for item in &self.0[module].items {
                    if let Item::Use(item) = item {
                        uses.visit_item_use(item);
                    }
                }
                let source =
                    uses.0.iter().find(|used| used.len() > 1 && used.last() == Some(first));
                source.map_or(module.to_vec(), |used| self.resolve(module, used))
            }
        }
    }

    /// Each module with one that it imports from.
    fn imports(&self) -> BTreeSet<(Segments, Segments)> {
        let mut imports = BTreeSet::new();
        for (module, file) in &self.0 {
            let mut paths = Paths::default();
            paths.visit_file(file);
            let is_ours =
                |path: &&Segments| path.len() > 1 && ["crate", "super"].contains(&&*path[0]);
            for path in paths.0.iter().filter(is_ours) {
                imports.insert((module.clone(), self.resolve(module, path)));
            }
        }
        imports
    }
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The modules in the first column of the table whose heading names `folder`.
fn layers(folder: &str) -> Vec<String> {
    let page = std::fs::read_to_string(in_project("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with(&format!("| In `{folder}` |")));
    let cells = table.skip(2).map_while(|row| row.split('|').nth(1));
    let names = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2));
    names.map(|name| name.trim_end_matches('/').trim_end_matches(".rs").to_owned()).collect()
}

fn assert_layered(folder: &str, root: &str) {
    let (layers, source) = (layers(folder), Crate::read(&format!("{folder}{root}")));
    let modules: BTreeSet<_> = source.0.keys().filter_map(|path| path.first()).collect();
    assert_eq!(modules, layers.iter().collect(), "the table must list every module");

    let rank = |path: &Segments| layers.iter().position(|layer| path.first() == Some(layer));
    for (from, to) in source.imports().into_iter().filter(|(from, _)| !from.is_empty()) {
        assert!(rank(&to) <= rank(&from), "{from:?} imports from {to:?}, a later layer");
    }
    assert_no_cycle(&source);
}

fn assert_no_cycle(source: &Crate) {
    let mut siblings = BTreeSet::new();
    for (from, to) in source.imports().into_iter().filter(|(from, _)| !from.is_empty()) {
        assert!(!to.is_empty(), "{from:?} imports through the crate's root");
        // A `mod.rs` gathers its files and defines what they share, so only siblings count.
        if let Some(fork) = from.iter().zip(&to).position(|(from, to)| from != to) {
            siblings.insert((from[..=fork].join("::"), to[..=fork].join("::")));
        }
    }
    while let Some(leaf) =
        siblings.iter().find(|(_, to)| siblings.iter().all(|(from, _)| from != to)).cloned()
    {
        siblings.remove(&leaf);
    }
    assert!(siblings.is_empty(), "these imports hold a cycle: {siblings:#?}");
}

#[test]
fn the_library_imports_one_way() {
    assert_layered("src/", "lib.rs");
}

#[test]
fn the_command_imports_one_way() {
    assert_layered("src/bin/rexxcalc/", "main.rs");
}

#[test]
fn the_bindings_import_one_way() {
    // The published package leaves them out.
    if in_project("bindings").exists() {
        assert_no_cycle(&Crate::read("bindings/c/src/lib.rs"));
        assert_no_cycle(&Crate::read("bindings/python/src/lib.rs"));
    }
}
