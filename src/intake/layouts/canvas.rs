//! Canvas: `name_[LATE_]userId_attachmentId_file`, or `…_userId_text.html` for a typed entry.

use super::{Claim, Layout, file, is_number};
use crate::intake::{Handed, IdKind, Wrapping};

pub(super) const LAYOUT: Layout = Layout { name: "canvas", title: "a Canvas download", claim: |site| site.each(claim) };

fn claim(path: &str) -> Option<Claim> {
    let top = path.split('/').next().filter(|top| top.len() == path.len() || top.matches('_').count() > 2)?;
    let parts: Vec<&str> = top.split('_').collect();
    let is_typed = |part: &&str| matches!(*part, "text.html" | "link.html");
    let is_user =
        |at: usize| parts.get(at + 1).is_some_and(|next| (is_number(next) && at + 2 < parts.len()) || is_typed(next));
    let anonymous = parts.iter().take(2).position(|part| *part == "anon").map(|at| at + 1).filter(|&at| is_user(at));
    let mut user = anonymous.or_else(|| (1..parts.len()).find(|&at| is_number(parts[at]) && is_user(at)))?;
    // In `team_3_4021_88713_q1.jff` the 3 belongs to the name. An id is no shorter than a file's own number.
    while anonymous.is_none() && parts[user - 1] != "LATE" && is_number(parts[user + 1]) && is_user(user + 1) {
        let shifts = parts
            .get(user + 2)
            .is_some_and(|last| is_typed(last) || (parts[user].len() < last.len() && parts[user].len() < 3));
        if !shifts {
            break;
        }
        user += 1;
    }
    let late = parts[..user].contains(&"LATE");
    let name = parts[..user].iter().filter(|part| **part != "LATE").copied().collect::<Vec<_>>().join("_");
    if name.contains(|c: char| c.is_uppercase() || c == ' ') {
        return None;
    }
    let name = if anonymous.is_some() || name.is_empty() { parts[user] } else { &name };
    let prefix = parts[..user + 2].join("_");
    let handed = match parts[user + 1] {
        "text.html" => Handed { wrapping: Wrapping::Page, ..file("text.html") },
        "link.html" => file("link.html"),
        // The upload takes the first two numbers for the ids, so the name must have none.
        attachment => {
            let lead =
                if anonymous.is_some() { "anon".into() } else { name.replace(|c: char| !c.is_ascii_alphabetic(), "") };
            let lead = if lead.is_empty() { "student" } else { &lead };
            Handed {
                return_prefix: Some(format!("{lead}_{}_{attachment}_", parts[user])),
                ..file(&path[prefix.len() + 1..])
            }
        }
    };
    let id = parts[user];
    (id.chars().all(|c| c.is_ascii_alphanumeric()) && !id.is_empty())
        .then(|| Claim::new(id, name, IdKind::Key, Handed { late, ..handed }))
}
