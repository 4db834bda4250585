//! The text that a reader sees of HTML.

use std::borrow::Cow;

use html5gum::{DefaultEmitter, Token, Tokenizer};

/// Elements whose content is not shown, or is the site's and not the page's.
const UNREAD: [&str; 8] =
    ["script", "style", "template", "noscript", "svg", "iframe", "select", "nav"];
/// Elements that may stand within a word. All others end a sentence.
const INLINE: [&str; 26] = [
    "a", "abbr", "b", "bdi", "bdo", "big", "cite", "code", "data", "dfn", "em", "font", "i", "ins",
    "kbd", "mark", "q", "s", "samp", "small", "span", "strong", "time", "tt", "u", "wbr",
];
/// The longest name of an entity has 31 letters.
const MAX_ENTITY: usize = 33;

/// Whether a file whose first element is `root` is a web page.
pub(super) fn is_page(root: &str, name: &str) -> bool {
    let name = name.to_lowercase();
    ["html", "head", "body", "meta", "table", "div", "p", "h1", "article"].contains(&root)
        || name.ends_with(".html")
        || name.ends_with(".htm")
}

/// With a blank line between blocks.
pub(super) fn text(page: &str) -> String {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut text, mut unread) = (String::new(), 0usize);
    for Ok(token) in Tokenizer::new_with_emitter(page, emitter) {
        let (name, depth) = match token {
            Token::String(characters) if unread == 0 => {
                text += &String::from_utf8_lossy(&characters);
                continue;
            }
            Token::StartTag(tag) => (tag.name, isize::from(!tag.self_closing)),
            Token::EndTag(tag) => (tag.name, -1),
            _ => continue,
        };
        let is_among =
            |names: &[&str]| names.iter().any(|known| known.as_bytes() == name.as_slice());
        if is_among(&UNREAD) {
            unread = unread.saturating_add_signed(depth);
        } else if !is_among(&INLINE) {
            text += "\n\n";
        }
    }
    text
}

/// Free text that was taken from the web, without its entities and tags.
pub(in crate::input) fn plain(text: &str) -> Cow<'_, str> {
    const TAGS: [&str; 8] = ["<br", "</p>", "</a>", "</div>", "</span>", "</b>", "</i>", "</li>"];
    if text.contains('<') && TAGS.iter().any(|tag| text.contains(tag)) {
        // Prose has `<` too, so only what closes soon is a tag.
        let closes = |rest: &str| rest.contains('>');
        let escaped = text.split('<').enumerate().flat_map(|(index, rest)| {
            [
                if index == 0 {
                    ""
                } else if closes(rest) {
                    "<"
                } else {
                    "&lt;"
                },
                rest,
            ]
        });
        return self::text(&escaped.collect::<String>()).into();
    }
    match unescaped(text) {
        // Many exports escape twice.
        Cow::Owned(once) => unescaped(&once).into_owned().into(),
        same => same,
    }
}

/// With a character for each entity. Those without a semicolon stay, as `R&D` and `a&copy` should.
pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    let entity = |start: usize| {
        let length = text[start + 1..]
            .bytes()
            .take(MAX_ENTITY)
            .position(|byte| !byte.is_ascii_alphanumeric() && byte != b'#')?;
        text[start + 1 + length..].starts_with(';').then_some(start..start + length + 2)
    };
    let (mut plain, mut done) = (String::new(), 0);
    for range in memchr::memchr_iter(b'&', text.as_bytes()).filter_map(entity) {
        plain += &text[done..range.start];
        done = range.end;
        plain += &self::text(&text[range]);
    }
    if done == 0 { text.into() } else { (plain + &text[done..]).into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_shown_is_text() {
        let page = "<style>p{a:b}</style><script>if(a<b)c('<p>')</script><p class=x>Har<b>bour</b>&nbsp;one<br>two<!-- no -->";
        assert_eq!(text(page).split_whitespace().collect::<Vec<_>>(), ["Harbour", "one", "two"]);
    }

    #[test]
    fn free_text_loses_entities_and_tags_but_not_its_signs() {
        assert_eq!(
            plain("R&D &amp;amp; caf&eacute; &#39;s &nope; 1 < 2"),
            "R&D & café 's &nope; 1 < 2"
        );
        assert_eq!(
            plain("a<b so<br />c").split_whitespace().collect::<Vec<_>>(),
            ["a<b", "so", "c"]
        );
    }
}
