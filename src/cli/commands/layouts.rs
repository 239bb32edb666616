//! `msudoku layouts`

use crate::cli::args::ReportFormat;
use crate::cli::host::Host;
use crate::cli::json;
use crate::cli::output::{Printer, Severity, Sink, counted, some_of, table};
use anyhow::Result;
use msudoku::{Cell, Grid, Layout};
use serde::Serialize;
use std::io::Write;

/// List the layouts, draw one, or print its constraint graph
#[derive(clap::Args)]
#[command(after_help = "Example:\n  msudoku layouts show samurai")]
pub(crate) struct Layouts {
    #[command(subcommand)]
    action: Option<LayoutsAction>,
}

#[derive(clap::Subcommand)]
enum LayoutsAction {
    /// List the built-in layouts, then your own
    #[command(after_help = "Example:\n  msudoku layouts list --format json")]
    List {
        /// How to print the list
        #[arg(short, long, default_value = "text")]
        format: ReportFormat,
    },
    /// Draw a layout's outline, with the order of its grids
    #[command(after_help = "Example:\n  msudoku layouts show windmill")]
    Show {
        /// A layout's name or file
        layout: String,
        /// How to print it
        #[arg(short, long, default_value = "text")]
        format: ReportFormat,
    },
    /// Print a layout's constraint graph, in Graphviz's DOT language
    #[command(
        after_help = "Example:\n  msudoku layouts graph tiny-samurai | neato -Tsvg > graph.svg"
    )]
    Graph {
        /// A layout's name or file
        layout: String,
    },
}

impl Layouts {
    pub(super) fn run(self, host: &Host, printer: &mut Printer) -> Result<()> {
        match self.action.unwrap_or(LayoutsAction::List { format: ReportFormat::Text }) {
            LayoutsAction::List { format } => list(format, host, printer),
            LayoutsAction::Show { layout, format } => show(&host.layout(&layout)?, format, printer),
            LayoutsAction::Graph { layout } => {
                Ok(printer.write_all(host.layout(&layout)?.to_dot().as_bytes())?)
            }
        }
    }
}

fn list(format: ReportFormat, host: &Host, printer: &mut Printer) -> Result<()> {
    let mut layouts = Layout::builtins();
    let builtins = layouts.len();
    for own in host.own_layouts() {
        match own {
            Ok(own) => match layouts.iter().position(|known| known.name() == own.name()) {
                Some(hidden) if hidden < builtins => layouts[hidden] = own,
                Some(_) => {}
                None => layouts.push(own),
            },
            Err(error) => printer.say(Severity::Warning, error.to_string())?,
        }
    }
    if format == ReportFormat::Json {
        return Ok(layouts
            .iter()
            .try_for_each(|layout| json::write(printer, &LayoutRecord::new(layout)))?);
    }
    let mut rows = vec![["name", "grids", "cells", "units", "aliases"].map(String::from).to_vec()];
    for layout in &layouts {
        let sizes = [layout.grids().len(), layout.cells().len(), layout.unit_count()]
            .map(|n| n.to_string());
        rows.push(
            [&[layout.name().to_owned()], &sizes[..], &[layout.aliases().join(", ")]].concat(),
        );
    }
    Ok(table::write(printer, &rows, |column| column == 0 || column == 4)?)
}

fn show(layout: &Layout, format: ReportFormat, printer: &mut Printer) -> Result<()> {
    let bare = layout.cells_without_region();
    if !bare.is_empty() {
        let (count, cells) = (counted(bare.len(), "cell"), some_of(&bare));
        let message = format!("a grid without boxes has {count} in no region: {cells}");
        printer.say(Severity::Warning, message)?;
    }
    if format == ReportFormat::Json {
        return Ok(json::write(printer, &LayoutRecord::new(layout))?);
    }
    let (grids, cells) = (counted(layout.grids().len(), "grid"), layout.cells().len());
    writeln!(printer, "{}: {grids}, {cells} cells, {} units", layout.name(), layout.unit_count())?;
    if !layout.aliases().is_empty() {
        writeln!(printer, "Also called {}.", layout.aliases().join(", "))?;
    }
    if !layout.description().is_empty() {
        writeln!(printer, "{}", layout.description())?;
    }
    writeln!(printer, "\n{}", layout.outline())?;
    let mut rows = vec![["line", "grid", "at"].map(String::from).to_vec()];
    for (number, grid) in (1..).zip(layout.grids()) {
        rows.push(vec![format!("{number}"), grid.name().to_owned(), grid.corner().to_string()]);
    }
    Ok(table::write(printer, &rows, |column| column > 0)?)
}

#[derive(Serialize)]
struct LayoutRecord<'a> {
    name: &'a str,
    aliases: &'a [String],
    description: &'a str,
    grids: usize,
    cells: usize,
    units: usize,
    shared_cells: usize,
    digits: usize,
    order: Vec<GridPlace<'a>>,
}

#[derive(Serialize)]
struct GridPlace<'a> {
    name: &'a str,
    at: Cell,
}

impl<'a> LayoutRecord<'a> {
    fn new(layout: &'a Layout) -> Self {
        let place = |grid: &'a Grid| GridPlace { name: grid.name(), at: grid.corner() };
        Self {
            name: layout.name(),
            aliases: layout.aliases(),
            description: layout.description(),
            grids: layout.grids().len(),
            cells: layout.cells().len(),
            units: layout.unit_count(),
            shared_cells: layout.shared_cell_count(),
            digits: layout.side(),
            order: layout.grids().iter().map(place).collect(),
        }
    }
}
