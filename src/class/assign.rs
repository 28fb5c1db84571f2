//! Sorts one student's files by the problem that they answer. It goes by names, never by trying a file
//! against each problem.

use std::rc::Rc;

use super::{Grader, Reason, Unmatched};
use crate::intake::{Content, Handed, Reader, Submission, Unpacked, Wrapping, extension, unpack};
use crate::notation::{self, Context};
use crate::problem::{Kind, is_problem_file};
use crate::text::{Binary, decode, sniff};

/// Files of these kinds are never answers, whatever they are called.
const NOT_ANSWERS: [&str; 24] = [
    "py", "pyc", "java", "class", "jar", "rs", "cpp", "hs", "js", "ts", "sh", "bat", "exe", "css", "lock", "log",
    "aux", "out", "toc", "sty", "cls", "fls", "ipynb", "swp",
];
/// Files of these kinds are meant as answers, wherever they lie.
const ANSWERS: [&str; 10] = ["jff", "jflap", "dfa", "nfa", "regex", "ao", "att", "rar", "7z", "zip"];

/// A file, or a part of one, that may be the answer to some problem.
#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub path: String,
    pub handed: &'a Handed,
    /// Or why it cannot be read.
    pub bytes: Result<Rc<Vec<u8>>, String>,
    pub picture: Option<usize>,
    pub claim: Claim,
}

/// How surely a file is meant for a problem, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    Named,
    /// Its name fits other problems as well.
    Shared,
    /// It counts only if nothing else does.
    Guessed,
}

#[derive(Default)]
pub(super) struct Pile<'a> {
    /// For each problem.
    pub candidates: Vec<Vec<Candidate<'a>>>,
    pub unmatched: Vec<Unmatched>,
    pub skipped: usize,
    /// The files that found no problem and may be answers; with the cause, where it is not their name.
    pub unplaced: Vec<(String, Option<String>)>,
    /// Why any problem without an answer may have one after all.
    pub doubt: Option<String>,
}

/// A file such as a README, which is about the work and not part of it.
fn is_remark(name: &str) -> bool {
    let last = name.rsplit('/').next().unwrap_or(name).to_lowercase();
    ["readme", "license", "licence", "makefile", "requirements", "link.html"]
        .iter()
        .any(|start| last.starts_with(start))
}

