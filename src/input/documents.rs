//! Input without positions: texts, or a table of words and their weights.

use std::borrow::Cow;
use std::io::BufRead;
use std::path::{Path, PathBuf};

use super::file::{Content, File, Text, html};
use super::names::{Label, Names, sort_key};
use super::value::is_coordinate;
use super::{Points, ReadOptions, Source};
use crate::error::{Error, Result};
use crate::notice::{Kind, Notice};

/// The members of an archive that are documents.
const TEXT_ENDINGS: [&str; 6] = ["txt", "md", "html", "htm", "docx", "odt"];
const TABLE_ENDINGS: [&str; 7] = ["csv", "tsv", "xlsx", "json", "jsonl", "ndjson", "geojson"];
/// A file of another name is judged by so many rows.
const ROWS_SNIFFED: usize = 30;
/// In words: a longer field is part of a sentence.
const MAX_FIELD_WORDS: usize = 5;
const BYTES_SNIFFED: usize = 1 << 16;

/// Running text, in one or more documents.
pub(crate) struct Texts {
    pub source: String,
    pub documents: Vec<String>,
    pub groups: Vec<String>,
    pub passages: Vec<Passage>,
    pub notices: Vec<Notice>,
}

/// A file, or a row of a table.
pub(crate) struct Passage {
    /// None if the row names none.
    pub document: Option<usize>,
    pub group: Option<Label>,
    pub weight: f64,
    pub text: String,
}

pub(crate) enum TextOrTable {
    Texts(Texts),
    /// Tags and weights, with positions only if the options allow them.
    Table(Box<Points>),
}

/// One file of a source. Standard input is held in memory, since it is looked at twice.
enum Input<'a> {
    File(PathBuf),
    Memory(String, Cow<'a, [u8]>),
}

impl TextOrTable {
    /// Each text file is a document.
    pub fn read(sources: &[Source], options: &ReadOptions) -> Result<Self> {
        let inputs = Input::all(sources)?;
        let source = match sources {
            [source] => source.to_string(),
            _ => format!("the {} inputs", inputs.len()),
        };
        let ReadOptions { tag, text, weight, delimiter, .. } = options;
        let is_told = tag.is_some()
            || text.is_some()
            || weight.is_some()
            || options.division().is_some()
            || !options.filter.is_empty();
        let mut tables = Vec::new();
        for input in &inputs {
            tables.push(is_told || delimiter.is_some() || input.is_table()?);
        }
        match (tables.iter().position(|&is| is), tables.iter().position(|&is| !is)) {
            (None, None) => Err(Error::input(source, "this is empty; give files of text")),
            (None, Some(_)) => Texts::read(source, &inputs, options).map(Self::Texts),
            (Some(_), None) => Self::table(source, &inputs, options),
            (Some(table), Some(text)) => Err(Error::input(
                inputs[table].name(),
                format!("this is a table, and {} is text; give one kind", inputs[text].name()),
            )),
        }
    }

    fn table(source: String, inputs: &[Input<'_>], options: &ReadOptions) -> Result<Self> {
        let options = ReadOptions { keeps_text_whole: true, ..options.clone() };
        let points = Points::from_files(&mut inputs.iter().map(Input::open), &source, &options)?;
        if points.report.column("text").is_none() {
            return Ok(Self::Table(points.into()));
        }
        let is_divided = options.division().is_some();
        let passages = points.tags.iter().flat_map(|tag| {
            tag.points.iter().map(|point| Passage {
                document: if is_divided { point.part.map(Label::index) } else { Some(0) },
                group: point.group,
                weight: point.weight,
                text: html::plain(&tag.name).into(),
            })
        });
        let (passages, notices) = (passages.collect(), points.notices());
        let documents = if is_divided { points.parts } else { vec![source.clone()] };
        Ok(Self::Texts(Texts { source, documents, groups: points.groups, passages, notices }))
    }

    /// Whether `source` is a folder of texts, and not of a table's parts.
    pub fn is_folder_of_texts(source: &Source) -> Result<bool> {
        let is_folder = matches!(source, Source::Path(path) if path.is_dir());
        let inputs = if is_folder { Input::all(std::slice::from_ref(source))? } else { Vec::new() };
        Ok(!inputs.first().map_or(Ok(true), Input::is_table)?)
    }
}

impl Texts {
    fn read(source: String, inputs: &[Input<'_>], options: &ReadOptions) -> Result<Self> {
        let (mut names, mut passages, mut notices) = (Names::default(), Vec::new(), Vec::new());
        for (document, input) in inputs.iter().enumerate() {
            let name = input.name();
            let (text, guess) = input.open()?.prose(options.encoding.as_deref())?;
            let notice = guess.map(|encoding| Kind::GuessedEncoding(encoding).into());
            notices.extend(notice.filter(|notice| !notices.contains(notice)));
            // Files of one name in two folders keep their whole paths.
            let numbered = format!("{name} ({})", document + 1);
            let title = [input.title(), name, numbered].into_iter().find(|title| !names.has(title));
            names
                .label(&title.unwrap_or_default(), "documents")
                .map_err(|problem| Error::input(&source, problem))?;
            passages.push(Passage {
                document: Some(document),
                group: None,
                weight: 1.0,
                text: html::plain(&text).into(),
            });
        }
        Ok(Self { source, documents: names.names, groups: Vec::new(), passages, notices })
    }
}

impl<'a> Input<'a> {
    fn all(sources: &'a [Source]) -> Result<Vec<Self>> {
        let mut inputs = Vec::new();
        for source in sources {
            match source.rereadable()? {
                Cow::Owned(Source::Memory { name, bytes }) => {
                    inputs.push(Self::Memory(name, bytes.into()))
                }
                Cow::Borrowed(Source::Memory { name, bytes }) => {
                    inputs.push(Self::Memory(name.clone(), bytes.into()))
                }
                Cow::Borrowed(Source::Path(path)) => {
                    let mut files = Points::files(path)?;
                    files.sort_by_cached_key(|file| sort_key(&file.to_string_lossy()));
                    inputs.extend(files.into_iter().map(Self::File));
                }
                _ => unreachable!("a stream is now in memory"),
            }
        }
        Ok(inputs
            .into_iter()
            .map(Self::documents)
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect())
    }

