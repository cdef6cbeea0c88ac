//! The English words.

use super::*;
use crate::problem::replay::{Failure, Illegal, Sign, Undone};
use crate::problem::{Breach, MAX_SIGNS, Quantity};

pub(super) struct English;

impl Words for English {
    fn line(&self, number: usize) -> String {
        format!("line {number}")
    }

    fn detail(&self, fault: &Fault, medium: Medium) -> String {
        let detail = cause(&fault.cause, medium);
        if fault.is_in_input {
            format!("in input: {detail}")
        } else {
            detail
        }
    }

    fn title(&self, code: Code) -> &'static str {
        match code.status() {
            401 => "Unauthorized",
            404 => "Not Found",
            405 => "Method Not Allowed",
            408 => "Request Timeout",
            413 => "Payload Too Large",
            415 => "Unsupported Media Type",
            422 => "Unprocessable Entity",
            500 => "Internal Server Error",
            503 => "Service Unavailable",
            _ => "Bad Request",
        }
    }

    fn condition(&self, subtask: u8) -> &'static str {
        match subtask {
            1 => "N spares of every type",
            2 => "the only type is A",
            3 => "N is at most 1000",
            4 => "positions never decrease",
            _ => "no further condition",
        }
    }

    fn finding(&self, finding: &Finding) -> String {
        match finding {
            Finding::CostRight => "The cost is right.".into(),
            Finding::CostWrong => "That is not the least cost.".into(),
            Finding::Output(flaw) => output(*flaw).into(),
            Finding::RouteRight => "The route is legal and none is cheaper.".into(),
            Finding::RouteUnreadable(fault) => format!(
                "The route is unreadable: {}.",
                self.fault(fault, Medium::File)
            ),
            Finding::RouteFails(Failure::Illegal { step, reason }) => {
                format!("Step {step} of the route is illegal: {}.", illegal(reason))
            }
            Finding::RouteFails(Failure::Unfinished(all)) => {
                let all: Vec<String> = all.iter().map(undone).collect();
                format!("The route leaves work undone: {}.", all.join("; "))
            }
            Finding::RouteTooLong => {
                "The route is legal but too long: a cheaper one exists.".into()
            }
            Finding::RouteCostMisstated => {
                "The cost written with the route is not what its steps add up to.".into()
            }
        }
    }

    fn hint(&self, hint: Hint) -> String {
        match hint {
            Hint::Mistake(first) => format!("This is the number you get when {}.", mistake(first)),
            Hint::OrMistake(other) => format!("Or when {}.", mistake(other)),
            Hint::Excess(excess) => format!("The route costs {excess} more than the least."),
        }
    }

    fn notice(&self, notice: &Notice) -> String {
        use Notice::*;
        match notice {
            ReadingStdin => "Reading standard input; end it with Ctrl-D.".into(),
            File { name, error } => format!("{name}: {error}"),
            InFile { name, fault } => format!("{name}: {}", self.fault(fault, Medium::File)),
            CannotPrint(error) => format!("cannot write the result: {error}"),
            OneStdin => "only one of the files can be standard input".into(),
            NotTheAnswer(name) => format!("{name}: this is not the answer to the input"),
            TooLargeToRead(name) => format!("{name}: too large to read"),
            Hint(hint) => format!("hint: {hint}"),
            Invalid {
                faults,
                has_more: false,
            } => format!("invalid; faults: {faults}"),
            Invalid {
                faults,
                has_more: true,
            } => format!("invalid; faults: over {faults}"),
            Validated {
                valid,
                invalid,
                passed_over,
            } => format!(
                "Valid: {valid}. Invalid: {invalid}. Not tests, by their names: {passed_over}."
            ),
            NoTestsIn(folder) => format!("{folder} has no file named *.in, *.json or input*.txt"),
            WroteTests { count, folder } => format!("Wrote {count} tests to {folder}."),
            Wrote(path) => format!("Wrote {path}."),
            HoldsSomethingElse(path) => {
                format!("{path} holds something else; add --force to replace it")
            }
            AlreadyExists(path) => format!("{path} already exists; add --force to write over it"),
            LeftOver(path) => {
                format!("the judge would also take {path}; remove it, or use a new folder")
            }
            CheckerIsForDmoj => "--checker is only for dmoj".into(),
            CheckerAddress => "--checker takes an address such as http://127.0.0.1:8080".into(),
            OiajTakesFunctions => {
                "--whole-program is not for oiaj, whose site takes C++ alone".into()
            }
            BadPort(found) => format!("PORT must be a port number, found {found}"),
            BadAddress(found) => {
                format!("cannot listen on {found}: expected an address such as 127.0.0.1:8080")
            }
            BadToken => "the token must be visible ASCII with no spaces, and not empty".into(),
            BufferTooSmall => {
                "--max-buffered must be at least twice --max-body, to hold a body and its contents"
                    .into()
            }
            ZeroTimeout => "the header, upload and send timeouts must be above zero".into(),
            CannotStart(error) => format!("cannot start: {error}"),
            CannotListen { address, error } => {
                format!("cannot listen on {address}: {error}; choose another address with --listen")
            }
            NoAnswer { address, error } => format!("{address} is not healthy: {error}"),
            Unhealthy(address) => format!("{address} is not healthy: the reply is not 200"),
            NoSandbox => "Running the program with your own rights: this is no sandbox.".into(),
            BuildingFunction(command) => {
                format!("The file has the function alone, so the grader is added:\n  {command}")
            }
            BuildingProgram(command) => format!("The file is a whole program:\n  {command}"),
            Running(command) => format!("Each test runs:\n  {command}"),
            MissingTool(name) => format!(
                "{name} is needed for this file, and was not found: install it, or put it on PATH"
            ),
            CannotRun {
                command,
                obstacle: why,
            } => format!("cannot run \"{command}\": {}", obstacle(why, command)),
            Interrupted => "interrupted".into(),
        }
    }

    fn remark(&self, remark: Remark) -> String {
        match remark {
            Remark::Column(Column::Subtask) => "Subtask".into(),
            Remark::Column(Column::Points) => "Points".into(),
            Remark::Column(Column::Passed) => "Passed".into(),
            Remark::Column(Column::Slowest) => "Slowest".into(),
            Remark::Column(Column::Memory) => "Memory".into(),
            Remark::Column(Column::FirstFailure) => "First failure".into(),
            Remark::Score(score) => format!("Score: {score}/100"),
            Remark::OnTest { verdict, test } => format!("{verdict} on {test}"),
            Remark::Reason(why) => reason(why),
            Remark::EndOfStderr => "The end of its standard error:".into(),
            Remark::HowToGetTests => {
                "`vial tests DIR` writes the tests, for you to run it on one.".into()
            }
            Remark::DoesNotCompile => "It does not compile:".into(),
            Remark::Signature(line) => {
                format!("With no main, the file must define exactly this function:\n  {line}")
            }
            Remark::Shrinking => "shrinking".into(),
            Remark::Smallest { test } => {
                format!("The smallest failing instance found, starting from {test}:")
            }
            Remark::TooLongToShow { lines } => format!(
                "It has {lines} lines, so the fault may need a large input. --format json has it all."
            ),
            Remark::Expected(cost) => format!("Expected: {cost}"),
            Remark::Printed(output) => format!("Printed:  {output}"),
            Remark::OffBy(difference @ 0..) => format!("{difference} too much"),
            Remark::OffBy(difference) => format!("{} too little", -difference),
            Remark::Hint(hint) => format!("Hint:     {hint}"),
            Remark::OptimalRoute => "An optimal route:".into(),
            Remark::Parts {
                k,
                operations,
                c,
                distance,
            } => format!(
                "{} ({k} × {operations} operations) + {} ({c} × {distance} m)",
                k * operations,
                c * distance
            ),
        }
    }
}

