//! A list of a course's students: a roster, or a gradebook's export, which is one too.

use hashbrown::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::{Download, IdKind, Person, Sheet, Submission};

/// The headings of keys, without spaces or case. A student who handed in nothing gets the first as id.
const KEYS: [&str; 27] = [
    "id",
    "identifier",
    "userid",
    "canvasid",
    "participant",
    "studentid",
    "sid",
    "username",
    "login",
    "github",
    "githubusername",
    "githublogin",
    "orgdefinedid",
    "sisuserid",
    "sisloginid",
    "sisid",
    "idnumber",
    "studentnumber",
    "matrikelnummer",
    "netid",
    "email",
    "emailaddress",
    "emailadresse",
    "mail",
    "folder",
    "key",
    "loginid",
];
const NAMES: [&str; 8] =
    ["name", "fullname", "student", "studentname", "vollstandigername", "nomcomplet", "nombrecompleto", "nomecompleto"];
const FIRST_NAMES: [&str; 5] = ["firstname", "givenname", "first", "vorname", "prenom"];
const LAST_NAMES: [&str; 6] = ["lastname", "surname", "familyname", "last", "nachname", "nom"];
const GROUPS: [&str; 6] = ["group", "team", "groupname", "gruppe", "groupe", "grupo"];

pub(crate) struct Roster {
    /// The number of the row that holds the headings.
    pub header: usize,
    pub rows: Vec<Row>,
}

pub(crate) struct Row {
    /// Its number in the sheet.
    pub number: usize,
    pub name: String,
    /// One for each column of keys; some may be empty.
    pub keys: Vec<String>,
    group: String,
}

/// The letters and digits of each word, in lower case and without accents.
fn words(text: &str) -> Vec<String> {
    let plain: String = text
        .to_lowercase()
        .nfd()
        .filter(|c| !unicode_normalization::char::is_combining_mark(*c) && !"'’".contains(*c))
        .collect();
    plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// The ways in which a name is run together: as it stands, and with each other word first.
fn spellings(name: &str) -> Vec<String> {
    let words = words(name);
    (0..words.len().min(8)).map(|cut| [&words[cut..], &words[..cut]].concat().concat()).collect()
}

/// Spreadsheets drop leading zeros, and nobody minds case.
fn loose(key: &str) -> String {
    let number = key.trim_start_matches('0');
    if !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()) {
        number.into()
    } else {
        key.to_lowercase()
    }
}

/// The number in Moodle's `Participant 7301`, in any language.
fn participant(cell: &str) -> Option<&str> {
    let word = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    (word.len() < cell.len() && word.chars().count() > 3 && !word.is_ascii() | word.contains([' ', '/', ':']))
        .then(|| &cell[word.len()..])
}

