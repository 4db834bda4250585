//! Which character separates the fields.
//!
//! Each candidate splits the first lines, and the one that gives the most rows with a position
//! wins. Counting characters would not do: `brie;48,8;2,3` has as many commas as semicolons.

use std::collections::BTreeMap;

use super::Row;
use super::delimited::{Dialect, Parser};
use crate::error::{Error, Result};
use crate::input::value::{has_position, is_coordinate};
use crate::option_name::OptionName;

/// Rarest in text first, which breaks ties.
const CANDIDATES: [u8; 5] = [b'\t', b';', b'|', b',', b' '];
const LINES: usize = 200;

pub(super) fn detect(head: &str, chosen: Option<char>) -> Result<Dialect> {
    let first = head.lines().next().unwrap_or_default().trim_start_matches('"').as_bytes();
    let declared = first
        .get(..4)
        .filter(|start| start.eq_ignore_ascii_case(b"sep="))
        .and(first.get(4))
        .copied();
    let usable =
        |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric() && !b"\"\n\r".contains(byte);
    let chosen = chosen.map(|character| {
        let refusal = || {
            Error::option(
                &[OptionName::Delimiter],
                "--delimiter must be a tab, a space or ASCII punctuation",
            )
        };
        u8::try_from(character).ok().filter(usable).ok_or_else(refusal)
    });
    let declared = declared.filter(usable);
    let delimiter = chosen.transpose()?.or(declared).unwrap_or_else(|| best(head));
    Ok(Dialect { delimiter, is_declared: declared.is_some() })
}

fn best(head: &str) -> u8 {
    let lines: String =
        head.split_inclusive('\n').filter(|line| !line.trim().is_empty()).take(LINES).collect();
    let scores = CANDIDATES.map(|delimiter| (score(&lines, delimiter), delimiter));
    let is_real_certain =
        CANDIDATES[..4].iter().any(|&delimiter| is_in_every_row(&lines, delimiter));
    // Spaces split any text, so they must do clearly better than a real delimiter.
    let handicapped = |&((placed, even), delimiter): &((usize, usize), u8)| match delimiter {
        b' ' if is_real_certain => (0, 0),
        b' ' => (placed.div_ceil(2), even / 2),
        _ => (placed, even),
    };
    scores.into_iter().rev().max_by_key(handicapped).map_or(b',', |(_, delimiter)| delimiter)
}

/// Whether the `delimiter` gives all rows below any title the same width. A comma may be part of a
/// number, so the header must have it too.
fn is_in_every_row(lines: &str, delimiter: u8) -> bool {
    let mut rows: Vec<(usize, bool)> = Vec::new();
    _ = Parser::new(Dialect { delimiter, is_declared: false }, 0).parse(lines, 1, "", &mut |row| {
        rows.push((row.width(), !row.fields().flat_map(str::split_whitespace).any(is_coordinate)));
        Ok(())
    });
    // The sample may end within its last row.
    rows.truncate(rows.len() - usize::from(!lines.ends_with('\n') && rows.len() > 2));
    let titles = rows.iter().take_while(|(width, _)| *width == 1).count();
    match rows[titles..] {
        [(width, is_header), ref rest @ ..] if rest.len() > titles => {
            (is_header || delimiter != b',') && rest.iter().all(|row| row.0 == width)
        }
        _ => false,
    }
}

/// How many rows have a position, and how many have the commonest width.
fn score(lines: &str, delimiter: u8) -> (usize, usize) {
    let (mut placed, mut widths) = (0, BTreeMap::new());
    let mut count = |row: &Row| {
        // Words with spaces between them are a phrase, unless a number stands beside them.
        if row.width() > 1 && (delimiter != b' ' || row.fields().any(is_coordinate)) {
            placed += usize::from(has_position(row.fields()));
            *widths.entry(row.width()).or_insert(0) += 1;
        }
        Ok(())
    };
    // A wrong candidate or the cut-off sample may end in an error; the rows before it still count.
    _ = Parser::new(Dialect { delimiter, is_declared: false }, 0).parse(lines, 1, "", &mut count);
    (placed, widths.into_values().max().unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_delimiter_that_yields_positions_wins() {
        for (head, expected) in [
            ("brie;48,8;2,3\n", b';'),
            ("a;b,1,2\nc;d,3,4\n", b','),
            ("Brie de Meaux, 48.8, 2.3\n", b','),
            ("a 1 2,3,4\nb,5,6\n", b','),
            ("a|48.8, 2.3\n", b'|'),
            ("a,\"48.8, 2.3\"\n", b','),
            ("a,\t1,\t2\n", b','),
            ("crop,gps\ntea,-0.37 35.28 1600.0 4.8\n", b','),
            ("answer\nfree parking\nlong wait\n", b'\t'),
            ("Title, with a comma\na   1  2\n", b' '),
            ("tag;x;y\na;north;west\n", b';'),
            ("a,b 2.35 48.85 5\nc,d 4.83 45.76 7\n", b' '),
            ("thé;2 170 228\ncafé;8 761 146\n", b';'),
            ("word,count\nthé,2 170 228\ncafé,8 761 146\n", b','),
        ] {
            assert_eq!(detect(head, None).unwrap().delimiter, expected, "{head}");
        }
    }
}
