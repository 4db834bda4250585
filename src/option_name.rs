//! Options by name, for the errors and warnings that concern them.

use std::fmt;

use crate::notice::{Kind, Notice};

macro_rules! option_names {
    ($($(#[$only:meta])? $variant:ident = $flag:literal,)*) => {
        /// An option of the library, which is a flag of the command line too.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum OptionName {
            $($(#[$only])? $variant,)*
        }

        impl OptionName {
            #[cfg(all(test, feature = "cli"))]
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The long flag, without its dashes.
            pub fn flag(self) -> &'static str {
                match self {
                    $($(#[$only])? Self::$variant => $flag,)*
                }
            }
        }
    };
}

option_names! {
    Aspect = "aspect",
    Bands = "bands",
    Bare = "bare",
    Basemap = "basemap",
    Borders = "borders",
    Bounds = "bounds",
    By = "by",
    Cells = "cells",
    Clusters = "clusters",
    Coast = "coast",
    #[cfg(feature = "cli")]
    ColorBy = "color-by",
    Crop = "crop",
    Crs = "crs",
    Decimal = "decimal",
    Delimiter = "delimiter",
    Directions = "directions",
    Effort = "effort",
    Encoding = "encoding",
    Fill = "fill",
    Filter = "filter",
    Focus = "focus",
    Gazetteer = "gazetteer",
    Invert = "invert",
    Keep = "keep",
    Layer = "layer",
    #[cfg(feature = "cli")]
    Layout = "layout",
    Loss = "loss",
    #[cfg(feature = "cli")]
    Per = "per",
    #[cfg(feature = "cli")]
    DateOrder = "date-order",
    #[cfg(feature = "cli")]
    Vary = "vary",
    Map = "map",
    Mask = "mask",
    MaxSize = "max-size",
    MaxWords = "max-words",
    MergeCase = "merge-case",
    Method = "method",
    MinLength = "min-length",
    MinSize = "min-size",
    Morph = "morph",
    NoInsets = "no-insets",
    NoMinor = "no-minor",
    NoPhrases = "no-phrases",
    NoWrap = "no-wrap",
    Numbers = "numbers",
    Order = "order",
    Palette = "palette",
    PenaltyWeight = "penalty-weight",
    Rename = "rename",
    Projection = "projection",
    Regions = "regions",
    ScaleBar = "scale-bar",
    ScaleByRegion = "scale-by-region",
    SeparateCase = "separate-case",
    SeparatePlurals = "separate-plurals",
    SizeBy = "size-by",
    SizePower = "size-power",
    Spread = "spread",
    Steadiness = "steadiness",
    StopWords = "stop-words",
    Threshold = "threshold",
    Time = "time",
    Top = "top",
    Towns = "towns",
    Trend = "trend",
    Where = "where",
    Width = "width",
    Window = "window",
    WorldFile = "world-file",
}

/// The options that a method reads, of those that only some methods do.
#[derive(Clone, Copy)]
pub(crate) struct UsedOptions {
    pub options: &'static [OptionName],
    /// Ends the warning about any other option, as in "no effect in a series".
    pub context: &'static str,
}

impl OptionName {
    /// The options whose condition holds.
    pub fn among<const N: usize>(options: [(Self, bool); N]) -> Vec<Self> {
        options.into_iter().filter_map(|(option, holds)| holds.then_some(option)).collect()
    }
}

impl fmt::Display for OptionName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{}", self.flag())
    }
}

impl UsedOptions {
    pub fn contains(self, option: OptionName) -> bool {
        self.options.contains(&option)
    }

    /// A warning of the `given` options that are not used, if there are any.
    pub fn warning(self, mut given: Vec<OptionName>) -> Option<Notice> {
        given.retain(|&option| !self.contains(option));
        no_effect(&given, self.context)
    }
}

/// A warning that these `options` have no effect in a `context`, unless there are none.
pub(crate) fn no_effect(options: &[OptionName], context: &'static str) -> Option<Notice> {
    let flags = options.iter().map(|option| option.flag()).collect();
    (!options.is_empty()).then(|| Kind::NoEffect(flags, context).into())
}