impl Grader<'_> {
    pub(super) fn assign<'s>(&self, reader: &mut Reader, submission: &'s Submission) -> Pile<'s> {
        let is_hidden = |name: &str| {
            name.split('/').any(|part| {
                (part.starts_with('.') && part.len() > 4) || matches!(part, "node_modules" | "target" | "__pycache__")
            })
        };
        let is_wanted = |name: &str| {
            self.settings.only.is_some()
                || !((submission.is_repository && is_hidden(name)) || NOT_ANSWERS.contains(&&*extension(name)))
        };
        let mut pile = Pile { candidates: vec![Vec::new(); self.assignment.problems.len()], ..Pile::default() };
        for file in
            unpack(reader, &submission.files, (self.settings.limits.file_bytes, self.settings.archives), &is_wanted)
        {
            self.place(file, submission.is_repository, &mut pile);
        }
        pile
    }

    fn place<'s>(
        &self,
        Unpacked { path, name, handed, content }: Unpacked<'s>,
        in_repository: bool,
        pile: &mut Pile<'s>,
    ) {
        let (bytes, is_typed) = match content {
            Content::Bytes(bytes) => match handed.wrapping.typed_text(&bytes) {
                Some(text) if text.trim().is_empty() => return pile.skipped += 1,
                Some(text) => (Ok(Rc::new(text.into_bytes())), true),
                None => (Ok(Rc::new(bytes)), false),
            },
            Content::Blocked(why) => (Err(why), handed.wrapping != Wrapping::None),
            Content::Refused(why) => {
                pile.unplaced.push((path.clone(), Some(why.clone())));
                return self.reject(path, Reason::Unusable(why), pile);
            }
            Content::Unread if in_repository => return pile.skipped += 1,
            Content::Unread => {
                return self.reject(path, Reason::Unusable("Files of this kind are not answers.".into()), pile);
            }
        };
        let kind = extension(&name);
        let candidate = Candidate { path, handed, bytes, picture: self.settings.picture, claim: Claim::Named };
        let bytes = candidate.bytes.as_ref().map_or(&[][..], |bytes| bytes);
        let is_text = || sniff(bytes).is_none() && bytes.len() as u64 <= self.settings.limits.file_bytes;
        if self.is_handout(&name, &kind, bytes, in_repository) {
            return self.reject(candidate.path, Reason::Handout, pile);
        }
        let named = if is_typed { None } else { self.matcher.path(&name) };
        let has_parts =
            (kind == "tex" || (named.is_none() && (is_typed || kind == "txt") && !is_remark(&name))) && is_text();
        if has_parts
            && self.settings.picture.is_none()
            && self.place_parts(&candidate, &decode(bytes), named.is_some(), pile)
        {
            return;
        }
        let problems = &self.assignment.problems;
        let mut expressions = (0..problems.len()).filter(|&problem| problems[problem].kind == Kind::Regex);
        let is_unrelated = is_remark(&name)
            || (in_repository
                && !ANSWERS.contains(&&*kind)
                && !["txt", "tex", "dot", "pdf", "png", "jpg"].contains(&&*kind));
        let (targets, claim) = match (self.settings.only, named) {
            (Some(only), _) => (vec![only], Claim::Named),
            (_, Some(found)) if found.problems.len() > 1 => (found.problems, Claim::Shared),
            (_, Some(found)) => {
                (found.problems, if found.weak || is_remark(&name) { Claim::Guessed } else { Claim::Named })
            }
            _ if problems.len() == 1 && !is_unrelated => (vec![0], Claim::Guessed),
            // A text box can hold little but an expression.
            _ if is_typed => {
                (Vec::from_iter(expressions.next().filter(|_| expressions.next().is_none())), Claim::Guessed)
            }
            _ => (Vec::new(), Claim::Guessed),
        };
        if let [problem] = targets[..] {
            return pile.candidates[problem].push(Candidate { claim, ..candidate });
        }
        targets.iter().for_each(|&problem| pile.candidates[problem].push(Candidate { claim, ..candidate.clone() }));
        if !targets.is_empty() {
            return;
        }
        if in_repository && is_unrelated {
            return pile.skipped += 1;
        }
        let cause = match &candidate.bytes {
            Err(why) => {
                pile.doubt = Some(format!("{} may hold the answer. {why}", candidate.path));
                Some(why.clone())
            }
            Ok(bytes) => sniff(bytes)
                .filter(|&binary| binary != Binary::Unknown)
                .and_then(|_| notation::to_text(bytes, &Context::new("", self.settings.limits)).err())
                .map(|error| error.message),
        };
        pile.unplaced.extend((!is_unrelated).then(|| (candidate.path.clone(), cause.clone())));
        self.reject(
            candidate.path,
            cause.map_or(if is_typed { Reason::Unlabelled } else { Reason::NoProblem }, Reason::Unusable),
            pile,
        );
    }

    pub(super) fn reject(&self, file: String, reason: Reason, pile: &mut Pile) {
        pile.unmatched.push(Unmatched { nearest: self.nearest(&file), file, reason });
    }

    /// Whether this is a problem file, or a solution in a repository's own copy of the problems folder.
    fn is_handout(&self, name: &str, kind: &str, bytes: &[u8], in_repository: bool) -> bool {
        let is_copy = |source: &std::path::PathBuf| {
            let folder = source.parent().and_then(|folder| folder.file_name()).unwrap_or_default();
            let tail =
                |folder: &std::ffi::OsStr| std::path::Path::new(folder).join(source.file_name().unwrap_or_default());
            [folder, "problems".as_ref()]
                .iter()
                .any(|folder| !folder.is_empty() && std::path::Path::new(name).ends_with(tail(folder)))
                && std::fs::read(source).is_ok_and(|own| decode(&own) == decode(bytes))
        };
        (kind == "toml" && (name.ends_with("assignment.toml") || is_problem_file(&decode(bytes))))
            || (name.contains('/')
                && (in_repository || name.contains("problems/"))
                && self.assignment.sources.iter().any(is_copy))
    }
}
