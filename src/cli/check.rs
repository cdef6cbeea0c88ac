//! `vial check`, with the arguments and exit codes of a testlib checker.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::files::{Input, print};
use super::{Outcome, Style, note};
use crate::format::solution::json_line;
use crate::judge::{Verdict, check};

pub(super) const JUDGES_FAULT: u8 = 3;

/// Judge an output, a route or both
#[derive(clap::Args)]
#[command(
    after_help = "Exit codes: 0 accepted, 1 wrong answer, 2 presentation error, 3 judge's fault.
Standard output is safe to show a contestant, unless it is JSON. The hint goes to standard error.

Examples:
  vial check sample.in output.txt
  vial check sample.in output.txt sample.ans
  vial check sample.in --route route.txt"
)]
pub(super) struct Check {
    /// The instance
    input: PathBuf,
    /// What the contestant's program printed; - is standard input
    #[arg(required_unless_present = "route")]
    output: Option<PathBuf>,
    /// The judge's own answer, which must agree with ours
    answer: Option<PathBuf>,
    /// A route to replay, as text or JSON
    #[arg(long, value_name = "FILE")]
    route: Option<PathBuf>,
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Style,
}

impl Check {
    pub fn run(self) -> Outcome {
        let paths = [
            Some(&self.input),
            self.output.as_ref(),
            self.answer.as_ref(),
            self.route.as_ref(),
        ];
        if paths
            .into_iter()
            .flatten()
            .filter(|path| *path == "-")
            .count()
            > 1
        {
            return Err("only one of the files can be standard input".into());
        }
        let instance = Input::read(&self.input)?.instance()?;
        if let Some(answer) = self.answer.as_deref().map(Input::read).transpose()?
            && Verdict::of_output(answer.bytes(), instance.solve().cost()) != Verdict::Accepted
        {
            return Err(format!(
                "{}: this is not the answer to the input",
                answer.name
            ));
        }
        let (output, route) = (
            contestants(self.output.as_deref())?,
            contestants(self.route.as_deref())?,
        );
        let judgement = check(&instance, output.as_deref(), route.as_deref());
        if self.format == Style::Json {
            print([json_line(&judgement)])?;
        } else {
            print([format!("{}: {}\n", judgement.verdict, judgement.message)])?;
            judgement
                .hint
                .iter()
                .for_each(|hint| note(format_args!("hint: {hint}")));
        }
        Ok(ExitCode::from(match judgement.verdict {
            Verdict::Accepted => 0,
            Verdict::PresentationError => 2,
            _ => 1,
        }))
    }
}

/// A file that is over the limit is the contestant's doing, so it is judged, as an unreadable one.
fn contestants(path: Option<&Path>) -> Result<Option<Vec<u8>>, String> {
    let Some(file) = path.map(Input::read_capped).transpose()? else {
        return Ok(None);
    };
    if file.is_too_large() {
        note(format_args!("{}: too large to read", file.name));
        return Ok(Some(b"too large".to_vec()));
    }
    Ok(Some(file.bytes().to_vec()))
}
