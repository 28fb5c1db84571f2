//! The reason for a score, as a sum that a student can redo.

use super::{Sentence, say};
use crate::grading::{Credit, Distance};
use crate::text::count;

fn percent(share: f64) -> f64 {
    (share * 1e4).round() / 100.0
}

pub(super) fn credit(credit: &Credit) -> Sentence {
    let share = percent(credit.share());
    say(
        "score",
        match *credit {
            Credit::Trivial => "An answer that accepts nothing, everything or only ε earns no credit.".into(),
            Credit::HandedBack => {
                "This is a given machine, as it is or with moves left out, which earns no credit.".into()
            }
            Credit::Measured { partial: 0.0, .. }
            | Credit::Parts { partial: 0.0, .. }
            | Credit::Sorted { partial: 0.0, .. } => "This problem gives no partial credit.".into(),
            Credit::Measured { distance, closeness, agreement, partial } => {
                let why = match distance {
                    Some(Distance { changes, of_minimal }) => format!(
                        "{}{} from right",
                        if of_minimal { "its minimal DFA is " } else { "" },
                        count(changes, "change")
                    ),
                    None => "no repair found".into(),
                };
                let (better, worse, partial) = (closeness.max(agreement), closeness.min(agreement), percent(partial));
                format!(
                    "Closeness is {closeness}% ({why}) and agreement on short words {agreement}% above chance, so it earns {partial}% × (0.8 × {better}% + 0.2 × {worse}%) = {share}%."
                )
            }
            Credit::Judged(_) => format!("Your instructor gives this mistake {share}%."),
            Credit::BrokenRule(_) => format!("Breaking a rule leaves {share}% of what the language earns."),
            Credit::Progress { way: 0.0, .. } => {
                "This is no closer to what was asked for than the given machine, so it earns no credit.".into()
            }
            Credit::Progress { way, partial: Some(partial) } => {
                format!(
                    "It goes {0}% of the way from the given machine, so it earns {1}% × {0}% = {share}%.",
                    percent(way),
                    percent(partial)
                )
            }
            Credit::Progress { .. } => {
                format!("It goes {share}% of the way from the given machine, which leaves {share}% of that.")
            }
            Credit::Parts { right, all, free: 0, noun, partial } => {
                format!(
                    "With {right} of {} to its credit, it earns {}% × {right}/{all} = {share}%.",
                    count(all, noun),
                    percent(partial)
                )
            }
            Credit::Parts { right, free, .. } if right <= free => {
                "No more of it is right than would be with no work, so it earns no credit.".into()
            }
            Credit::Parts { right, all, free, noun, partial } => {
                let (gained, open) = (right - free, all.saturating_sub(free));
                format!(
                    "With {right} of {} right, where {free} would be with no work, it earns {}% × {gained}/{open} = {share}%.",
                    count(all, noun),
                    percent(partial)
                )
            }
            Credit::Sorted { sorts, partial } => {
                let tallies = sorts
                    .iter()
                    .filter(|sort| sort.1 > 0)
                    .map(|&(right, all, noun)| format!("{right} of {}", count(all, noun)));
                let [first, second] =
                    sorts.map(|(right, all, _)| if all == 0 { "1".into() } else { format!("{right}/{all}") });
                format!(
                    "With {} right, it earns {}% × ({first} + {second} − 1), or {share}%.",
                    crate::text::list(tallies),
                    percent(partial)
                )
            }
        },
    )
}
