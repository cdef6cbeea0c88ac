//! How a submission is built and run. `/v1/languages`, the kits' instructions and `grade` all read this.

use super::{Form, NAME, ProgrammingLanguage};

/// It stands for Python's compiler.
pub(crate) const PYTHON_CHECK: &str = include_str!("check.py");

/// Otherwise a JVM keeps a file in `/tmp`. isolate does not let it lock that file, and it says so on standard output.
pub(crate) const NO_PERF_DATA: &str = "-XX:-UsePerfData";

pub(crate) struct Recipe {
    /// The name that the submission is saved under, in an empty folder.
    pub source: String,
    /// The name and the text of each file that goes beside it.
    pub files: Vec<(String, &'static str)>,
    pub compile: Invocation,
    pub run: Invocation,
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
        let mut files = Vec::new();
        let (mut sources, mut main) = (vec![&*source], NAME);
        let grader = language.grader_name();
        if form == Form::Function {
            files.push((grader.clone(), language.grader()));
            sources.push(&grader);
            main = "grader";
        }
        let (compile, run) = match language {
            ProgrammingLanguage::Cpp => {
                let options = ["-DEVAL", "-std=gnu++17", "-O2"];
                let operands = [&["-o", "solucion"], &sources[..]].concat();
                let compile = Invocation::new("g++", &options, &operands);
                (compile, Invocation::new("./solucion", &[], &[]))
            }
            ProgrammingLanguage::Java => {
                let options = [&format!("-J{NO_PERF_DATA}"), "-encoding", "UTF-8"];
                let compile = Invocation::new("javac", &options, &sources);
                (compile, java(mebibytes, main))
            }
            ProgrammingLanguage::Python => {
                files.push(("check.py".into(), PYTHON_CHECK));
                let compile = Invocation::new("python3", &[], &["check.py", form.id(), &source]);
                let script = format!("{main}.py");
                (compile, Invocation::new("python3", &[], &[&script]))
            }
        };
        Self {
            source,
            files,
            compile,
            run,
        }
    }
}

/// A small heap that grows by need keeps garbage from counting as memory in use. A small young
/// generation leaves nearly all of the heap for one large array.
fn java(mebibytes: usize, class: &str) -> Invocation {
    let options = [
        NO_PERF_DATA,
        "-XX:+UseSerialGC",
        "-Xms16m",
        &format!("-Xmx{}m", mebibytes.max(16)),
        &format!("-XX:MaxNewSize={}m", (mebibytes / 16).max(6)),
        // That is DMOJ's, and the other judges give less. With 512, a 32-bit Java cannot start.
        &format!("-Xss{}m", mebibytes.min(128)),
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

    pub fn words(&self) -> Vec<String> {
        [&[self.tool.into()], &self.options[..], &self.operands].concat()
    }
}
