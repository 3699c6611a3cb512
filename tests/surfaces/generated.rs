//! `generated/` is what the generator writes today.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

fn contents(root: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let (mut files, mut pending) = (BTreeMap::new(), vec![root.to_owned()]);
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => drop(files.insert(path.strip_prefix(root).unwrap().into(), fs::read(&path).unwrap())),
        }
    }
    files
}

#[test]
fn the_committed_kernels_are_the_derived_ones_byte_for_byte() {
    let (root, fresh) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir().unwrap());
    boaga_codegen::library::write(&root.join("metrics"), fresh.path()).unwrap();
    let (committed, derived) = (contents(&root.join("generated")), contents(fresh.path()));
    let paths = committed.keys().chain(derived.keys().filter(|path| !committed.contains_key(*path)));
    let stale: Vec<_> = paths.filter(|path| committed.get(*path) != derived.get(*path)).collect();
    assert!(stale.is_empty(), "{stale:?} in generated/ are stale: run scripts/refresh");
}
