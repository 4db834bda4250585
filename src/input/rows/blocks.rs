//! Delimited text in blocks of whole records, which can be parsed in parallel.
//!
//! The blocks depend on the text alone, so the result is the same on any number of threads.

use std::io::{BufRead, Read};
use std::sync::OnceLock;

use memchr::{memchr, memchr_iter, memrchr};

use super::delimited::{Dialect, Parser};
use super::{Format, Row, Sink, Stretch};
use crate::error::{Error, Result};
use crate::limits::MAX_ROW;

/// In bytes: enough rows that joining a block's points to the others costs little.
const BLOCK: usize = 1 << 19;
const BLOCKS_AT_ONCE: usize = 16;

struct Block<'a> {
    text: String,
    line: u64,
    name: &'a str,
    dialect: Dialect,
    /// The most fields in a row of the blocks that were read before.
    widest: usize,
    /// As it was left after this block.
    parser: OnceLock<Parser>,
}

impl Stretch for Block<'_> {
    fn rows(&self, take: &mut dyn FnMut(&Row) -> Result<()>) -> Result<()> {
        let mut parser = Parser::new(self.dialect, self.widest);
        parser.parse(&self.text, self.line, self.name, take)?;
        _ = self.parser.set(parser);
        Ok(())
    }
}

/// `text` must be UTF-8 whose lines, the last one too, end with a line feed. It gives the first row
/// that has a field whose lines look like rows.
pub(super) fn read(
    text: &mut dyn BufRead,
    dialect: Dialect,
    name: &str,
    sink: Sink<'_>,
) -> Result<Option<u64>> {
    let mut blocks =
        Blocks { text, delimiter: dialect.delimiter, rest: Vec::new(), line: 1, failure: None };
    let (mut widest, mut swallowing) = (0, None);
    // The first block is alone, since the others go by the width of its rows.
    for count in [1].into_iter().chain(std::iter::repeat(BLOCKS_AT_ONCE)) {
        let block =
            |(line, text)| Block { text, line, name, dialect, widest, parser: OnceLock::new() };
        let batch: Vec<Block> = blocks.by_ref().take(count).map(block).collect();
        if batch.is_empty() {
            break;
        }
        sink(
            Format::Delimited(dialect.delimiter),
            &Vec::from_iter(batch.iter().map(|block| block as _)),
        )?;
        for parser in batch.iter().filter_map(|block| block.parser.get()) {
            (widest, swallowing) = (parser.widest.max(widest), swallowing.or(parser.swallowing));
        }
    }
    blocks.failure.map_or(Ok(swallowing), |error| Err(Error::from_stream(name, error)))
}

/// Each block with the number of its first line.
struct Blocks<'a> {
    text: &'a mut dyn BufRead,
    delimiter: u8,
    /// What was read beyond the last block.
    rest: Vec<u8>,
    line: u64,
    failure: Option<std::io::Error>,
}

impl Iterator for Blocks<'_> {
    type Item = (u64, String);

    fn next(&mut self) -> Option<Self::Item> {
        let mut block = std::mem::take(&mut self.rest);
        let end = loop {
            // Doubling keeps the search through a long record linear.
            let wanted = BLOCK.max(block.len());
            block.reserve(wanted);
            let read = self
                .failure
                .is_none()
                .then(|| self.text.take(wanted as u64).read_to_end(&mut block))?;
            match (read, end_of_records(&block, self.delimiter)) {
                (Err(error), _) => self.failure = Some(error),
                (_, Some(end)) => break end,
                // The parser says what is wrong. Quotes may double the length of a record.
                (Ok(count), None) if count == 0 || block.len() > 3 * MAX_ROW => {
                    break block.utf8_chunks().next()?.valid().len();
                }
                _ => {}
            }
        };
        self.rest = block.split_off(end);
        let first = self.line;
        self.line += memchr_iter(b'\n', &block).count() as u64;
        Some((first, String::from_utf8(block).ok()?))
    }
}

/// The position after the last line feed that is not within quotes. `text` begins with a record.
fn end_of_records(text: &[u8], delimiter: u8) -> Option<usize> {
    let (mut at, mut end) = (0, None);
    loop {
        let quote = memchr(b'"', &text[at..]).map(|offset| at + offset);
        end = memrchr(b'\n', &text[at..quote.unwrap_or(text.len())])
            .map(|offset| at + offset + 1)
            .or(end);
        let Some(quote) = quote else { return end };
        at = quote + 1;
        // Anywhere but at the start of a field, a quote is plain text.
        let mut is_open = quote == 0 || [delimiter, b'\n'].contains(&text[quote - 1]);
        while is_open {
            let Some(offset) = memchr(b'"', &text[at..]) else { return end };
            is_open = text.get(at + offset + 1) == Some(&b'"');
            at += offset + 1 + usize::from(is_open);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The rows, and whether the text ends with the end of a record.
    fn parsed(text: &str) -> (Vec<Vec<String>>, bool) {
        let (mut rows, dialect) = (Vec::new(), Dialect { delimiter: b',', is_declared: false });
        let outcome = Parser::new(dialect, usize::MAX).parse(text, 1, "", &mut |row| {
            rows.push(row.fields().map(String::from).collect());
            Ok(())
        });
        (rows, outcome.is_ok())
    }

    proptest! {
        #![proptest_config(crate::random::cases())]

        #[test]
        fn a_block_ends_where_the_parser_ends_a_record(text in "[a\",\n ]{0,24}\n") {
            let (end, (rows, is_whole)) = (end_of_records(text.as_bytes(), b',').unwrap_or(0), parsed(&text));
            prop_assert_eq!(is_whole, end == text.len());
            prop_assert_eq!(parsed(&text[..end]), (rows, true));
        }
    }
}
