//! Finds the expression in a file that may also hold a name, a title, comments and `R =`.

use crate::notation::format::content_lines;
use crate::notation::{Context, Note, ReadError};

pub(super) struct Found {
    pub text: String,
    pub line: u32,
    pub column: u32,
    pub notes: Vec<Note>,
}

pub(super) fn expression(text: &str, context: &Context) -> Result<Found, ReadError> {
    let mut lines: Vec<(u32, &str)> =
        content_lines(text, context).map(|(number, line)| (number, without_comment(line, context))).collect();
    let mut notes = Vec::new();
    if lines.len() > 1 {
        lines.retain(|(_, line)| !matches!(line.trim(), "$$" | "\\[" | "\\]"));
        let kept = |line: &str| !is_prose(without_lead(line), context) && !is_heading(line, context);
        notes.extend(lines.iter().filter(|(_, line)| !kept(line)).take(3).map(|&(line, _)| Note::Skipped { line }));
        lines.retain(|(_, line)| kept(line));
    }
    let Some(&(line, first)) = lines.first().filter(|(_, line)| !is_prose(without_lead(line), context)) else {
        return Err(ReadError::new("The file holds only prose or comments, not an automaton or a regular expression."));
    };
    let mut whole = first.to_owned();
    let mut depth = 0;
    for pair in lines.windows(2) {
        let (before, after) = (pair[0].1, pair[1].1);
        depth += before.matches('(').count() as i64 - before.matches(')').count() as i64;
        let signs = ['|', '+', '∪', '·', '∘'];
        if depth <= 0
            && !before.ends_with(signs)
            && !before.ends_with("\\cup")
            && !after.trim_start().starts_with(signs)
        {
            let message = "This is not a table or a grammar, and as an expression it has more than one line. \
                           Keep one expression, or mark the table's start state with ->.";
            return Err(ReadError::at(pair[1].0, message));
        }
        whole.extend(["\n", after]);
    }
    let bare = without_wrapping(without_lead(without_wrapping(&whole, context)), context);
    if bare.is_empty() {
        return Err(ReadError::at(line, "The expression is missing. For the empty word, write ε."));
    }
    let column = whole[..bare.as_ptr().addr() - whole.as_ptr().addr()].chars().count() as u32 + 1;
    Ok(Found { text: bare.to_owned(), line, column, notes })
}

fn without_comment<'t>(line: &'t str, context: &Context) -> &'t str {
    let starts =
        [(" //", "/"), (" #", "#")].into_iter().filter(|(_, sign)| !context.is_symbol(sign) && !line.contains('"'));
    line[..starts.filter_map(|(start, _)| line.find(start)).min().unwrap_or(line.len())].trim_end()
}

/// Without `R =`, `L(M) =`, `Answer:` and the like.
fn without_lead(text: &str) -> &str {
    let text = text.trim();
    let Some((lead, rest)) = text.split_once(['=', ':']) else { return text };
    let (name, argument) =
        lead.trim().trim_start_matches('$').split_once('(').unwrap_or((lead.trim().trim_start_matches('$'), ")"));
    let is_name =
        name.starts_with(|c: char| c.is_uppercase() || c == 'r') || ["answer", "solution", "regex"].contains(&name);
    let plain = name.chars().all(|c| c.is_alphanumeric() || " _{}'".contains(c))
        && argument.ends_with(')')
        && argument.len() < 5;
    if is_name && plain { rest.trim_start_matches('=').trim() } else { text }
}

/// Without the dollars, quotes or anchors around all of it.
fn without_wrapping<'t>(text: &'t str, context: &Context) -> &'t str {
    let mut text = text.trim();
    if !context.is_symbol(";") && !text.ends_with("\\;") {
        text = text.trim_end_matches(';').trim_end();
    }
    let pairs = [
        ("`", "`"),
        ("$$", "$$"),
        ("$", "$"),
        ("\\(", "\\)"),
        ("\\[", "\\]"),
        ("\"", "\""),
        ("“", "”"),
        ("/", "/"),
        ("^", "$"),
    ];
    for (open, close) in pairs {
        let inner = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        // `\(a\)` is three symbols, unless there is more LaTeX in it.
        let literal = context.is_symbol(close.trim_start_matches('\\'))
            || (open.starts_with('\\')
                && context.alphabet.is_none()
                && inner.is_some_and(|inner| !inner.contains(['\\', '^'])));
        if let Some(inner) = inner.filter(|inner| !literal && !inner.contains(close) && !context.is_symbol(inner)) {
            text = inner.trim();
        }
    }
    text
}

/// The runs of letters in `line` that are no words over the alphabet.
fn foreign_words<'t>(line: &'t str, context: &Context) -> Vec<&'t str> {
    let is_known =
        |word: &str| context.alphabet.is_some_and(|alphabet| crate::notation::read_word(word, alphabet).is_some());
    let words = line.split([' ', '\t']).map(|word| word.trim_matches([',', '.', ':', '!', '\'']));
    words
        .filter(|word| word.chars().count() > 1 && word.chars().all(char::is_alphabetic) && !is_known(word))
        .take(50)
        .collect()
}

/// Several words, of more different letters than a homework's alphabet has.
fn is_prose(line: &str, context: &Context) -> bool {
    let words = foreign_words(line, context);
    let mut letters: Vec<char> = words.iter().flat_map(|word| word.chars()).collect();
    letters.sort_unstable();
    letters.dedup();
    words.len() >= if context.alphabet.is_some() { 2 } else { 3 } && letters.len() >= 6
}

/// A line such as `Problem 2` or `Name: Ada`, which beside another line is not the answer.
fn is_heading(line: &str, context: &Context) -> bool {
    let rest = without_lead(line);
    let numbered = rest.starts_with('Q') && rest.len() < 6 && !context.is_symbol("Q");
    let wordy = foreign_words(rest, context)
        .iter()
        .any(|word| word.starts_with(char::is_uppercase) && word.chars().any(char::is_lowercase));
    rest.is_empty() || (!rest.contains(['*', '|', '+', '∪', '\\']) && (numbered || wordy))
}
