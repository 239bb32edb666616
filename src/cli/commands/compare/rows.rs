//! Writes the records of `compare` with every figure in full: as JSON, as CSV, or aligned.

use super::RowFormat;
use crate::cli::json;
use crate::cli::output::{Sink, table};
use serde::Serialize;
use serde_json::Value;
use std::io::{self, Write};

/// Writes records that all have the same fields. Nested ones become columns such as `nodes_mean`.
pub(super) struct RowWriter {
    format: RowFormat,
    /// The header, and the rows of a table, which must wait for its widths.
    held: Vec<Vec<String>>,
}

impl RowWriter {
    pub(super) fn new(format: RowFormat) -> Self {
        Self { format, held: Vec::new() }
    }

    pub(super) fn write(&mut self, out: &mut dyn Sink, record: impl Serialize) -> io::Result<()> {
        if self.format == RowFormat::Json {
            return json::write(out, &record);
        }
        let record = serde_json::to_value(record)?;
        let (names, values): (Vec<_>, Vec<_>) = columns("", &record).into_iter().unzip();
        let cells = values.into_iter().map(|value| self.cell(value)).collect();
        let rows = self.held.is_empty().then_some(names).into_iter().chain([cells]);
        let mut csv = csv::Writer::from_writer(Vec::new());
        for row in rows {
            if self.format == RowFormat::Csv {
                csv.write_record(&row)?;
            }
            if self.format == RowFormat::Table || self.held.is_empty() {
                self.held.push(row);
            }
        }
        out.write_all(&csv.into_inner().map_err(|failure| failure.into_error())?)
    }

    pub(super) fn finish(self, out: &mut dyn Write) -> io::Result<()> {
        let is_text = |column: usize| {
            ["file", "layout", "strategy", "status"].contains(&self.held[0][column].as_str())
        };
        if self.format == RowFormat::Table {
            table::write(out, &self.held, is_text)
        } else {
            Ok(())
        }
    }

    fn cell(&self, value: &Value) -> String {
        match (value, self.format) {
            (Value::String(text), RowFormat::Csv) => {
                // A spreadsheet would run such a name as a formula, and many split cells at a `;`.
                let is_formula = |part: &str| {
                    part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@'])
                };
                let guarded =
                    |part: &str| format!("{}{part}", if is_formula(part) { "'" } else { "" });
                msudoku::printable(text).split_inclusive(';').map(guarded).collect()
            }
            (Value::String(text), _) => text.clone(),
            (Value::Null, _) => String::new(),
            (number, RowFormat::Table) if number.is_f64() => {
                format!("{:.6}", number.as_f64().unwrap_or_default())
            }
            (other, _) => other.to_string(),
        }
    }
}

fn columns<'a>(name: &str, value: &'a Value) -> Vec<(String, &'a Value)> {
    let Value::Object(fields) = value else { return vec![(name.to_owned(), value)] };
    let joint = if name.is_empty() { "" } else { "_" };
    fields.iter().flat_map(|(key, value)| columns(&format!("{name}{joint}{key}"), value)).collect()
}