fn cause(cause: &Cause, medium: Medium) -> String {
    match cause {
        Cause::Empty => {
            let subject = match medium {
                Medium::Request => "body",
                Medium::File => "input",
            };
            format!("the {subject} is empty; expected grader text (K C T N ...) or a JSON object")
        }
        Cause::Encoding(flaw) => {
            format!("{}; expected plain text, saved as UTF-8", encoding(*flaw))
        }
        Cause::Text(flaw) => text(flaw, medium),
        Cause::Json(flaw) => json(flaw),
        Cause::Layout(flaw) => layout(flaw, medium),
        Cause::Route(flaw) => route(*flaw).into(),
        Cause::Wrapping(flaw) => wrapping(flaw, medium),
        Cause::Constraint {
            breach: broken,
            earlier,
            in_string,
        } => {
            let subject = match earlier {
                Some(Earlier::Line(line)) => format!("line {line} "),
                Some(Earlier::Argument(place)) => format!("{place} "),
                None => String::new(),
            };
            match in_string {
                Some(place) => format!("{subject}{}, at {place}", breach(broken)),
                None => subject + &breach(broken),
            }
        }
        Cause::NotInSubtask(id) => format!("not in subtask {id} ({})", English.condition(*id)),
        Cause::UnknownTest(name) => format!("no test is named {name}; /v1/tests lists them"),
        Cause::UnknownEdition { latest } => format!("the editions are 1 to {latest}"),
        Cause::Refusal(why) => refusal(why),
    }
}

