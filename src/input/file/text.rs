//! Bytes in any encoding and with any line ends, as UTF-8 in which every line ends with a line feed.
//!
//! The encoding is decided at the first byte that is not ASCII, however late that comes.

use std::io::{self, BufRead, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, Decoder, DecoderResult, EUC_JP, EUC_KR, Encoding, UTF_8, UTF_16BE, UTF_16LE,
};

use crate::error::{Error, Result};
use crate::option_name::OptionName;
use crate::wording::quoted;

const CHUNK: u64 = 1 << 18;
/// Bytes beyond ASCII.
const SCANT: usize = 64;

pub(in crate::input) struct Text<'a, R> {
    bytes: R,
    name: &'a str,
    /// None while all has been ASCII.
    decoder: Option<Decoder>,
    is_guessed: bool,
    /// What XML or HTML says of itself.
    declared: Option<&'static Encoding>,
    raw: Vec<u8>,
    ready: Vec<u8>,
    consumed: usize,
    /// The line feeds in all earlier chunks.
    lines: u64,
    /// The last byte so far, before its line end was normalised; none at the start.
    last: Option<u8>,
    is_over: bool,
}

impl<'a, R: Read> Text<'a, R> {
    pub fn new(bytes: R, name: &'a str, label: Option<&str>) -> Result<Self> {
        let named = |label: &str| {
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                Error::option(
                    &[OptionName::Encoding],
                    format!(
                        "--encoding {} is unknown; try utf-8, windows-1252, gbk or shift_jis",
                        quoted(label)
                    ),
                )
            })
        };
        let decoder = label.map(named).transpose()?.map(Encoding::new_decoder);
        let (raw, ready) = (Vec::new(), Vec::new());
        Ok(Self {
            bytes,
            name,
            decoder,
            is_guessed: false,
            declared: None,
            raw,
            ready,
            consumed: 0,
            lines: 0,
            last: None,
            is_over: false,
        })
    }

    pub fn encoding(&self) -> &'static str {
        self.decoder.as_ref().map_or(UTF_8, Decoder::encoding).name()
    }

    /// Whether the encoding was told from the text's statistics, which can mislead.
    pub fn is_guessed(&self) -> bool {
        self.is_guessed
    }

    fn refill(&mut self) -> io::Result<()> {
        self.lines += memchr::memchr_iter(b'\n', &self.ready).count() as u64;
        self.raw.clear();
        self.read_chunk()?;
        if self.decoder.is_none() {
            self.decoder = self.detect()?.map(Encoding::new_decoder);
        }
        let mut is_sound = true;
        match &mut self.decoder {
            None => std::mem::swap(&mut self.raw, &mut self.ready),
            Some(decoder) => {
                // No encoding takes more than three bytes of UTF-8 for one of its own.
                self.ready.resize(3 * self.raw.len() + 16, 0);
                let (result, _, written) = decoder.decode_to_utf8_without_replacement(
                    &self.raw,
                    &mut self.ready,
                    self.is_over,
                );
                self.ready.truncate(written);
                is_sound = result == DecoderResult::InputEmpty;
            }
        }
        self.normalise_line_ends();
        self.consumed = 0;
        match memchr::memchr(0, &self.ready) {
            Some(at) => Err(self
                .fault(at, "this is not text; save it as CSV, xlsx, GeoJSON or plain text".into())),
            None if !is_sound => {
                let problem = format!(
                    "this is not {} text; save the file as UTF-8, or name its --encoding",
                    self.encoding()
                );
                Err(self.fault(self.ready.len(), problem))
            }
            None => {
                if self.is_over && self.last.is_some_and(|last| !b"\r\n".contains(&last)) {
                    self.ready.push(b'\n');
                }
                Ok(())
            }
        }
    }

    fn read_chunk(&mut self) -> io::Result<()> {
        self.is_over = (self.bytes.by_ref().take(CHUNK).read_to_end(&mut self.raw)? as u64) < CHUNK;
        Ok(())
    }

    fn detect(&mut self) -> io::Result<Option<&'static Encoding>> {
        if self.last.is_none() {
            let marked = Encoding::for_bom(&self.raw).map(|(encoding, _)| encoding);
            if let Some(encoding) = marked.or_else(|| unmarked_utf16(&self.raw)) {
                return Ok(Some(encoding));
            }
            self.declared = declared(&self.raw);
        }
        if self.raw.is_ascii() {
            return Ok(None);
        }
        // The first such byte may be the chunk's last, which alone would say nothing.
        if !self.is_over {
            self.read_chunk()?;
        }
        if is_meant_as_utf8(&self.raw) {
            return Ok(Some(UTF_8));
        }
        // An editor that saves as UTF-8 leaves the declaration as it was, so that comes second.
        if self.declared.is_some() {
            return Ok(self.declared);
        }
        self.is_guessed = true;
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&self.raw, self.is_over);
        let guess = |region: Option<&[u8]>| detector.guess(region, Utf8Detection::Deny);
        let is_scant = self.raw.iter().filter(|byte| !byte.is_ascii()).count() < SCANT;
        // On a few words the statistics are chance, and the commonest of its kind is likeliest.
        Ok(Some(match guess(None) {
            rare if is_scant && [BIG5, EUC_JP, EUC_KR].contains(&rare) => guess(Some(b"cn")),
            rare if is_scant && rare.is_single_byte() => guess(Some(b"fr")),
            found => found,
        }))
    }

    fn normalise_line_ends(&mut self) {
        let mut before = self.last;
        self.last = self.ready.last().copied().or(before);
        if before == Some(b'\r') || memchr::memchr(b'\r', &self.ready).is_some() {
            self.ready.retain_mut(|byte| {
                let is_second_half = before.replace(*byte) == Some(b'\r') && *byte == b'\n';
                *byte = if *byte == b'\r' { b'\n' } else { *byte };
                !is_second_half
            });
        }
    }

    fn fault(&self, at: usize, problem: String) -> io::Error {
        let row = self.lines + memchr::memchr_iter(b'\n', &self.ready[..at]).count() as u64 + 1;
        io::Error::other(Error::row(self.name, row, problem))
    }
}

