//! A Shapefile's table of properties, with every field as the text that it is stored as.
//!
//! The dbase crate parses each field. So it rounds long codes, refuses a table for one blank date,
//! and passes over deleted records, which then no longer match their shapes.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use yore::code_pages::{CP437, CP850, CP852};

/// The length of the header, and of each field's description after it.
const BLOCK: usize = 32;
const END_OF_FIELDS: u8 = 0x0d;
const DELETED: u8 = b'*';
/// The byte of the header that names the code page, and the pages of its usual values.
const DRIVER: usize = 29;
const DRIVERS: [(u8, u16); 21] = [
    (0x01, 437),
    (0x02, 850),
    (0x03, 1252),
    (0x13, 932),
    (0x26, 866),
    (0x4d, 936),
    (0x4e, 949),
    (0x4f, 950),
    (0x57, 1252),
    (0x58, 1252),
    (0x64, 852),
    (0x65, 866),
    (0x78, 950),
    (0x79, 949),
    (0x7a, 936),
    (0x7b, 932),
    (0x7c, 874),
    (0xc8, 1250),
    (0xc9, 1251),
    (0xca, 1254),
    (0xcb, 1253),
];

type Properties = Vec<(String, String)>;

/// Each record, or none in the place of a deleted one. None at all if the table is damaged.
/// `label` is the content of the `.cpg`.
pub(super) fn records(table: &[u8], label: &[u8]) -> Option<Vec<Option<Properties>>> {
    let number = |at: usize, length: usize| {
        Some(table.get(at..at + length)?.iter().rfold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    };
    let (count, start, length) =
        (number(4, 4)?, number(8, 2)?, number(10, 2).filter(|&length| length > 0)?);
    let body = table.get(start..)?.get(..count.checked_mul(length)?)?;
    let decode = decoder(label, *table.get(DRIVER)?, body);
    let text = |bytes: &[u8]| {
        decode(bytes.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii())
    };
    let fields =
        table.get(BLOCK..start)?.chunks_exact(BLOCK).take_while(|field| field[0] != END_OF_FIELDS);
    let fields: Vec<(String, u8, usize)> =
        fields.map(|field| (text(&field[..11]), field[11], field[16].into())).collect();

    let record = |bytes: &[u8]| {
        let (mut properties, mut rest) = (Properties::new(), &bytes[1..]);
        for (name, kind, length) in &fields {
            let (field, after) = rest.split_at_checked(*length)?;
            rest = after;
            let value = match (kind, text(field)) {
                (b'N' | b'F', number) if number.contains('.') && !number.contains(['e', 'E']) => {
                    number.trim_end_matches('0').trim_end_matches('.').to_owned()
                }
                // GDAL fills a number's place with stars where there is none.
                (b'N' | b'F', stars) if stars.starts_with('*') => continue,
                // And a date's with zeros.
                (b'D', zeros) if zeros == "00000000" => continue,
                (b'C' | b'N' | b'F' | b'D' | b'L', text) => text,
                _ => continue,
            };
            properties.extend((!value.is_empty()).then(|| (name.clone(), value)));
        }
        Some((bytes[0] != DELETED).then_some(properties))
    };
    body.chunks_exact(length).map(record).collect()
}

/// For the encoding that the `.cpg` names, or UTF-8, or the one that the header names, or a guess.
fn decoder(label: &[u8], driver: u8, body: &[u8]) -> impl Fn(&[u8]) -> String + use<> {
    let label = String::from_utf8_lossy(label).trim().to_uppercase();
    let labelled =
        label.trim_start_matches(['A', 'N', 'S', 'I', 'O', 'E', 'M', 'C', 'P', ' ']).parse().ok();
    let named = Encoding::for_label_no_replacement(label.replace("8859", "ISO-8859-").as_bytes());
    let named = named.or(Encoding::for_label_no_replacement(label.as_bytes()));
    // Writers leave the header's usual value in place when they write UTF-8.
    let named =
        named.or((labelled.is_none() && std::str::from_utf8(body).is_ok()).then_some(UTF_8));
    let page = labelled.or(DRIVERS.iter().find(|(own, _)| *own == driver).map(|&(_, page)| page));
    let encoding =
        named.or(page.and_then(codepage::to_encoding_no_replacement)).unwrap_or_else(|| {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(body, true);
            detector.guess(None, Utf8Detection::Allow)
        });
    move |bytes| match page.filter(|_| named.is_none()) {
        Some(437) => CP437.decode(bytes).into_owned(),
        Some(850) => CP850.decode(bytes).into_owned(),
        Some(852) => CP852.decode(bytes).into_owned(),
        _ => encoding.decode_without_bom_handling(bytes).0.into_owned(),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// A table with one field of 12 bytes.
    fn table(kind: u8, driver: u8, rows: &[&[u8]]) -> Vec<u8> {
        let mut bytes = vec![0; 2 * BLOCK];
        (bytes[4], bytes[8], bytes[10], bytes[DRIVER]) =
            (rows.len() as u8, 2 * BLOCK as u8 + 1, 13, driver);
        (bytes[BLOCK], bytes[BLOCK + 11], bytes[BLOCK + 16]) = (b'k', kind, 12);
        bytes.push(END_OF_FIELDS);
        rows.iter().for_each(|row| bytes.extend(row.iter().chain([b' '].iter().cycle()).take(13)));
        bytes
    }

    fn values(table: &[u8], label: &str) -> Vec<Option<String>> {
        let records = records(table, label.as_bytes()).unwrap();
        records.into_iter().map(|record| Some(record?[0].1.clone())).collect()
    }

    #[test]
    fn codes_keep_their_digits_and_deleted_records_their_place() {
        let table = table(b'F', 0, &[b" 36061001.00", b"*1", b" 2.50"]);
        assert_eq!(values(&table, ""), [Some("36061001".into()), None, Some("2.5".into())]);
        assert_eq!(records(&table[..table.len() - 1], b""), None);
    }

    #[test]
    fn the_declared_encoding_is_used() {
        let cases: [(&[u8], u8, &str, &str); 6] = [
            (b" Forl\xec", 0x57, "", "Forlì"),
            (" Forlì".as_bytes(), 0x57, "", "Forlì"),
            (b" Gy\xf5r", 0xc8, "", "Győr"),
            (b" Plze\xf2", 0x57, "ANSI 1250", "Plzeň"),
            (b" Plze\xf2", 0, "88592", "Plzeň"),
            (b" K\x94ln", 0, "850", "Köln"),
        ];
        for (row, driver, label, name) in cases {
            assert_eq!(values(&table(b'C', driver, &[row]), label), [Some(name.into())]);
        }
    }

    proptest! {
        #![proptest_config(crate::random::cases())]

        #[test]
        fn a_damaged_table_gives_its_count_of_records_or_none(
            damage in prop::collection::vec((0..91usize, any::<u8>()), 1..5),
            label in "(ANSI |8859|CP)?[0-9]{0,4}",
        ) {
            let mut table = table(b'C', 0x57, &[b" Forl\xec", b"*1"]);
            damage.into_iter().for_each(|(at, byte)| table[at] = byte);
            let records = records(&table, label.as_bytes());
            prop_assert!(records.is_none_or(|records| records.len() == usize::from(table[4])));
        }
    }
}