fn breach(breach: &Breach) -> String {
    match breach {
        Breach::OutOfRange { quantity, found } => {
            let name = match quantity {
                Quantity::K => "K",
                Quantity::C => "C",
                Quantity::T => "T",
                Quantity::N => "N",
                Quantity::Spares => "a count of spares, unless every count equals N,",
                Quantity::Position => "a position",
            };
            let found = match *found {
                i64::MAX => "a number too large to hold".into(),
                i64::MIN => "a negative number too large to hold".into(),
                number => number.to_string(),
            };
            let (least, most) = quantity.range().into_inner();
            format!("out of range: {name} is {least} to {most}, found {found}")
        }
        Breach::NotALetter(found) => {
            format!("expected a letter of the English alphabet, found {found:?}")
        }
        Breach::InvalidType(found) => {
            format!("types are declared in upper case, A to Z, found {found:?}")
        }
        Breach::DuplicateType(sign) => format!("already declares type {sign}"),
        Breach::TwoStanding { at } => format!("already has a sign standing at {at}"),
        Breach::TwoWanted { at } => format!("already has a sign wanted at {at}"),
        Breach::UndeclaredType { sign, known } => {
            format!("{sign} is not among the types ({known})")
        }
        Breach::Unbalanced {
            sign,
            standing,
            wanted,
        } => format!(
            "type {sign} has {standing} standing and {wanted} wanted, and the two must be equal"
        ),
        Breach::CountsDiffer { counts, letters } => {
            format!("{counts} counts for {letters} letters in tipo")
        }
        Breach::PositionsDiffer { positions, letters } => {
            format!("{positions} positions for {letters} letters in queHay")
        }
    }
}

fn encoding(flaw: BadEncoding) -> String {
    match flaw {
        BadEncoding::Utf32 => "the text is UTF-32".into(),
        BadEncoding::Utf16WithoutMark => {
            "the text looks like UTF-16 with no byte-order mark".into()
        }
        BadEncoding::Utf16TooLong { mebibytes } => {
            format!("the UTF-16 text is over {mebibytes} MiB once decoded")
        }
        BadEncoding::Utf16Damaged => "the UTF-16 text is damaged".into(),
        BadEncoding::Gzip => "this is a gzip file, not text: decompress it".into(),
        BadEncoding::Zip => "this is a zip file or a spreadsheet, not text".into(),
        BadEncoding::Byte(byte) => format!("byte \\x{byte:02x} is not UTF-8"),
    }
}

fn text(flaw: &BadText, medium: Medium) -> String {
    match flaw {
        BadText::Token {
            expected: token,
            found,
            is_word,
            advice: slip,
        } => {
            let word = if *is_word { "the word " } else { "" };
            let mismatch = format!("expected {}, found {word}{found}", expected(*token));
            match slip {
                Some(slip) => format!("{mismatch}: {}", advice(*slip, medium)),
                None => mismatch,
            }
        }
        BadText::NoHeader => {
            "the line with K C T N is missing: the input starts with those four numbers".into()
        }
        BadText::EndsEarly(token) => format!("the input ends early: expected {}", expected(*token)),
        BadText::TooFewItems { signs, found } => {
            let mut text = format!(
                "the input ends early: N = {signs} promises {} items and there are {found}",
                2 * signs
            );
            if found == signs {
                text += " (each sign is two items, standing and wanted)";
            }
            text
        }
        BadText::TooManyItems { signs } => format!(
            "more than the {} items that N = {signs} promises",
            2 * signs
        ),
        BadText::Trailing(found) => format!("text after the last item: {found}"),
    }
}

fn expected(token: Expected) -> String {
    match token {
        Expected::Header(name) => name.into(),
        Expected::Type => "the letter of a type".into(),
        Expected::Spares => "a count of spares".into(),
        Expected::Position => "a position".into(),
        Expected::Letter => "the letter of an item".into(),
    }
}