    /// Itself, or the texts in a zip archive.
    fn documents(self) -> Result<Vec<Self>> {
        let archive =
            if let Content::Zip(archive) = self.open()?.content { Some(archive) } else { None };
        let Some(mut archive) = archive.filter(|archive| !archive.has_table()) else {
            return Ok(vec![self]);
        };
        let mut members = archive.with_endings(&TEXT_ENDINGS);
        members.sort_by_cached_key(|member| sort_key(member));
        let read = |member: &String| {
            Ok(Self::Memory(archive.path_of(member), archive.read(member)?.into()))
        };
        if members.is_empty() { Ok(vec![self]) } else { members.iter().map(read).collect() }
    }

    fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Memory(name, _) => name.clone(),
        }
    }

    /// The file's name without its folder and its endings.
    fn title(&self) -> String {
        let name = self.name();
        let stem = Path::new(name.trim_end_matches(".gz")).file_stem().unwrap_or_default();
        Some(stem.to_string_lossy().trim().to_owned())
            .filter(|stem| !stem.is_empty())
            .unwrap_or(name)
    }

    fn open(&self) -> Result<File<'_>> {
        match self {
            Self::File(path) => File::open(path),
            Self::Memory(name, bytes) => File::new(Box::new(&bytes[..]), name),
        }
    }

    fn is_table(&self) -> Result<bool> {
        let name = self.name();
        let lower = name.to_lowercase();
        let ending = lower.trim_end_matches(".gz").rsplit('.').next().unwrap_or_default();
        let mut text = match self.open()?.content {
            Content::Text(_) if TABLE_ENDINGS.contains(&ending) => return Ok(true),
            Content::Text(bytes) => Text::new(bytes, &name, None)?,
            other => {
                return Ok(!matches!(other, Content::Html(_) | Content::Docx(_) | Content::Odt(_)));
            }
        };
        let start = text.fill_buf().map_err(|error| Error::from_stream(&name, error))?;
        let start = String::from_utf8_lossy(&start[..start.len().min(BYTES_SNIFFED)]);
        let rows = start.lines().filter(|row| !row.trim().is_empty());
        let rows: Vec<&str> = rows.take(ROWS_SNIFFED).collect();
        Ok(rows.len() > 1
            && [',', ';', '\t', '|', ' ']
                .into_iter()
                .any(|delimiter| are_records(&rows, delimiter)))
    }
}

/// Whether the rows have the same few short fields, and all but the first have a number among them.
fn are_records(rows: &[&str], delimiter: char) -> bool {
    let fields = |row: &'_ str| {
        row.trim().split(delimiter).map(|field| field.trim().to_owned()).collect::<Vec<_>>()
    };
    let width = fields(rows[0]).len();
    let is_record = |(number, row): (usize, &&str)| {
        let fields = fields(row);
        fields.len() == width
            && fields.iter().all(|field| field.split_whitespace().count() <= MAX_FIELD_WORDS)
            && (number == 0 || fields[1..].iter().any(|field| is_coordinate(field)))
    };
    width >= 2 && (delimiter != ' ' || width == 2) && rows.iter().enumerate().all(is_record)
}