/// The legacy encoding that the start of XML or HTML names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(2048)]).to_lowercase();
    let markup = start.trim_start().strip_prefix('<')?;
    let (_, rest) = markup.split_once("encoding=").or_else(|| markup.split_once("charset="))?;
    let label =
        rest.trim_start_matches(['"', '\'']).split(['"', '\'', ' ', '>', ';', '/']).next()?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Digits and delimiters in UTF-16 have a zero as their high byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first: usize| {
        bytes.iter().take(4096).skip(first).step_by(2).filter(|&&byte| byte == 0).count()
    };
    let min = bytes.len().min(4096) / 8;
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > min && odd > 4 * even => Some(UTF_16LE),
        (even, odd) if even > min && even > 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

/// UTF-8 with a stray byte should be refused at that byte, not read throughout as something else.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    sound > 4 * broken || broken == 0
}

impl<R: Read> BufRead for Text<'_, R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.ready.len() && !self.is_over {
            self.refill()?;
        }
        Ok(&self.ready[self.consumed..])
    }

    fn consume(&mut self, amount: usize) {
        self.consumed += amount;
    }
}

impl<R: Read> Read for Text<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> io::Result<String> {
        io::read_to_string(Text::new(bytes, "test", None).unwrap())
    }

    #[test]
    fn line_ends_and_characters_may_straddle_a_chunk() {
        let filler = "x".repeat(CHUNK as usize - 1);
        assert!(
            decoded(format!("{filler}\r\ny\rz").as_bytes()).unwrap() == format!("{filler}\ny\nz\n")
        );
        assert!(decoded(format!("{filler}é\n").as_bytes()).unwrap() == format!("{filler}é\n"));
    }

    #[test]
    fn a_legacy_encoding_is_found_after_any_amount_of_ascii() {
        let bytes = ["a,1,2\n".repeat(200_000).as_bytes(), b"Comt\xe9,1,2\n"].concat();
        assert!(decoded(&bytes).unwrap().ends_with("\nComté,1,2\n"));
    }

    #[test]
    fn a_stray_byte_in_utf8_is_refused_with_its_row() {
        let bytes = ["é,ü,ç\né,ü,ç\n".as_bytes(), b"Comt\xe9,1,2\n"].concat();
        assert!(decoded(&bytes).unwrap_err().to_string().contains("row 3: this is not UTF-8"));
    }
}