fn advice(slip: Advice, medium: Medium) -> &'static str {
    use Advice::*;
    let by_curl = medium == Medium::Request;
    match slip {
        OpenFence => "a Markdown fence must open and close around the whole input",
        Comment => "remove the comment",
        EscapedLineEnds => "write real line ends, or spaces, not \\n",
        UrlEncoded if by_curl => "the text is URL-encoded; with curl, use --data-binary",
        UrlEncoded => "the text is URL-encoded",
        Quotes => "remove the quotes",
        AtAndFileName if by_curl => "with curl, use --data-binary @FILE",
        FileName if by_curl => {
            "this looks like a file name; with curl, put @ before it, as in --data-binary @FILE"
        }
        AtAndFileName | FileName => "this looks like a file's name, and not its contents",
        LostLineEnds if by_curl => "the line ends were lost; with curl, use --data-binary, not -d",
        LostLineEnds => "the line ends were lost",
        Fused => "put a space between a number and a letter",
        Cells => {
            "with commas or semicolons, the first row has four values and every other row two, all separated alike"
        }
        NumberForType => "a type's letter comes first, and T counts the types",
        NumberForLetter => "an item is a position, written without separators, and then a letter",
        LetterForPosition => {
            "the position comes first in an item, and T counts the types before the items"
        }
        GroupedPosition => "a position is a whole number, written without separators",
        GroupedNumber => "write a whole number, without separators",
        Header => "the input starts with the four numbers K C T N",
    }
}

fn json(flaw: &BadJson) -> String {
    match flaw {
        BadJson::Syntax { parser, near, slip } => {
            let place = match near {
                Some(near) => format!(", at {near}"),
                None => String::new(),
            };
            let advice = match slip {
                Some(JsonSlip::TrailingComma) => "; remove the comma before it",
                Some(JsonSlip::UnquotedKey) => "; keys need double quotes, so if a shell removed them, send a file",
                None => "",
            };
            format!("not valid JSON: {parser}{place}{advice}")
        }
        BadJson::EncodedTwice => "the JSON was encoded twice: this is a string that holds the object, so encode it only once".into(),
        BadJson::Form => "this is a form, with name=value fields; send JSON (in Python's requests, json= in place of data=)".into(),
        BadJson::NotAnAttempt => "expected a JSON object with input and output or route, or those as multipart parts (curl -F input=@FILE -F output=@FILE)".into(),
        BadJson::NotASubmission => r#"expected a JSON object such as {"outputs": {"sample": "40000000"}}"#.into(),
        BadJson::WrongType { expected, found } => format!("expected {}, found {found}", shape(*expected)),
        BadJson::NotWhole(found) => format!("{found} is not a whole number"),
        BadJson::DuplicateKey(key) => format!("{key} is given twice"),
        BadJson::UnknownKey { key, known } => format!("unknown key {key}: the known keys are {}", known.join(", ")),
        BadJson::RouteInBody => "unknown key `route`: ask for the route with ?route=true, or --route".into(),
        BadJson::FormatInBody => "unknown key `format`: ask for a format with ?format=, or --format".into(),
        BadJson::MissingKey(key) => format!("the key {key} is missing"),
        BadJson::NothingToCheck => "nothing to check: send output, route or both".into(),
        BadJson::TooManyElements => format!("too many elements: N is at most {MAX_SIGNS}, with two items a sign"),
        BadJson::SizeDisagrees { key, actual } => format!("{key} must agree with the data, which has {key} = {actual}"),
    }
}

fn shape(shape: Shape) -> String {
    match shape {
        Shape::Object => "an object".into(),
        Shape::SmallObject { keys } => format!("an object with at most {keys} keys"),
        Shape::Array => "an array".into(),
        Shape::Number => "a number".into(),
        Shape::Letter => "one letter".into(),
        Shape::Letters => format!("a string or an array of at most {} letters", 2 * MAX_SIGNS),
        Shape::Instance => "a string or an instance object".into(),
        Shape::Output => "the output as a string".into(),
        Shape::Route => "a string or an array of steps".into(),
    }
}

