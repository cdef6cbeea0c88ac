//! How a submission is built and run. `/v1/languages`, the kits' instructions and `grade` all read this.

use super::{Form, NAME, ProgrammingLanguage};

pub(crate) struct Recipe {
    /// The name that the submission is saved under, in an empty folder.
    pub source: String,
    /// The name and the text of the file that goes beside it.
    pub grader: Option<(String, &'static str)>,
    pub compile: Option<Invocation>,
    pub run: Invocation,
    /// Whether memory counts as soon as it is declared, as in DMOJ. A JVM reserves far more than it
    /// uses, so its options bound it instead.
    pub bounds_address_space: bool,
}

/// A command, to run in that folder with no shell.
pub(crate) struct Invocation {
    pub tool: &'static str,
    pub options: Vec<String>,
    /// The words that name files, folders or classes.
    pub operands: Vec<String>,
}

impl Recipe {
    /// `mebibytes` is the limit on memory, all of which may be stack.
    pub fn new(language: ProgrammingLanguage, form: Form, mebibytes: usize) -> Self {
        let source = language.file_name();
        let grader = (form == Form::Function).then(|| (language.grader_name(), language.grader()));
        let mut sources = vec![&*source];
        sources.extend(grader.as_ref().map(|(name, _)| &**name));
        let main = if grader.is_some() { "grader" } else { NAME };
        let (compile, run) = match language {
            ProgrammingLanguage::Cpp => {
                let options = ["-DEVAL", "-std=gnu++17", "-O2"];
                let operands = [&["-o", "solucion"], &sources[..]].concat();
                let compile = Invocation::new("g++", &options, &operands);
                (Some(compile), Invocation::new("./solucion", &[], &[]))
            }
            ProgrammingLanguage::Java => {
                let compile = Invocation::new("javac", &["-encoding", "UTF-8"], &sources);
                (Some(compile), java(mebibytes, main))
            }
            ProgrammingLanguage::Python => {
                let script = format!("{main}.py");
                (None, Invocation::new("python3", &[], &[&script]))
            }
        };
        Self {
            source,
            grader,
            compile,
            run,
            bounds_address_space: language != ProgrammingLanguage::Java,
        }
    }
}

/// A small heap that grows by need keeps garbage from counting as memory in use. A small young
/// generation leaves nearly all of the heap for one large array.
fn java(mebibytes: usize, class: &str) -> Invocation {
    let options = [
        "-XX:+UseSerialGC",
        "-Xms16m",
        &format!("-Xmx{}m", mebibytes.max(16)),
        &format!("-XX:MaxNewSize={}m", (mebibytes / 16).max(6)),
        &format!("-Xss{}m", mebibytes.min(1024)),
    ];
    Invocation::new("java", &options, &["-cp", ".", class])
}

impl Invocation {
    fn new(tool: &'static str, options: &[&str], operands: &[&str]) -> Self {
        let owned = |words: &[&str]| words.iter().map(|&word| word.into()).collect();
        Self {
            tool,
            options: owned(options),
            operands: owned(operands),
        }
    }

    /// All that follows the tool's name.
    pub fn arguments(&self) -> impl Iterator<Item = String> {
        self.options.iter().chain(&self.operands).cloned()
    }

    pub fn words(&self) -> Vec<String> {
        let tool = [self.tool.into()];
        tool.into_iter().chain(self.arguments()).collect()
    }
}
