//! A Gradescope export: `submission_<id>/` folders, and `submission_metadata.yml`, which says whose they are.

use std::rc::Rc;

use hashbrown::HashMap;

use super::{Claim, Layout, Site, file, is_number};
use crate::intake::{Handed, IdKind, Person, Time};
use crate::text::Tree;

pub(super) const LAYOUT: Layout = Layout { name: "gradescope", title: "a Gradescope export", claim };

const METADATA: &str = "submission_metadata.yml";

fn claim(site: &Site) -> Vec<Claim> {
    // The export may lie beside a folder that was added by hand.
    let is_metadata = |path: &&str| {
        path.strip_suffix(METADATA).is_some_and(|folder| {
            folder.is_empty() || (folder.ends_with("_export/") && folder.matches('/').count() == 1)
        })
    };
    let Some(entry) = site.paths.iter().position(is_metadata) else { return site.each(|_| None) };
    let root = &site.paths[entry][..site.paths[entry].len() - METADATA.len()];
    // Stray document markers would cut the map in two, with the second half indented wrongly.
    let text: String = site
        .read(entry, 1 << 30)
        .unwrap_or_default()
        .split_inclusive('\n')
        .filter(|line| line.trim_end() != "...")
        .collect();
    let tree = Tree::yaml(&text, usize::MAX).ok();
    let submissions: HashMap<&str, _> =
        tree.iter().flat_map(Tree::entries).map(|(folder, record)| (&**folder, submission(folder, record))).collect();
    site.each(|path| {
        let path = path.strip_prefix(root)?;
        let (top, own) = path.split_once('/').unwrap_or((path, path));
        match submissions.get(top).filter(|(people, _)| !people.is_empty()) {
            Some((people, time)) => {
                Some(Claim::Student { people: Rc::clone(people), file: Handed { time: *time, ..file(own) } })
            }
            None if top.strip_prefix("submission_").is_some_and(is_number) => {
                Some(Claim::new(top, top, IdKind::Name, file(own)))
            }
            // Metadata that could not be read stays in sight, as a file that was not graded.
            None if path == METADATA && tree.is_none() => None,
            None => (path.is_empty() || path.starts_with("submission_metadata.")).then_some(Claim::Clutter),
        }
    })
}

fn submission(folder: &str, record: &Tree) -> (Rc<[Person]>, Option<Time>) {
    let field = |tree: &Tree, key: &str| {
        Some(tree.get(key)?.text()?.trim().to_owned()).filter(|text| !text.is_empty() && text != "null")
    };
    let person = |submitter: &Tree| {
        let (name, email) = (field(submitter, ":name"), field(submitter, ":email"));
        let id = field(submitter, ":sid")
            .or_else(|| email.clone())
            .unwrap_or_else(|| format!("{folder} {}", name.as_deref().unwrap_or_default()));
        Person { name: name.unwrap_or_else(|| id.clone()), id, id_kind: IdKind::Key, keys: Vec::from_iter(email) }
    };
    let people = record.get(":submitters").into_iter().flat_map(Tree::items).map(person).collect();
    (people, field(record, ":created_at").and_then(|text| Time::parse(&text).ok()))
}
