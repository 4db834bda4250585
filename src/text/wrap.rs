//! Breaking a tag into lines of nearly equal length, where Unicode allows a break.

use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

/// A line has at least this many letters, so that no article or hyphen stands alone.
const MIN_LINE: usize = 3;

/// `text` on `count` lines, each ending at the break nearest to its share of the letters.
/// None if that leaves a line too short.
pub(crate) fn wrapped(text: &str, count: usize) -> Option<String> {
    let letters = |part: &str| part.trim().graphemes(true).count();
    let mut lines = Vec::new();
    let mut rest = text;
    for remaining in (2..=count).rev() {
        let imbalance =
            |&at: &usize| (letters(&rest[..at]) * (remaining - 1)).abs_diff(letters(&rest[at..]));
        let (line, after) =
            rest.split_at(linebreaks(rest).map(|(at, _)| at).min_by_key(imbalance)?);
        lines.push(line.trim_end());
        rest = after;
    }
    lines.push(rest);
    lines.iter().all(|line| letters(line) >= MIN_LINE).then(|| lines.join("\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_balanced_and_break_at_spaces_hyphens_and_between_chinese_characters() {
        assert_eq!(wrapped("Brie de Meaux", 2).unwrap(), "Brie de\nMeaux");
        assert_eq!(wrapped("Night Purple Leaf Plum", 2).unwrap(), "Night Purple\nLeaf Plum");
        assert_eq!(wrapped("Pouligny-Saint-Pierre", 3).unwrap(), "Pouligny-\nSaint-\nPierre");
        assert_eq!(wrapped("高新技术产业园区", 2).unwrap(), "高新技术\n产业园区");
    }

    #[test]
    fn a_word_is_never_cut_and_no_scrap_stands_alone() {
        for text in ["Camembert", "-hausen", "A Coruña", ""] {
            assert_eq!(wrapped(text, 2), None);
        }
    }
}
