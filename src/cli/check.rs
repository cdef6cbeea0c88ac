//! `vial check`, with the arguments and exit codes of a testlib checker.

use std::borrow::Cow;
use std::path::PathBuf;
use std::process::ExitCode;

use super::console::print;
use super::input::{Input, is_stdin};
use super::options::Style;
use super::{CommandResult, Console};
use crate::judge::{JudgeVerdict, check};
use crate::message::{CommandError, Progress};
use crate::read::route;
use crate::read::submission::Attempt;
use crate::verdict::Verdict;
use crate::write::json;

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
    pub fn run(self, console: Console) -> CommandResult {
        let others = [&self.output, &self.answer, &self.route]
            .into_iter()
            .flatten();
        if others
            .chain([&self.input])
            .filter(|path| is_stdin(path))
            .count()
            > 1
        {
            return Err(CommandError::OneStdin);
        }
        let instance = Input::read(&self.input, console)?.instance()?;
        if let Some(path) = &self.answer {
            let answer = Input::read(path, console)?;
            if instance.check_output(answer.bytes()) != Verdict::Accepted {
                return Err(CommandError::NotTheAnswer(answer.name));
            }
        }
        // A file over the limit is the contestant's fault, so it is judged and not refused.
        let read = |path: &Option<PathBuf>| {
            path.as_ref()
                .map(|path| Input::read_capped(path, console))
                .transpose()
        };
        let output = read(&self.output)?;
        let route = read(&self.route)?;
        let attempt = Attempt {
            instance,
            output: output.as_ref().map(|file| file.whole().map(Cow::Borrowed)),
            route: route.map(|file| file.whole().and_then(route::read)),
        };

        let judgement = check(attempt, console.language);
        if self.format == Style::Json {
            print(json::line(&judgement))?;
        } else {
            print(format!("{}: {}\n", judgement.verdict, judgement.message))?;
            if let Some(hint) = judgement.hint {
                console.note(&Progress::Hint(hint));
            }
        }
        Ok(ExitCode::from(match judgement.verdict {
            JudgeVerdict::Accepted => 0,
            JudgeVerdict::PresentationError => 2,
            _ => 1,
        }))
    }
}
