//! Equivalence and the shortest distinguishing word, by Hopcroft and Karp's union-find search.
//!
//! The search is breadth first and skips a pair whose states earlier pairs already link. That loses
//! no word: a suffix that separates the skipped pair separates one of those, which have earlier words.

use super::{Dfa, Paths, StateId, Word};

/// The shortest word, and of those the first, that just one of two DFAs over the same symbols accepts.
pub(crate) fn distinguishing_word(a: &Dfa, b: &Dfa) -> Option<Word> {
    search(a, a.start(), b, b.start())
}

/// The shortest word, and of those the first, that is accepted from just one of two states.
pub(crate) fn distinguishing_suffix(dfa: &Dfa, p: StateId, q: StateId) -> Option<Word> {
    search(dfa, p, dfa, q)
}

fn search(a: &Dfa, p: StateId, b: &Dfa, q: StateId) -> Option<Word> {
    debug_assert_eq!(a.symbols(), b.symbols());
    let offset = a.len() as u32;
    let mut linked = Links::new(a.len() + b.len());
    linked.join(p, offset + q);
    let mut pairs = vec![(p, q)];
    let mut paths = Paths::new();
    let mut done = 0;
    while let Some(&(p, q)) = pairs.get(done) {
        if a.is_accepting(p) != b.is_accepting(q) {
            return Some(paths.word(done as u32));
        }
        for (symbol, (&p, &q)) in (0..).zip(a.row(p).iter().zip(b.row(q))) {
            if linked.join(p, offset + q) {
                pairs.push((p, q));
                paths.push(done as u32, symbol);
            }
        }
        done += 1;
    }
    None
}

/// Union-find with path halving.
struct Links(Vec<u32>);

impl Links {
    fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    fn root(&mut self, mut item: u32) -> u32 {
        while self.0[item as usize] != item {
            let above = self.0[self.0[item as usize] as usize];
            self.0[item as usize] = above;
            item = above;
        }
        item
    }

    /// Whether the two were apart.
    fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b) as usize] = a.min(b);
        a != b
    }
}
