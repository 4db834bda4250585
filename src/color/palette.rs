//! The colours that words may take.

use std::str::FromStr;

use super::Color;
use crate::error::Error;
use crate::wording::quoted;

/// Nine hues at CIE lightness 46, dark enough for small type on a pale ground.
const EQUAL: [u32; 9] =
    [0x156fc1, 0xc93537, 0x077a7a, 0xa15c03, 0x7f58c1, 0x267d30, 0xb83d86, 0x73700e, 0x5f6e88];
/// The same hues at lightness 74.
const DARK: [u32; 9] =
    [0x6cbdff, 0xfe9b93, 0x32c9c9, 0xf7a43c, 0xc3a8ff, 0x5ecc74, 0xfe93d2, 0xbebb33, 0xacb7ca];
/// Okabe and Ito's set, without the yellow, which vanishes on white.
const COLORBLIND: [u32; 7] = [0x0072b2, 0xd55e00, 0x009e73, 0x000000, 0xcc79a7, 0xe69f00, 0x56b4e9];

/// A set of word colours. It parses from a name or from CSS colours separated by commas.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Palette {
    /// Hues of equal lightness, so that colour suggests no rank.
    Equal,
    /// Colours that stay apart under the common kinds of colour blindness.
    Colorblind,
    /// Hues of equal lightness for a dark background.
    Dark,
    /// Your own colours; at least one.
    Custom(Vec<Color>),
    /// Colours for some tags or groups, and any palette for the rest. It parses from such as
    /// `Gray=gray,Black=#222,colorblind`.
    #[non_exhaustive]
    Named {
        /// Each name, in any letter case, and its colour.
        colors: Vec<(String, Color)>,
        /// By default it suits the background.
        rest: Option<Box<Palette>>,
    },
}

impl Palette {
    pub(crate) fn suited_to(ground: Color) -> Self {
        if ground.is_dark() { Self::Dark } else { Self::Equal }
    }

    pub(crate) fn colors(&self) -> Vec<Color> {
        match self {
            Self::Equal => EQUAL.map(Color::hex).into(),
            Self::Colorblind => COLORBLIND.map(Color::hex).into(),
            Self::Dark => DARK.map(Color::hex).into(),
            Self::Custom(colors) => colors.clone(),
            Self::Named { colors, rest } => [
                colors.iter().map(|(_, color)| *color).collect(),
                rest.as_deref().unwrap_or(&Self::Equal).colors(),
            ]
            .concat(),
        }
    }

    pub(crate) fn named(&self) -> &[(String, Color)] {
        if let Self::Named { colors, .. } = self { colors } else { &[] }
    }

    /// The colour that it names for a tag or group.
    pub(crate) fn color_of(&self, key: &str) -> Option<Color> {
        let alike =
            || self.named().iter().find(|(name, _)| name.to_lowercase() == key.to_lowercase());
        self.named().iter().find(|(name, _)| name == key).or_else(alike).map(|(_, color)| *color)
    }

    /// For those that it does not name; none if that is left open.
    pub(crate) fn rest(&self) -> Option<&Self> {
        if let Self::Named { rest, .. } = self { rest.as_deref() } else { Some(self) }
    }
}

impl FromStr for Palette {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.to_lowercase().as_str() {
            "equal" => return Ok(Self::Equal),
            "colorblind" | "colourblind" => return Ok(Self::Colorblind),
            "dark" => return Ok(Self::Dark),
            _ => {}
        }
        // The commas inside rgb(…) do not separate colours.
        let mut depth = 0;
        let separates = |character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ',' && depth == 0
        };
        let parse = |color: &str| -> Result<Color, Error> {
            color.trim().parse().map_err(|_| {
                Error::Setting(format!(
                    "{} is not a palette or a CSS colour; \
                     use equal, colorblind, dark, or a list such as navy,#c93537 or Oak=green,Elm=#222",
                    quoted(color)
                ))
            })
        };
        let (named, rest): (Vec<&str>, Vec<&str>) =
            text.split(separates).partition(|item| item.contains('='));
        if named.is_empty() {
            return rest.into_iter().map(parse).collect::<Result<_, _>>().map(Self::Custom);
        }
        let pairs = named.into_iter().filter_map(|item| item.rsplit_once('='));
        Ok(Self::Named {
            colors: pairs
                .map(|(name, color)| Ok((name.trim().to_owned(), parse(color)?)))
                .collect::<Result<_, Error>>()?,
            rest: (!rest.is_empty())
                .then(|| rest.join(",").trim().parse().map(Box::new))
                .transpose()?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_equal_palettes_have_one_lightness_and_distinct_hues() {
        for (palette, lightness) in [(Palette::Equal, 46.0), (Palette::Dark, 74.0)] {
            let colors = palette.colors();
            for (index, color) in colors.iter().enumerate() {
                let measured = csscolorparser::Color::from(color.0).to_laba()[0];
                assert!((measured - lightness).abs() < 1.2, "{color} has {measured}");
                assert!(colors[..index].iter().all(|other| other.difference(*color) > 0.08));
            }
        }
    }

    #[test]
    fn a_list_may_mix_css_spellings() {
        let palette: Palette = "navy, rgb(1, 2, 3),#f008".parse().unwrap();
        let colors: Vec<String> = palette.colors().iter().map(Color::to_string).collect();
        assert_eq!(colors, ["#000080", "#010203", "#ff000088"]);
        assert!("navy,,red".parse::<Palette>().is_err());
    }
}
