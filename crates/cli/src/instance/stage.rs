//! Showing what a long command is doing.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// On a terminal, a spinner that says what is going on until it is dropped.
pub(super) struct Stage {
    _spinner: Option<ProgressBar>,
}

impl Stage {
    pub(super) fn begin(what: &str) -> Self {
        let spinner = io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})");
            let spinner = ProgressBar::new_spinner()
                .with_style(style.expect("the template is valid"))
                .with_message(what.to_owned())
                .with_finish(ProgressFinish::AndClear);
            spinner.enable_steady_tick(Duration::from_millis(100));
            spinner
        });
        Self { _spinner: spinner }
    }
}
