//! The causes that `vial grade` names, and its warnings about the real judges.

use crate::message::{Language, Medium, Message, RunFailure};

messages! {
    #[derive(Clone, Debug, PartialEq)]
    enum Note {
        NoMain =>
            "A whole program needs a main, and this file has none.",
            "Un programa completo necesita un main, y este archivo no lo tiene.";
        NoMainOrFunction =>
            "The file has neither a main nor the function vial. It needs one of the two.",
            "El archivo no tiene ni un main ni la función vial. Necesita uno de los dos.";
        MisspeltMain(theirs: SourceLine) =>
            "The name main must be all in lower case. {theirs}",
            "El nombre main va todo en minúsculas. {theirs}";
        MainNeverRuns(theirs: SourceLine) =>
            "A main that is never run does not count. {theirs}",
            "Un main que nunca se ejecuta no cuenta. {theirs}";
        JavasMain =>
            "This computer's Java cannot start a program at your main. Write it as:\n  \
             public static void main(String[] args)",
            "El Java de esta computadora no puede empezar un programa por tu main. Escribilo así:\n  \
             public static void main(String[] args)";
        Signature(ours: &'static str) =>
            "For the grader to call it, the file must define exactly this function:\n  {ours}",
            "Para que el evaluador la llame, el archivo tiene que definir exactamente esta \
             función:\n  {ours}";
        OtherSignature { ours: &'static str, theirs: SourceLine } =>
            "For the grader to call it, the file must define exactly this function:\n  {ours}\n\
             {theirs}",
            "Para que el evaluador la llame, el archivo tiene que definir exactamente esta \
             función:\n  {ours}\n{theirs}";
        ClassName =>
            "The function's class must be named vial, in lower case: public class vial",
            "La clase de la función se tiene que llamar vial, en minúscula: public class vial";
        TypesRedefined(name: &'static str) =>
            "Your #define {name} changes the function's types, so the grader cannot find it. \
             Remove that #define.",
            "Tu #define {name} cambia los tipos de la función, y por eso el evaluador no la \
             encuentra. Sacá ese #define.";
        ArrayTooLarge { mebibytes: usize } =>
            "An array is too large. All of them together must fit in {mebibytes} MiB, \
             and an int takes 4 bytes.",
            "Hay un arreglo demasiado grande. Todos juntos tienen que entrar en {mebibytes} MiB, \
             y cada int ocupa 4 bytes.";
        OneFile =>
            "A judge takes one file, so yours was built alone, without any that it includes. \
             To grade a program of several files, build it and use:\n  vial grade -- ./program",
            "Un juez recibe un solo archivo, así que el tuyo se compiló solo, sin los que incluye. \
             Para corregir un programa de varios archivos, compilalo y usá:\n  vial grade -- ./programa";
        Utf16 =>
            "The file is saved as UTF-16 (\"Unicode\" in Notepad). Save it as plain UTF-8.",
            "El archivo está guardado como UTF-16 (\"Unicode\" en el Bloc de notas). \
             Guardalo como UTF-8.";
        ByteOrderMark =>
            "The file starts with a byte-order mark, which Java refuses. \
             Save it as plain UTF-8, with no BOM.",
            "El archivo empieza con una marca invisible (BOM) que Java no acepta. \
             Guardalo como UTF-8, sin BOM.";
        NotUtf8 =>
            "The file has a character, such as an accent, in an encoding that Python refuses. \
             Save it as plain UTF-8.",
            "El archivo tiene algún carácter, como una ñ o una tilde, en una codificación que \
             Python no acepta. Guardalo como UTF-8.";

        UseStandardStreams =>
            "The test arrives on standard input (cin, System.in, input()), and the answer goes to \
             standard output.",
            "El caso llega por la entrada estándar (cin, System.in, input()), y la respuesta va a \
             la salida estándar.";
        OpensAFile =>
            "Your program opened a file in place of its input. The test arrives on standard input, \
             and the answer goes to standard output: remove any freopen, fstream, File or open.",
            "Tu programa abrió un archivo en lugar de leer la entrada. El caso llega por la \
             entrada estándar, y la respuesta va a la salida estándar: si usás freopen, fstream, \
             File u open, sacalos.";
        AnswerInAFile(name: String) =>
            "Your program wrote its answer to the file {name}. It must go to standard output: \
             remove any freopen, fstream, File or open.",
            "Tu programa escribió la respuesta en el archivo {name}. Tiene que ir a la salida \
             estándar: si usás freopen, fstream, File u open, sacalos.";
        PrintsInPlaceOfReturning =>
            "Your file prints something. The function must return the answer, and not print it: \
             the grader prints what it returns.",
            "Tu archivo escribe algo en la salida. La función tiene que devolver la respuesta con \
             return, y no escribirla: el evaluador escribe lo que ella devuelve.";
        PrintsBesides =>
            "The function returned the right answer, but your file also printed something. \
             It must only return the answer, and not print it or anything else.",
            "La función devolvió la respuesta correcta, pero tu archivo además escribió algo. \
             Solo tiene que devolver la respuesta: sacá los cout o print.";
        OnlyTheExitStatus =>
            "Every answer was right, and only the exit status was wrong. A judge takes any status \
             but 0 for an error: end with return 0 or exit(0).",
            "Todas las respuestas fueron correctas: solo está mal el código de salida. Para un \
             juez, si no es 0 hubo un error. Terminá con return 0 o exit(0).";
        EndlessLoop { signs: usize } =>
            "It ran out of time on a tiny test, with N = {signs}, so a loop probably never ends.",
            "Se le acabó el tiempo en un caso muy chico, con N = {signs}, así que probablemente \
             hay un ciclo que no termina nunca.";
        StackLimited { allowed: usize, mebibytes: usize } =>
            "The program ran out of stack. This computer limits the stack to {allowed} MiB \
             (ulimit -Hs), and a judge gives {mebibytes}, so the crash may be the computer's fault \
             and not yours.",
            "El programa se quedó sin pila. Esta computadora limita la pila a {allowed} MiB \
             (ulimit -Hs), y un juez da {mebibytes}, así que la falla puede ser de la computadora \
             y no tuya.";

        SecondMain =>
            "Warning: if your judge takes the function, as OIAJ does, it adds its own main, and \
             this file will not compile there until you remove yours.",
            "Atención: si tu juez pide la función, como OIAJ, le agrega su propio main, y ahí este \
             archivo no compila hasta que saques el tuyo.";
        NotCpp11 =>
            "Warning: this file is not C++11, so it would not compile on OIAJ, or on CMS as C++11.",
            "Atención: este archivo no es C++11, así que no compila en OIAJ, ni en CMS con C++11.";
        OnlyCpp11(error: String) =>
            "Warning: this file does not compile as C++17, so it was built as C++11. \
             If your judge lets you choose, choose C++11. If not, mend this:\n  {error}",
            "Atención: este archivo no compila como C++17, así que se usó C++11. \
             Si tu juez te deja elegir, elegí C++11. Si no, arreglá esto:\n  {error}";
        OldCompiler(standard: u8) =>
            "Warning: this computer's compiler cannot build even an empty program with \
             bits/stdc++.h as C++17, so C++{standard} was used. That is not your file's fault.",
            "Atención: el compilador de esta computadora no puede compilar como C++17 ni un programa \
             vacío con bits/stdc++.h, así que se usó C++{standard}. No es culpa de tu archivo.";
        NeedsJava25 =>
            "Warning: a judge with a Java older than 25 will refuse this main. There it must be \
             inside a class, and be written as:\n  public static void main(String[] args)",
            "Atención: un juez con un Java anterior al 25 va a rechazar este main. Ahí tiene que \
             estar dentro de una clase, y escribirse así:\n  public static void main(String[] args)";
        SeveralMains(class: String) =>
            "Warning: several classes have a main, and the one in {class} was run. A judge may \
             choose another, so keep only one.",
            "Atención: hay varias clases con main, y se ejecutó el de {class}. Un juez puede elegir \
             otro, así que dejá uno solo.";
        JudgeCannotCompile { changes: Vec<Departure>, error: String } =>
            "Warning: with a judge's commands, this file does not compile. {changes} \
             The compiler said:\n  {error}",
            "Atención: con los comandos de un juez, este archivo no compila. {changes} \
             El compilador dijo:\n  {error}";
        JudgeFails { changes: Vec<Departure>, test: String, failure: RunFailure, error: String } =>
            "Warning: with a judge's commands, this file fails the test {test}. {failure} \
             {changes}\n  {error}",
            "Atención: con los comandos de un juez, este archivo falla en el caso {test}. {failure} \
             {changes}\n  {error}";
        DeclaresTooMuch { declared: usize, mebibytes: usize } =>
            "Warning: a judge such as DMOJ counts all the memory that a program declares, used or \
             not. This one takes {declared} MiB before it starts. Make its global arrays smaller: \
             together they must fit in {mebibytes} MiB.",
            "Atención: un juez como DMOJ cuenta toda la memoria que un programa declara, la use o \
             no. Este ocupa {declared} MiB antes de empezar. Achicá los arreglos globales: \
             todos juntos tienen que entrar en {mebibytes} MiB.";
    }

    /// A way in which `grade` is more lenient than a judge. Its words say what to change.
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Departure {
        Header =>
            "Remove the #include of vial.h, which only DMOJ has.",
            "Sacá el #include de vial.h, que solo existe en DMOJ.";
        Package => "Remove its package line.", "Sacá la línea del package.";
        Encoding =>
            "Save it as plain UTF-8, or remove its accents.",
            "Guardalo como UTF-8, o sacale las tildes y las eñes.";
        ClassName =>
            "Its main or its function must be in public class vial, and no other class may be public.",
            "El main o la función tiene que estar en public class vial, y ninguna otra clase puede \
             ser pública.";
        TopLevel =>
            "Put the code that reads or prints under if __name__ == \"__main__\".",
            "Poné el código que lee o escribe debajo de if __name__ == \"__main__\".";
    }
}

impl Note {
    /// For a warning: whether it is about the file, and not about this computer.
    pub fn is_about_the_file(&self) -> bool {
        !matches!(self, Self::OldCompiler(_))
    }
}

impl Message for Vec<Departure> {
    fn render(&self, language: Language, _: Medium) -> String {
        Vec::from_iter(self.iter().map(|it| it.text(language))).join(" ")
    }
}

/// A line of the student's file, made safe to print.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SourceLine {
    pub number: usize,
    pub text: String,
}

impl Message for SourceLine {
    fn render(&self, language: Language, _: Medium) -> String {
        let Self { number, text } = self;
        translate!(
            language,
            "Your line {number} has:\n  {text}",
            "Tu línea {number} dice:\n  {text}",
        )
    }
}