impl Roster {
    pub fn new(sheet: &Sheet) -> Result<Self, String> {
        let headings = |row: &Vec<String>| row.iter().map(|cell| words(cell).concat()).collect::<Vec<_>>();
        let is_known = |heading: &String| [&KEYS[..], &NAMES, &LAST_NAMES].concat().contains(&&**heading);
        // Moodle's worksheet is in the instructor's language, but its first column is always the participant.
        let is_worksheet = |header: usize| {
            sheet.rows.len() > header + 1 && sheet.rows[header + 1..].iter().all(|row| participant(&row[0]).is_some())
        };
        let header = sheet
            .rows
            .iter()
            .take(6)
            .position(|row| headings(row).iter().any(is_known))
            .or(is_worksheet(0).then_some(0));
        let header = header
            .ok_or("Its first line must name the columns, with `id`, `username`, `email` or `name` among them.")?;
        let headings = headings(&sheet.rows[header]);
        let find = |names: &[&str]| names.iter().find_map(|name| headings.iter().position(|heading| heading == name));
        let is_worksheet = is_worksheet(header) && find(&NAMES) != Some(0);
        let mut key_columns: Vec<usize> = is_worksheet.then_some(0).into_iter().collect();
        key_columns.extend(KEYS.iter().filter_map(|key| find(&[key])).filter(|&column| column > 0 || !is_worksheet));
        let (first, last, group) = (find(&FIRST_NAMES), find(&LAST_NAMES), find(&GROUPS));
        let full = find(&NAMES).or(is_worksheet
            .then_some(1)
            .filter(|column| last.is_none() && find(&KEYS) != Some(*column) && headings.len() > 6));

        let rows = sheet.rows.iter().enumerate().skip(header + 1).map(|(number, cells)| {
            let cell = |column: Option<usize>| {
                column
                    .and_then(|column| cells.get(column))
                    .map_or(String::new(), |cell| crate::text::decode(cell.as_bytes()).trim().to_owned())
            };
            let key = |&column: &usize| {
                let text = cell(Some(column));
                participant(&text)
                    .filter(|_| is_worksheet && column == 0)
                    .unwrap_or(text.trim_start_matches(['#', '\'']))
                    .to_owned()
            };
            let name =
                if full.is_some() { cell(full) } else { format!("{} {}", cell(first), cell(last)).trim().to_owned() };
            Row { number, name, keys: key_columns.iter().map(key).collect(), group: words(&cell(group)).concat() }
        });
        // Canvas puts a row of its own under the headings.
        let is_person =
            |row: &Row| row.keys.iter().any(|key| !key.is_empty()) || !matches!(&*row.name, "" | "Points Possible");
        Ok(Self { header, rows: rows.filter(is_person).collect() })
    }

    /// For each person their rows: one, none, or for a group those of all its members.
    pub fn find(&self, people: &[&Person]) -> Vec<Vec<usize>> {
        // Under each key its column and row; under each name and group, its rows.
        let mut by_key: HashMap<String, Vec<(usize, usize)>> = HashMap::new();
        let (mut by_name, mut by_group) = (HashMap::<String, Vec<usize>>::new(), HashMap::<&str, Vec<usize>>::new());
        for (index, row) in self.rows.iter().enumerate() {
            for (column, key) in row.keys.iter().enumerate().filter(|(_, key)| !key.is_empty()) {
                by_key.entry(loose(key)).or_default().push((column, index));
            }
            spellings(&row.name)
                .into_iter()
                .collect::<HashSet<_>>()
                .into_iter()
                .for_each(|name| by_name.entry(name).or_default().push(index));
            by_group.entry(&row.group).or_default().push(index);
        }
        by_group.remove("");
        let by_id = |person: &Person| {
            let bears_out = |&&(_, row): &&(usize, usize)| match (person.id_kind, &*self.rows[row].name) {
                (IdKind::Clashing, "") => false,
                (IdKind::Serial | IdKind::Clashing, name) => may_be_same(&person.name, name),
                _ => true,
            };
            let own =
                by_key.get(&loose(&person.id)).into_iter().flatten().filter(bears_out).copied().collect::<Vec<_>>();
            let others = person.keys.iter().filter_map(|key| by_key.get(&loose(key)).cloned());
            // A key decides in the first column that has it, if just one row has it there.
            std::iter::once(own).chain(others).find_map(|mut hits| {
                hits.sort_unstable();
                hits.first().copied().filter(|first| hits.get(1).is_none_or(|second| second.0 != first.0))
            })
        };
        let groups: Vec<Option<&Vec<usize>>> =
            people.iter().map(|person| by_group.get(&*words(&person.name).concat())).collect();
        let keyed: Vec<Option<(usize, usize)>> =
            people.iter().zip(&groups).map(|(person, group)| by_id(person).filter(|_| group.is_none())).collect();
        let taken: HashSet<usize> = keyed.iter().flatten().map(|hit| hit.1).collect();
        let is_own_key = |person: &Person, (column, row): (usize, usize)| {
            person.id_kind != IdKind::Name && loose(&self.rows[row].keys[column]) == loose(&person.id)
        };
        let id_columns: HashSet<usize> = people
            .iter()
            .zip(&keyed)
            .filter_map(|(person, hit)| hit.filter(|&hit| is_own_key(person, hit)))
            .map(|hit| hit.0)
            .collect();
        let mut found: Vec<Vec<usize>> = Vec::new();
        for ((person, group), hit) in people.iter().zip(&groups).zip(&keyed) {
            // Where the list has this platform's ids, a row with another id is another person.
            let is_other = |row: usize| {
                person.id_kind != IdKind::Name
                    && id_columns.iter().any(|&column| !self.rows[row].keys[column].is_empty())
            };
            let named = by_name
                .get(&words(&person.name).concat())
                .filter(|rows| rows.len() == 1 && !taken.contains(&rows[0]) && !is_other(rows[0]));
            found.push(hit.map(|hit| vec![hit.1]).or_else(|| group.or(named).cloned()).unwrap_or_default());
        }
        // A row that two people claim is neither's.
        let mut claims = vec![0; self.rows.len()];
        found
            .iter()
            .zip(&groups)
            .filter(|(_, group)| group.is_none())
            .flat_map(|(rows, _)| rows)
            .for_each(|&row| claims[row] += 1);
        for (rows, group) in found.iter_mut().zip(&groups) {
            rows.retain(|&row| claims[row] == usize::from(group.is_none()));
        }
        found
    }
}