fn layout(flaw: &BadLayout, medium: Medium) -> String {
    match flaw {
        BadLayout::ByteOrderMark => "a byte-order mark: a test file is plain ASCII".into(),
        BadLayout::Byte(byte) => format!("byte \\x{byte:02x} is not printable ASCII"),
        BadLayout::CarriageReturn => "a carriage return: lines end with LF alone".into(),
        BadLayout::BlankLine => "a blank line".into(),
        BadLayout::Spacing => {
            "values are separated by one space, with none before or after them".into()
        }
        BadLayout::NoFinalNewline => "the last line must end with LF".into(),
        BadLayout::Header {
            found,
            may_have_lost_line_ends,
        } => {
            let mut text = format!("expected a line with the four numbers K C T N, found {found}");
            if *may_have_lost_line_ends && medium == Medium::Request {
                text += "; if curl sent this, use --data-binary, as -d drops the line ends";
            }
            text
        }
        BadLayout::Row(found) => format!("expected a line with two values, found {found}"),
        BadLayout::NotCanonical(found) => format!("{found} has a needless sign or leading zero"),
    }
}

fn route(flaw: BadRoute) -> &'static str {
    match flaw {
        BadRoute::Empty => "it is empty",
        BadRoute::Line => {
            "expected `Desplazarse de X a Y`, `Remover un cartel A` or `Colocar un cartel A`"
        }
        BadRoute::Syntax => "not valid JSON",
        BadRoute::Shape => "expected an array of steps, or a solution with one under `route`",
        BadRoute::Cost => "expected a whole number",
        BadRoute::Step => {
            "expected a move with `from` and `to`, or a remove or install with `sign` (A to Z) and `at`"
        }
    }
}

fn wrapping(flaw: &BadWrapping, medium: Medium) -> String {
    match flaw {
        BadWrapping::Gzip(decoder) if medium == Medium::Request => format!(
            "not whole gzip data ({decoder}); with curl, send it with --data-binary, not -d"
        ),
        BadWrapping::Gzip(decoder) => format!("not whole gzip data ({decoder})"),
        BadWrapping::GzipMembers { most } => format!("the gzip data has over {most} members"),
        BadWrapping::Multipart { most_parts } => {
            format!("the multipart body is damaged, or has over {most_parts} parts")
        }
        BadWrapping::NotOnePart(found) => {
            format!("expected one part, the file, found {found}; options go in the query")
        }
        BadWrapping::UnknownPart(name) => {
            format!("unknown part {name}: the known parts are input, output, route")
        }
        BadWrapping::NoInputPart => "the part input is missing".into(),
        BadWrapping::FileTooLarge { mebibytes } => format!("over the limit of {mebibytes} MiB"),
    }
}

fn refusal(refusal: &Refusal) -> String {
    use Refusal::*;
    match refusal {
        UnknownParameter { name, known } => format!(
            "in the query, unknown parameter {name}: this path takes {}",
            known.join(", ")
        ),
        RepeatedParameter(name) => format!("in the query, {name} is given twice"),
        BadParameter {
            name,
            found,
            values,
        } => format!("in the query, {name} is one of {values}, found {found}"),
        UploadBroken => "the body was cut short or badly framed".into(),
        Unauthorized => "send the token as `Authorization: Bearer TOKEN`".into(),
        NotFound => "no such path; /docs lists them".into(),
        UnknownTest => "no such test; /v1/tests lists them".into(),
        WrongMethod => {
            "the Allow header lists this path's methods; with curl, POST with --data-binary @FILE"
                .into()
        }
        UploadTooSlow(limit) => format!("the upload took over {limit:?}"),
        TooLarge(limit) => format!("the body, once decompressed, may be at most {limit} bytes"),
        UnknownEncoding(found) => {
            format!("expected Content-Encoding gzip or identity, found {found}")
        }
        Panic => "a bug in the service; please report the x-request-id".into(),
        QueueFull => "no worker came free in time; try again".into(),
        MemoryFull => "too many large requests are under way; try again".into(),
        TooManyConnections => "too many connections; try again".into(),
        Stopping => "the service is shutting down; try again".into(),
    }
}

fn output(flaw: BadOutput) -> &'static str {
    match flaw {
        BadOutput::NotText => "The output is not text in UTF-8.",
        BadOutput::Empty => "The output is empty.",
        BadOutput::SeveralWords => "The output must be one integer and nothing else.",
        BadOutput::NotAnInteger => {
            "The output must be one integer in plain digits, with no plus sign, leading zero, point or other character."
        }
    }
}

