//! XML, one record at a time. Namespaces are ignored, and no DTD is read.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::html::unescaped;
use crate::error::{Error, Result};
use crate::limits::{MAX_NAMES, MAX_NESTING};
use crate::wording::{quoted, row_at};

#[derive(Debug, Default)]
pub(in crate::input) struct Element {
    /// Without its prefix, as are the names of its attributes.
    pub name: String,
    attributes: Vec<(String, String)>,
    pub content: Vec<Node>,
}

#[derive(Debug)]
pub(in crate::input) enum Node {
    Element(Element),
    Text(String),
}

/// Takes an element and those around it, the outermost first.
pub(in crate::input) type Visit<'a> = &'a mut dyn FnMut(&Element, &[Element]) -> Result<()>;

/// The name of the first element in lower case, if `start` is the beginning of markup.
pub(crate) fn root(start: &[u8]) -> Option<String> {
    // This leaves the markup of UTF-16 too, without a byte-order mark.
    let ascii = start.iter().filter(|byte| byte.is_ascii() && **byte != 0);
    let text: String = ascii.map(|&byte| char::from(byte)).collect();
    let mut reader =
        Reader::from_str(Some(text.trim_start()).filter(|text| text.starts_with('<'))?);
    loop {
        return match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => Some(tag.local_name().as_ref().to_lowercase()),
            Event::DocType(kind) => kind.split_whitespace().next().map(str::to_lowercase),
            Event::Eof => None,
            _ => continue,
        };
    }
}

/// Calls `visit` with each element that has one of the `wanted` names, as it ends. The elements
/// around it hold nothing but their `name` child, so memory does not grow with the file.
pub(in crate::input) fn each(
    text: &str,
    name: &str,
    wanted: &[&str],
    visit: Visit<'_>,
) -> Result<()> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.expand_empty_elements, config.allow_dangling_amp) = (true, true);
    let is_kept = |element: &Element| element.name == "name" || wanted.contains(&&*element.name);
    let (mut open, mut keepers, mut held) = (Vec::<Element>::new(), 0, 0);
    loop {
        let offset = reader.buffer_position() as usize;
        let refuse = |problem: &str| Error::row(name, row_at(text, offset), problem);
        let broken = |reason: &dyn std::fmt::Display| {
            let reason = quoted(&reason.to_string());
            refuse(&format!("the XML cannot be read ({reason}); correct it or export it again"))
        };
        let characters = match reader.read_event().map_err(|error| broken(&error))? {
            Event::Start(_) if open.len() == MAX_NESTING => {
                return Err(refuse(&format!(
                    "the XML is past the limit of {MAX_NESTING} levels of nesting; flatten it"
                )));
            }
            Event::Start(_) if held > MAX_NAMES => {
                return Err(refuse(&format!(
                    "a record is past the limit of {MAX_NAMES} elements; simplify it"
                )));
            }
            Event::Start(tag) => {
                let element = Element::new(&tag).map_err(|error| broken(&error))?;
                keepers += usize::from(is_kept(&element));
                held = if keepers > 0 { held + 1 } else { 0 };
                open.push(element);
                continue;
            }
            Event::End(_) => {
                let element = open.pop().ok_or_else(|| broken(&"an end without a start"))?;
                let was_kept = keepers > 0;
                keepers -= usize::from(is_kept(&element));
                if wanted.contains(&&*element.name) {
                    visit(&element, &open)?;
                    held *= usize::from(keepers > 0);
                } else if let Some(parent) = open.last_mut().filter(|_| was_kept) {
                    parent.content.push(Node::Element(element));
                }
                continue;
            }
            Event::Text(text) => text.into_inner(),
            Event::CData(text) => text.into_inner(),
            Event::GeneralRef(entity) => unescaped(&format!("&{};", &*entity)).into_owned().into(),
            // They can name other files, and grow without bound. Only SVG has a use for them.
            Event::DocType(kind)
                if kind.contains("<!ENTITY") && (!wanted.is_empty() || has_markup(&kind)) =>
            {
                return Err(refuse(
                    "the XML declares entities, which are not expanded; write them out",
                ));
            }
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => return Err(broken(&"it ends too early")),
            _ => continue,
        };
        if let Some(Element { content, .. }) = open.last_mut().filter(|_| keepers > 0) {
            match content.last_mut() {
                Some(Node::Text(before)) => *before += &characters,
                _ => content.push(Node::Text(characters.into_owned())),
            }
        }
    }
}

/// Whether a DTD has entities that hold elements, and so hide how deep those nest.
fn has_markup(declarations: &str) -> bool {
    declarations.split('<').skip(1).any(|rest| !rest.starts_with('!'))
        || declarations.contains("&#")
}

/// Fails for XML that is broken or past the limits, before another parser gets it.
pub(crate) fn check(text: &str, name: &str) -> Result<()> {
    each(text, name, &[], &mut |_, _| Ok(()))
}

impl Element {
    fn new(tag: &BytesStart<'_>) -> Result<Self, quick_xml::Error> {
        let mut attributes = Vec::new();
        // The check for repeated names takes quadratic time.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            let value = value.unwrap_or_else(|_| unescaped(&attribute.value)).into_owned();
            attributes.push((attribute.key.local_name().as_ref().to_owned(), value));
        }
        Ok(Self { name: tag.local_name().as_ref().to_owned(), attributes, content: Vec::new() })
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.content.iter().filter_map(|node| match node {
            Node::Element(child) => Some(child),
            Node::Text(_) => None,
        })
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children().find(|child| child.name == name)
    }

    /// The outermost elements of this name, at any depth within it.
    pub fn all(&self, name: &str) -> Vec<&Self> {
        self.children()
            .flat_map(|child| if child.name == name { vec![child] } else { child.all(name) })
            .collect()
    }

    /// Its own text, without that of its children and without padding.
    pub fn text(&self) -> String {
        let parts = self.content.iter().filter_map(|node| match node {
            Node::Text(text) => Some(text.as_str()),
            Node::Element(_) => None,
        });
        parts.collect::<String>().trim().to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(xml: &str) -> Result<Vec<String>> {
        let mut texts = Vec::new();
        each(xml, "t", &["b"], &mut |element, _| {
            texts.push(element.text());
            Ok(())
        })
        .map(|()| texts)
    }

    #[test]
    fn references_and_cdata_are_text() {
        let xml = "<a><x:b>Caf&#233; &amp; B&B<![CDATA[ <1>]]></x:b><b/></a>";
        assert_eq!(texts(xml).unwrap(), ["Café & B&B <1>", ""]);
    }

    #[test]
    fn entities_endless_nesting_and_a_cut_file_are_refused_with_their_row() {
        for (xml, words) in [
            (
                "<!DOCTYPE a [<!ENTITY e SYSTEM \"other.txt\">]><a><b>&e;</b></a>".to_owned(),
                "entities",
            ),
            ("<a>".repeat(100_000), "128 levels"),
            ("<a>\n<b>1</b>\n<b>".to_owned(), "row 3"),
        ] {
            assert!(texts(&xml).unwrap_err().to_string().contains(words), "{words}");
        }
    }

    #[test]
    fn the_root_is_found_behind_a_prolog_and_in_utf16() {
        let xml = "\u{feff}<?xml version=\"1.0\"?><!-- é --><k:kml>";
        let wide: Vec<u8> = xml.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!([root(xml.as_bytes()), root(&wide)], [Some("kml".into()), Some("kml".into())]);
        assert_eq!(root(b"tag,x,y\n<kml>,1,2"), None);
    }
}