/// Whether two names share a word, or one of them says nothing.
fn may_be_same(name: &str, other: &str) -> bool {
    let (words, others) = (words(name), words(other));
    words.len() < 2 || others.is_empty() || words.iter().any(|word| others.contains(word))
}

impl Row {
    fn person(&self) -> Person {
        let keys: Vec<String> = self.keys.iter().filter(|key| !key.is_empty()).cloned().collect();
        let (id, id_kind) = keys.first().map_or((self.name.clone(), IdKind::Name), |key| (key.clone(), IdKind::Key));
        Person { name: if self.name.is_empty() { id.clone() } else { self.name.clone() }, id, id_kind, keys }
    }
}

impl Download {
    /// Adds the roster's names and keys, each group's members, and those who handed in nothing.
    /// Returns the names of the students whom it does not list.
    pub fn apply(&mut self, roster: &Roster) -> Vec<String> {
        let found = roster.find(&self.submissions.iter().map(|submission| &submission.person).collect::<Vec<_>>());
        let mut seen = vec![false; roster.rows.len()];
        let (mut submissions, mut unlisted) = (Vec::new(), Vec::new());
        let keys: HashSet<String> = roster.rows.iter().flat_map(|row| &row.keys).map(|key| loose(key)).collect();
        for (mut submission, rows) in std::mem::take(&mut self.submissions).into_iter().zip(found) {
            let id = loose(&submission.person.id);
            let is_own = |&row: &usize| roster.rows[row].keys.iter().any(|key| loose(key) == id);
            if submission.person.id_kind == IdKind::Serial && keys.contains(&id) && !rows.iter().any(is_own) {
                submission.person.id_kind = IdKind::Clashing;
            }
            for &row in &rows {
                seen[row] = true;
                let (own, listed) = (&submission.person, roster.rows[row].person());
                let is_group =
                    !roster.rows[row].group.is_empty() && roster.rows[row].group == words(&own.name).concat();
                let name = if roster.rows[row].name.is_empty() { own.name.clone() } else { listed.name.clone() };
                let person = if is_group {
                    listed
                } else {
                    Person { name, keys: [own.keys.clone(), listed.keys].concat(), ..own.clone() }
                };
                submissions.push(Submission { person, ..submission.clone() });
            }
            if rows.is_empty() {
                unlisted.push(submission.person.name.clone());
                submissions.push(submission);
            }
        }
        let absent = roster.rows.iter().zip(seen).filter(|(_, seen)| !seen);
        submissions.extend(absent.map(|(row, _)| Submission { person: row.person(), ..Submission::default() }));
        // Results and overrides know a student by id, so no two may share one.
        let mut ids = HashSet::new();
        for submission in &mut submissions {
            while !ids.insert(submission.person.id.clone()) {
                submission.person.id.push('+');
            }
        }
        self.submissions = submissions;
        self.sort();
        unlisted
    }
}