fn illegal(reason: &Illegal) -> String {
    match reason {
        Illegal::StartsOffRoad => "its position is off the road".into(),
        Illegal::DrivesOffRoad => "it drives off the road".into(),
        Illegal::Elsewhere { truck, step } => format!("the truck is at {truck}, not at {step}"),
        Illegal::NotStanding(Sign { at, letter }) => format!("no sign {letter} stands at {at}"),
        Illegal::NotCarried(letter) => format!("the truck carries no sign {letter}"),
        Illegal::AlreadyStanding(Sign { at, letter }) => {
            format!("a sign {letter} already stands at {at}")
        }
    }
}

fn undone(undone: &Undone) -> String {
    let (Sign { at, letter }, more, verb) = match undone {
        Undone::NotInstalled { first, more } => (first, more, "installed"),
        Undone::NotRemoved { first, more } => (first, more, "removed"),
        Undone::StopsShort { at } => {
            return format!("the truck stops at {at}, short of the end of the road");
        }
    };
    match more {
        0 => format!("sign {letter} at {at} is not {verb}"),
        _ => format!("sign {letter} at {at} is not {verb} (and {more} more)"),
    }
}

/// Completes "This is the number you get when".
fn mistake(mistake: Mistake) -> &'static str {
    use Mistake::*;
    match mistake {
        SparesIgnored => "the spares that the truck starts with are ignored",
        InPlaceCharged => "signs that are already in place are charged for",
        OverlapsCountedTwice => {
            "overlapping detours of different types are counted twice, where one trip back serves them all"
        }
        OneLongDetour => {
            "one detour runs from the first shortage to the last, over stretches where nothing is short"
        }
        TakenAsSorted => "the items are taken as sorted by position, and they are not",
        EndLeftOut => "the drive to the end of the road is left out",
        NoDetours => "the truck never turns back, as if it always had the sign that it needs",
        DetourMiscounted => {
            "a detour adds its length once or three times, where going back and returning adds it twice"
        }
        TypesPooled => "all types share one stock, as if any sign could replace any other",
        AnyPairLeftAlone => {
            "a standing sign and a wanted one at the same position cancel out, though their types differ"
        }
        TripForEachSign => "each missing sign is fetched on a trip of its own",
        ShortAtZero => {
            "the truck turns back for its last sign of a type, which it could have installed at once"
        }
        SparesByAlphabet => {
            "cuantos[i] is given to letter i of the alphabet, and not to the type tipo[i]"
        }
        CasesSwapped => "upper case is read as a standing sign and lower case as a wanted one",
        OneOperationASign => {
            "moving a sign is charged as one operation, and not as a removal and an installation"
        }
        OperationsLeftOut => "the cost of removing and installing is left out",
        StartLeftOut => "the drive from the start of the road to the first item is left out",
        WrongRoadLength => "the road is not taken to be exactly 1,000,000 metres long",
        CostsSwapped => "K and C are swapped",
        FloatRounding => "the cost is held in a float, which rounds it",
    }
}

fn obstacle(obstacle: &Obstacle, command: &str) -> String {
    match obstacle {
        Obstacle::NeedsDotSlash => {
            format!("a program in this folder needs ./ before it, as in ./{command}")
        }
        Obstacle::QuotedWhole => {
            "remove the quotes around the whole command, so that each word stands alone".into()
        }
        Obstacle::CarriageReturn => {
            "its first line ends in CRLF, as on Windows; save it with LF line ends".into()
        }
        Obstacle::NoInterpreter(name) => {
            format!("its first line names {name}, which does not exist")
        }
        Obstacle::NotExecutable => {
            format!("there is no permission to execute it; try chmod +x {command}")
        }
        Obstacle::IsSource => format!(
            "it is source code, with no permission to execute; use vial grade {command}, with no --"
        ),
        Obstacle::Other(error) => error.to_string(),
    }
}

fn reason(reason: Reason) -> String {
    match reason {
        Reason::Exit(code) => format!("It ended with exit status {code}."),
        Reason::Signal { number, name } => format!("It was ended by signal {number} ({name})."),
        Reason::OverTime { seconds } => format!("It used over {seconds} s of processor time."),
        Reason::Asleep => "It slept or waited for too long.".into(),
        Reason::OverMemory { mebibytes } => format!("It needed over {mebibytes} MiB of memory."),
        Reason::TooMuchOutput => "It printed over 1 MiB.".into(),
        Reason::Output(flaw) => output(flaw).into(),
        Reason::WrongNumber => "It printed another number than the least cost.".into(),
    }
}
