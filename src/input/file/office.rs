//! The paragraphs of Word's and OpenDocument's texts.

use super::Archive;
use super::xml::{self, Element, Node};
use crate::error::Result;

/// The body and its notes. Headers and footers repeat, and comments are not the text.
pub(super) fn docx(archive: &mut Archive) -> Result<String> {
    let mut text = String::new();
    let parts = ["word/document", "word/footnotes", "word/endnotes"];
    for member in archive.members() {
        if parts.iter().any(|part| member.starts_with(part)) && member.ends_with(".xml") {
            xml::each(
                &archive.text(&member)?,
                &archive.path_of(&member),
                &["p"],
                &mut |paragraph, around| {
                    // A text box is there twice, once for older programs.
                    if around.iter().all(|outer| outer.name != "Fallback") {
                        runs(paragraph, &mut text);
                        text += "\n\n";
                    }
                    Ok(())
                },
            )?;
        }
    }
    Ok(text)
}

fn runs(element: &Element, text: &mut String) {
    for node in &element.content {
        match node {
            Node::Text(characters) if element.name == "t" => *text += characters,
            Node::Text(_) => {}
            Node::Element(child) => match child.name.as_str() {
                "tab" | "br" | "cr" => text.push(' '),
                "noBreakHyphen" => text.push('-'),
                // What a tracked change has moved away, and the readings above Japanese.
                "moveFrom" | "rt" => {}
                _ => runs(child, text),
            },
        }
    }
}

pub(super) fn odt(archive: &mut Archive) -> Result<String> {
    let (mut text, member) = (String::new(), "content.xml");
    xml::each(
        &archive.text(member)?,
        &archive.path_of(member),
        &["p", "h"],
        &mut |paragraph, around| {
            if around.iter().all(|outer| !["annotation", "tracked-changes"].contains(&&*outer.name))
            {
                text += &(open_paragraph(paragraph) + "\n\n");
            }
            Ok(())
        },
    )?;
    Ok(text)
}

/// The text of a paragraph of OpenDocument.
pub(in crate::input) fn open_paragraph(element: &Element) -> String {
    let text = |node: &Node| match node {
        Node::Text(characters) => characters.clone(),
        Node::Element(child) => match child.name.as_str() {
            "s" | "tab" | "line-break" => " ".into(),
            "annotation" | "note" => String::new(),
            _ => open_paragraph(child),
        },
    };
    element.content.iter().map(text).collect()
}
